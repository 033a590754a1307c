import { isPoint } from '../../../expression/enclosure';
import type { Candidate } from '../../candidate';
import { descend } from '../../local/descend';
import { type Prices, type Prover, type ProverContext, unproved, type Verdict } from '../../prover';
import { DEFAULT_GAP, isWithinGap } from '../../run/gap';
import { evaluateOne, type Steps } from '../../steps';
import { candidateOf, finished } from './answers';
import { type ConvexModel, recognize } from './recognize/read-model';
import { solveRatio } from './solve-ratio';
import { type ConvexSolution, solveConvex } from './continuous/solve-convex';

/** A bound this near the answer, as a share of it, leaves no gap to speak of. */
const ACCURACY = 1e-9;

function pricesOf(
  { problem }: ProverContext,
  { program, constraints, slopeAt }: ConvexModel,
  { multipliers, boundPrices, cost }: ConvexSolution,
): Prices | undefined {
  const count = problem.variables.length;
  // What depends on a variable that cannot move is read as a constant, and has lost its slope.
  if (program.columns.slice(0, count).some(({ implied }) => isPoint(implied))) return undefined;
  const rise = slopeAt(cost) * (problem.goals[0].kind === 'max' ? -1 : 1);
  const shadowPrices = constraints.map(
    ({ slope }, i) => multipliers[i] && 0 - (rise * multipliers[i]) / slope,
  );
  const reducedCosts = boundPrices.slice(0, count).map((price) => price && rise * price);
  // An auxiliary column's bound may stand for constraints, and then takes a part of their prices.
  const isKnown = boundPrices.slice(count).every((price) => price === 0);
  return isKnown && [...shadowPrices, ...reducedCosts].every(Number.isFinite)
    ? { shadowPrices, reducedCosts }
    : undefined;
}

/** The bound stands in any case. The search goes on unless the answer meets it. */
function* conclude(context: ProverContext, found: Candidate, least: number, prices?: Prices): Steps<Verdict> {
  const bound = { value: least, accuracy: ACCURACY * Math.abs(least) };
  const isProved = Number.isFinite(least) && isWithinGap(found, bound, context.gap);
  const answer = isProved ? yield* finished(context, found) : undefined;
  context.raiseBound(bound.value, bound.accuracy);
  return answer ? { kind: 'optimal', answer, prices } : { kind: 'unproved' };
}

/** The local solver looks for the point that meets the bound. */
function* searchForBound(context: ProverContext, least: number): Steps<Verdict> {
  const { space, random } = context;
  let start = yield* evaluateOne(space.anchor);
  if (start.failed) start = yield* evaluateOne(space.nearest(space.anchor.map((value) => value + random())));
  const { candidate: rough } = yield* descend(context, start);
  const { candidate } = yield* descend(context, rough, { precise: true });
  return yield* conclude(context, candidate, least);
}

function* prove(context: ProverContext): Steps<Verdict> {
  const { problem, space, work } = context;
  const model = space.discrete.length + problem.allDifferent.length === 0 && recognize(problem, work);
  if (!model) return { kind: 'unproved' };
  if (model.kind === 'bounded') return yield* searchForBound(context, model.least);
  if (model.kind === 'ratio') {
    const solved = yield* solveRatio(context, model);
    return solved ? yield* conclude(context, solved.answer, solved.bound) : { kind: 'unproved' };
  }
  const solution = yield* solveConvex(context, model.program);
  if (!solution) return unproved('too-large');
  if (!solution.isSolved) return { kind: 'unproved' };
  const found = yield* candidateOf(context, solution);
  return yield* conclude(context, found, model.outer(solution.bound), pricesOf(context, model, solution));
}

/** For continuous variables. It is quick either way, so the search waits for it. */
export const convexProver: Prover = {
  defaultGap: DEFAULT_GAP.nonlinear,
  effort: Infinity,
  runsAlone: true,
  descends: true,
  grounds: 'The model is convex, so an answer that no small change improves is the best of all.',
  prove,
};
