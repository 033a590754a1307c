import type { Candidate } from '../candidate';
import { addTo, type Vector } from '../linalg/vectors';
import type { SearchContext } from '../method';

/** What it takes to differentiate a `ScaledSubproblem`, which describes these members. */
export interface ScaledView {
  readonly context: SearchContext;
  readonly free: number[];
  readonly scales: Vector;
  readonly isEquality: boolean[];
  readonly wanted?: number;
  objective(candidate: Candidate): number;
}

/** First derivatives at a point, for steps in a subproblem's units. */
export interface Derivatives {
  gradient: Vector;
  /** One for each constraint. */
  rows: Vector[];
  /** The objective's second derivative along each variable, where both sides were tried; else 0. */
  curvature: Vector;
}

export function lagrangianGradient({ gradient, rows }: Derivatives, multipliers: Vector): Vector {
  const sum = gradient.slice();
  rows.forEach((row, i) => addTo(sum, multipliers[i], row));
  return sum;
}
