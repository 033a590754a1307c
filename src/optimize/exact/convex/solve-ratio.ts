import { constantSum } from '../../../expression/flatten';
import type { Candidate } from '../../candidate';
import type { ProverContext } from '../../prover';
import type { Steps } from '../../steps';
import { candidateOf } from './answers';
import type { Terms } from './recognize/program-builder';
import type { RatioModel } from './recognize/read-model';
import { type ConvexSolution, solveConvex } from './continuous/solve-convex';
import { thresholdOf } from './threshold';

const MOST_ROUNDS = 15;
/** How far below the best ratio the bound is tried, as shares of it. */
const MARGINS = [5e-10, 1e-7, 1e-5];

/** Dinkelbach's method. Gives the best point that it finds, and a bound on the objective. */
export function* solveRatio(
  context: ProverContext,
  ratio: RatioModel,
): Steps<{ answer: Candidate; bound: number } | undefined> {
  function* solve(cost: Terms | undefined): Steps<ConvexSolution | undefined> {
    const program = cost && ratio.programOf(cost);
    return program && (yield* solveConvex(context, program));
  }
  const ratioAt = ({ objective }: Candidate): number => thresholdOf((q) => ratio.outer(q) >= objective);
  const first = yield* solve(ratio.firstCost);
  let best = first && (yield* candidateOf(context, first));
  // The least divisor may be 0, which is an error.
  const any = best?.failed && (yield* solve(constantSum(0)));
  if (any) best = yield* candidateOf(context, any);
  if (best?.violation !== 0) return undefined;
  /** The least ratio lies between these. At `high` the cost may have no least value, and then it is tried lower. */
  let [low, high] = [-Infinity, Infinity];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const reached = ratioAt(best);
    const lower = low > -Infinity ? (low + high) / 2 : high - Math.abs(high) - 1;
    const q = reached < high ? reached : lower;
    const solution: ConvexSolution | undefined = yield* solve(ratio.costAt(q) ?? ratio.costAt(0));
    if (!solution) break;
    if (!solution.isSolved) high = q;
    else {
      const next: Candidate = yield* candidateOf(context, solution);
      const gain = next.violation === 0 ? best.objective - next.objective : 0;
      if (gain > 0) best = next;
      if (q !== reached) low = q;
      else if (gain <= 1e-13 * Math.abs(best.objective)) break;
    }
  }
  const reached = ratioAt(best);
  for (const margin of Number.isFinite(reached) ? MARGINS : []) {
    const q = reached - margin * Math.abs(reached);
    const solution = yield* solve(ratio.costAt(q));
    if (solution && solution.bound >= 0) return { answer: best, bound: ratio.outer(q) };
  }
  return undefined;
}
