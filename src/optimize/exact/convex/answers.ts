import { bestOf, type Candidate, largestShortfall } from '../../candidate';
import { tidy } from '../../methods/auto/tidy';
import type { Point } from '../../problem';
import type { ProverContext } from '../../prover';
import type { Steps } from '../../steps';
import type { Values } from '../program/linear-program';
import { tidied } from '../linear/tidied';
import type { ConvexSolution } from './continuous/solve-convex';

/** What a point that reads better may cost, as a share of the objective. */
const COST_OF_TIDINESS = 1e-12;

/** The solution through the model's own formulas: on its bounds, unless that does harm. */
export function* candidateOf(
  { problem }: ProverContext,
  { snapped, values }: Pick<ConvexSolution, 'snapped' | 'values'>,
  pointOf: (values: Values) => Point = (all) =>
    tidied(all.slice(0, problem.variables.length), problem.variables),
): Steps<Candidate> {
  const [onBounds, inside] = yield [pointOf(snapped), pointOf(values)];
  const miss = largestShortfall(problem, onBounds.outputs);
  const isAsGood =
    onBounds.objective <= inside.objective + COST_OF_TIDINESS * Math.abs(inside.objective) &&
    miss <= Math.max(1e-3 * problem.tolerance, largestShortfall(problem, inside.outputs));
  return isAsGood ? onBounds : inside.violation === 0 ? inside : bestOf([onBounds, inside]);
}

/** The candidate as the search would show it. */
export function* finished(context: ProverContext, candidate: Candidate): Steps<Candidate> {
  const needed = 2 * context.problem.variables.length + 20;
  if (candidate.violation > 0 || context.evaluationsLeft() < needed) return candidate;
  return yield* tidy(context, candidate, COST_OF_TIDINESS * Math.abs(candidate.objective) + 1e-18);
}
