import type { Problem } from '../problem';
import { outputRanges } from '../space/output-ranges';
import { oncePerModel } from './once-per-model';

const targetRangeOf = oncePerModel((_, problem) =>
  problem.goals.length === 1 ? outputRanges(problem)[0] : undefined,
);

/** What the formulas alone show that no objective is below, as 0 for a sum of squares. */
export function objectiveFloor(problem: Problem): number {
  const goal = problem.goals.at(0);
  if (goal?.kind === 'value') return 0;
  const range = targetRangeOf(problem);
  return !range ? -Infinity : goal?.kind === 'min' ? range.low : -range.high;
}

/** 1 where a lower target is always better, -1 where a higher one is, and 0 with none. Otherwise undefined. */
export function senseOf(problem: Problem): number | undefined {
  const goal = problem.goals.at(0);
  if (!goal) return 0;
  if (problem.goals.length > 1) return undefined;
  if (goal.kind !== 'value') return goal.kind === 'min' ? 1 : -1;
  const { low, high } = targetRangeOf(problem) ?? { low: -Infinity, high: Infinity };
  // Intervals are rounded outward.
  const rounding = 1e-12 * (Math.abs(goal.value) || 1);
  return low >= goal.value - rounding ? 1 : high <= goal.value + rounding ? -1 : undefined;
}
