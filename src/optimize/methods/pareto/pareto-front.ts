import type { Method, MethodStop, Search, SearchContext } from '../../method';
import type { Refusal } from '../../refusal';
import type { Problem } from '../../problem';
import type { ParetoSettings } from './settings';
import { memberEvaluator, type Member } from '../../space/members';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { evaluateOne, type Steps } from '../../steps';
import { DESCRIPTIONS } from '../descriptions';
import { Descents } from './descents';
import { weaklyDominates, extentOf, isFeasible, splitNonDominated, type Scored } from './dominance';
import { polishingSubproblem, solveSubproblem } from './epsilon-constraint';
import { Front } from './front';
import { FrontStallDetector } from './front-stall-detector';
import { survivors } from './pruning';
import { Variation } from './variation';

/** With more variables, a descent for each point would cost more than the search before it. */
const MOST_TO_POLISH = 50;

/** GDE3 (Kukkonen and Lampinen, 2005) from a new population, until the front stands still. */
function* evolve(context: SearchContext, front: Front, size: number, seeds: Scored[]): Steps<MethodStop> {
  const { space, random, status } = context;
  const evaluate = memberEvaluator(context);
  const variation = new Variation(context);
  const descents = new Descents(context);
  const stallDetector = new FrontStallDetector(context);
  const drawn = yield* evaluate(Array.from({ length: size - seeds.length }, () => space.sample(random)));
  let population = [...seeds, ...front.offer(drawn)];
  context.population.members = () => population.map(({ candidate }) => candidate);

  for (;;) {
    status.generation = (status.generation ?? 0) + 1;
    // After a restart, the old front would draw the new population straight back.
    const guides =
      seeds.length > 0 ? front.members : splitNonDominated(population.filter(isFeasible)).nonDominated;
    descents.dispatch(population, guides);
    const trials = variation.trials(population, guides);
    const evaluated = yield* descents.beside(evaluate(trials.map(({ coordinates }) => coordinates)));
    const offspring = front.offer([...evaluated, ...descents.collect()]);

    // A tie goes to the trial, so the population can drift across a plateau. Where neither weakly dominates the other, both stay.
    const pool = population.flatMap((parent, i) => {
      if (weaklyDominates(offspring[i], parent)) return [offspring[i]];
      return weaklyDominates(parent, offspring[i]) ? [parent] : [parent, offspring[i]];
    });
    const parents = population;
    population = survivors([...pool, ...offspring.slice(size)], size);
    const kept = new Set(population);
    trials.forEach((trial, i) => {
      if (kept.has(offspring[i]) && !weaklyDominates(parents[i], offspring[i])) variation.reward(trial);
    });
    const stop = stallDetector.check(population, front.members);
    if (stop) return stop;
  }
}

/** Every point that the user may pick becomes a local optimum, where DE leaves it only near one. */
function* polish(context: SearchContext, front: Front): Steps<void> {
  const { members } = front;
  if (context.remote || context.space.continuous.length > MOST_TO_POLISH || members.length === 0) return;
  const extent = extentOf(members);
  for (const member of members) {
    const found: Member[] = [];
    yield* solveSubproblem(context, polishingSubproblem(member, extent), (step) => found.push(step));
    front.offer(found);
  }
}

function* search(context: SearchContext, { population, points }: ParetoSettings): Search {
  const { space } = context;
  const front = new Front(context, points);
  const candidate = yield* evaluateOne(space.anchor);
  const start = front.offer([{ coordinates: space.toCoordinates(space.anchor), candidate }]);
  if (space.isOnePoint) return 'converged';

  for (let seeds = start; ; seeds = []) {
    const stop = yield* evolve(context, front, population, seeds);
    yield* polish(context, front);
    if (!context.budgeted) return stop;
  }
}

function refuse(problem: Problem): Refusal | undefined {
  const count = problem.goals.length;
  if (count < 2) return { reason: 'needs two or three targets. Add a target, or choose another method.' };
  if (count > 3) return { reason: `takes two or three targets, not ${count}. Make the others constraints.` };
  return refuseEmptySpace(problem);
}

export const paretoFront: Method = {
  ...DESCRIPTIONS.pareto,
  refuse,
  search: (context, settings) => search(context, settings as ParetoSettings),
};
