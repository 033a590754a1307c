/** Linear polynomials of the variables as parts of a program whose first columns are those variables. */
import type { Polynomial } from '../../../expression/polynomial';
import type { ConstraintKind } from '../../problem';
import type { Row, Sum } from './linear-program';

/** Without its constant. */
export function sumOfPolynomial({ linear }: Polynomial): Sum {
  return { columns: linear.map(({ variable }) => variable), factors: linear.map(({ factor }) => factor) };
}

/** The row that asks of a residual what its constraint does, give or take the leeway. */
export function rowOfConstraint(residual: Polynomial, kind: ConstraintKind, leeway = 0): Row {
  const limit = 0 - residual.constant;
  return {
    ...sumOfPolynomial(residual),
    low: kind === 'equality' ? limit - leeway : -Infinity,
    high: limit + leeway,
  };
}
