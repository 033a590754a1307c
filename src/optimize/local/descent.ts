import type { Candidate } from '../candidate';
import type { Problem } from '../problem';

/** How a local search ended. */
export interface Descent {
  candidate: Candidate;
  /**
   * `minimum`: no slope is left. `stuck`: the slopes point nowhere better, as at a kink. `flat`: there never
   * was a slope. `abandoned`: it would not have caught up with the incumbent. `unfinished`: it could go on.
   */
  end: 'minimum' | 'stuck' | 'flat' | 'abandoned' | 'unfinished';
  /** What the objective could gain by missing the binding constraints by the tolerance. */
  toleranceGain: number;
}

export interface DescentOptions {
  /** The variables to move; the continuous ones unless given. */
  free?: number[];
  /** Use central differences, for the last digits. */
  precise?: boolean;
  /** Measure each variable's curvature at the start, which finds its units where no bounds tell them. */
  measuresCurvature?: boolean;
  /**
   * Keep independent parts together. Alone, each takes a first step across much of its range, and may end in any
   * valley: a hop would then lose the parts that were right already.
   */
  isJoint?: boolean;
  /** The best known elsewhere. A descent that crawls along far above it is given up. */
  incumbent?: () => Candidate | undefined;
}

export function toleranceGainOf({ tolerance }: Problem, multipliers: number[]): number {
  return tolerance * multipliers.reduce((sum, value) => sum + Math.abs(value), 0);
}

/**
 * A descent's last point meets the constraints most exactly, so it is kept unless an earlier one beats it by
 * more than the tolerance could gain.
 */
export function isAsGoodAs(last: Candidate, earlier: Candidate, toleranceGain: number): boolean {
  return last.violation === 0 && last.objective <= earlier.objective + 2 * toleranceGain;
}
