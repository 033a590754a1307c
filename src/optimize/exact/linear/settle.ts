/** From HiGHS's values to a point that the model's own formulas find feasible. */
import { bestOf, type Candidate } from '../../candidate';
import { samePoint } from '../../geometry';
import type { ProverContext } from '../../prover';
import { evaluateOne, type Steps, type WaitingSteps } from '../../steps';
import { optimumOf } from '../program/solve-scaled';
import type { Formulation } from './formulation';
import { bulkOf, hasBothKinds, type LinearProgram, type Values } from '../program/linear-program';
import { mendRounding } from './mend-rounding';
import { tidied } from './tidied';
import { withIntegersFixed, withMargins } from '../program/variants';

/** The point of these values without its noise, or with it where only that is feasible. */
export function* evaluateValues(
  { problem }: ProverContext,
  model: Formulation,
  values: Values,
): Steps<Candidate> {
  const plain = model.pointOf(values);
  const tidy = yield* evaluateOne(tidied(plain, problem.variables));
  if (tidy.violation === 0 || samePoint(tidy.point, plain)) return tidy;
  return bestOf([tidy, yield* evaluateOne(plain)]);
}

/** The cleanest point near HiGHS's that the model itself finds feasible, or else the nearest miss. */
export function* settle(
  context: ProverContext,
  model: Formulation,
  program: LinearProgram,
  values: Values,
  tolerance: number,
): WaitingSteps<Candidate> {
  // A whole number that is 1e-7 off lets the continuous columns stray as well.
  const fixed = withIntegersFixed(program, values);
  const exact = (hasBothKinds(program) && (yield* optimumOf(context, fixed, { tolerance }))) || values;
  const candidate = yield* evaluateValues(context, model, exact);
  if (candidate.violation === 0) return candidate;
  // In a row of billions, rounding alone is more than the user's tolerance.
  const inward = withMargins(fixed, (row) => (row.low === -Infinity ? -1e-14 * bulkOf(row, exact) : 0));
  const inner = yield* optimumOf(context, inward, { tolerance: tolerance / 100 });
  const nearest = inner ? bestOf([candidate, yield* evaluateValues(context, model, inner)]) : candidate;
  return yield* mendRounding(context, model, nearest);
}
