/** How exactly the provers ask HiGHS to solve, and how far they trust what it gives. */
import type { Problem } from '../../problem';

export interface Tolerances {
  usual: number;
  /** For a second try, where the first is not confirmed. */
  strict: number;
}

/** How far HiGHS's cost may be from the true one: a share of the cost, and a share of the target's terms. */
export const ACCURACY = { ofCost: 1e-7, ofTerms: 1e-9 };
/** How much of the user's tolerance is used where the constraints cannot hold exactly. */
export const LEEWAY = 0.99;

/** HiGHS's tolerances, which are never wider than the user's. */
export function tolerancesFor({ tolerance }: Problem): Tolerances {
  return { usual: Math.min(1e-6, tolerance), strict: Math.min(1e-9, tolerance) };
}
