import { bestOf, type Candidate } from '../../candidate';
import { movesFor } from '../../discrete/moves';
import { createHandling } from '../../handling/handling';
import type { Method, Search, SearchContext } from '../../method';
import { memberEvaluator } from '../../space/members';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { provesUnbounded } from '../../space/unbounded';
import { DESCRIPTIONS } from '../descriptions';
import { AnnealedSet } from './annealed-set';
import { randomMove } from './moves';
import type { SetAnnealSettings } from './settings';

/** Sonmez's set grows with the variables, and its memory with their square. */
const LARGEST_SET = 2000;

/** Direct search simulated annealing, as Sonmez (2005) describes it. Each temperature's trials are one batch. */
function* anneal(context: SearchContext, settings: SetAnnealSettings): Search {
  const { problem, space, random, status } = context;
  const size = Math.min(settings.setFactor * (space.variables.length + 1), LARGEST_SET);
  const handling = createHandling(settings.constraints, problem);
  const evaluate = memberEvaluator(context, handling.repairs);
  if (!handling.repairs) status.plannedEvaluations = size * (settings.coolingSteps + 1);

  const places = Array.from({ length: size }, () => space.sample(random));
  if (problem.start) places[0] = space.toCoordinates(space.anchor);
  const set = new AnnealedSet(yield* evaluate(places), handling, random);
  const { members } = set;
  const trials = (): Candidate[] => members.map(({ candidate }) => candidate);
  context.population.members = trials;
  const moves = movesFor(space);
  for (let step = 0; step < settings.coolingSteps; step++) {
    for (const trial of yield* evaluate(members.map(() => randomMove(context, members, moves))))
      set.offer(trial, settings.coolingFactor ** step);
    handling.adapt(members[0].candidate);
    set.sort();
  }
  return (yield* provesUnbounded(context, bestOf(trials()))) ? 'unbounded' : 'cooled';
}

export const setAnnealing: Method = {
  ...DESCRIPTIONS.setAnneal,
  refuse: refuseEmptySpace,
  search: (context, settings) => anneal(context, settings as SetAnnealSettings),
};
