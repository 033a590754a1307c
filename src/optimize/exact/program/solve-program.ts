/** HiGHS as steps of a prover, claiming no more than the program's numbers allow. */
import type { ProverContext } from '../../prover';
import { awaited, type WaitingSteps } from '../../steps';
import { findBigMs, safeTolerance } from './big-m';
import { branchOnBigMs } from './branch-on-big-m';
import type { Answer } from '../highs/highs-task';
import { bulkOf, costOf, hasIntegers, type LinearProgram, valueOf, type Values } from './linear-program';
import { loadHighs } from '../highs/run-highs';
import { type SolveOptions, solveScaled } from './solve-scaled';
import { capped, tightened } from './tighten';

/**
 * `bigM` is an integer column whose factor is too large to trust. The answer is then `failed`, or `optimal`
 * with a bound of -Infinity: its values are only a good point.
 */
export type Solution = Answer & { bigM?: number };

/** The least tolerance that is safe from rounding among large values, and the least at all. */
const TOLERANCE = { strict: 1e-8, strictest: 1e-9 };

/** Whether HiGHS can be had: a page may be forbidden to run WebAssembly. */
export function* canLoadHighs(): WaitingSteps<boolean> {
  // Loading takes a while, so the search has its turn first.
  yield [];
  return yield* awaited(loadHighs().then(Boolean, () => false));
}

/** A little above the cost of the values, so that they stay in the program though they lean on a tolerance. */
function cutoffAt(program: LinearProgram, values: Values | undefined): number {
  const cost = costOf(program);
  return values && cost.columns.length > 0
    ? valueOf(cost, values) + 1e-3 * (1 + bulkOf(cost, values))
    : Infinity;
}

/** Solves a tightened program, which may have lost the points that cost more than `cutoff`. */
function* solveTightened(
  context: ProverContext,
  program: LinearProgram,
  cutoff: number,
  options: SolveOptions,
): WaitingSteps<Solution> {
  const { ratio = 1, column } = findBigMs(program).at(0) ?? {};
  const safe = Math.min(options.tolerance, safeTolerance(ratio));
  const strictest = Math.min(options.tolerance, Math.max(safe, TOLERANCE.strictest));
  let found: Solution = { status: 'failed' };
  for (const tolerance of new Set(safe >= TOLERANCE.strict ? [safe] : [options.tolerance, strictest])) {
    const isSafe = tolerance <= safe;
    const onBound = (bound: number): void => options.onBound?.(Math.min(bound, cutoff));
    const answer = yield* solveScaled(context, program, {
      ...options,
      tolerance,
      onBound: isSafe ? onBound : undefined,
    });
    if (answer.status === 'optimal') {
      if (isSafe) return { ...answer, bound: Math.min(answer.bound, cutoff) };
      found = { ...answer, bound: -Infinity };
    } else if (isSafe || answer.status === 'unfinished') return answer;
    // With no cost, to have no optimum is to be infeasible, which cannot be trusted here.
    else if (answer.status === 'no-optimum' && costOf(program).columns.length > 0) return answer;
  }
  // Branching takes many solves, so it cannot keep to a limit of work.
  if (found.status !== 'optimal' || options.workLimit !== undefined) return { ...found, bigM: column };
  const best = (yield* branchOnBigMs(context, program, found.values, options)) ?? found;
  return best.bound === -Infinity
    ? { ...best, bigM: column }
    : { ...best, bound: Math.min(best.bound, cutoff) };
}

/** With a `start`, `infeasible` means only that no point is as good. */
export function* solveProgram(
  context: ProverContext,
  program: LinearProgram,
  options: SolveOptions,
): WaitingSteps<Solution> {
  if (!hasIntegers(program) || findBigMs(program).length === 0)
    return yield* solveScaled(context, program, options);
  let { start } = options;
  let cutoff = cutoffAt(program, start);
  let tight = yield* tightened(context, program, cutoff);
  const narrower = capped(tight);
  // A smaller M gives a good point, and that point's cost may bound what nothing else does.
  const guess = narrower && (yield* solveScaled(context, narrower, { ...options, onBound: undefined }));
  if (guess?.status === 'optimal' && cutoffAt(program, guess.values) < cutoff) {
    start = guess.values;
    cutoff = cutoffAt(program, start);
    tight = yield* tightened(context, program, cutoff);
  }
  const solution = yield* solveTightened(context, tight, cutoff, { ...options, start });
  const isLost = solution.status === 'failed' || solution.status === 'infeasible';
  return isLost && guess?.status === 'optimal'
    ? { ...guess, bound: -Infinity, bigM: solution.bigM ?? findBigMs(program)[0].column }
    : solution;
}
