/** The one rule for `optimal`: a feasible point within the gap of a valid bound. All is in terms of the objective. */
import { type Candidate, largestShortfall, roundingOf } from '../candidate';
import type { Problem } from '../problem';

/** `linear` is for a model that is so as written or rewritten. */
export const DEFAULT_GAP = { linear: 0, nonlinear: 1e-4 };
/** A difference that closes any gap, also beside a bound of 0. */
const ABSOLUTE_GAP = 1e-9;

/** No feasible point has an objective below `value`, give or take `accuracy`. */
export interface Bound {
  value: number;
  accuracy: number;
  /** The value holds as it stands. `accuracy` is then no error, but what points may gain from the tolerance. */
  isRigorous?: boolean;
}

/** The distance as a share of the bound. Undefined beside a bound of 0, of which nothing is a share. */
export function gapOf(objective: number, { value, accuracy }: Bound): number | undefined {
  const distance = objective - value;
  if (distance <= accuracy + ABSOLUTE_GAP) return 0;
  return value === 0 ? undefined : distance / Math.abs(value);
}

export function isWithinGap({ objective, violation }: Candidate, bound: Bound, gap: number): boolean {
  return violation === 0 && (gapOf(objective, bound) ?? Infinity) <= gap;
}

/** A bound from which on the objective is within the gap, with a little to spare for rounding. */
export function cutoffOf(objective: number, gap: number): number {
  return objective - 0.999 * Math.max(ABSOLUTE_GAP, (Math.abs(objective) * gap) / (1 + gap));
}

/** Whether a feasible point beats the bound by more than the tolerances explain. */
export function refutes(problem: Problem, candidate: Candidate, { value, accuracy }: Bound): boolean {
  if (candidate.violation > 0 || candidate.objective >= value) return false;
  // Where constraints touch, missing one by a little moves the point by the root of that.
  const leaning = Math.sqrt(largestShortfall(problem, candidate.outputs)) * Math.max(1, Math.abs(value));
  const explained = accuracy + ABSOLUTE_GAP + 1e-7 * Math.abs(value) + roundingOf(candidate.outputs[0] ?? 0);
  return value - candidate.objective > explained + leaning;
}
