import { constantSum, type FlatSum, multipleOf } from '../../../../expression/flatten';
import type { ConstraintKind } from '../../../problem';
import { thresholdOf } from '../threshold';
import { plus } from './flat-sums';
import { layersOf, NO_OUTER, quotientOf, readLayers } from './outer-functions';
import type { RowOfTerms } from './program-builder';
import type { Reader } from './reader';

/** A constraint as a row. Its residual rises by `slope` for each unit of the row; NaN where that is not known. */
export interface ConstraintRow extends RowOfTerms {
  slope: number;
  /** It is one side of a nonlinear equality. */
  isRelaxed?: boolean;
}

/** Either side of an equality gives a true bound. Where the goal pushes against that side, nothing is lost. */
export function readConstraint(
  reader: Reader,
  residual: FlatSum,
  kind: ConstraintKind,
): ConstraintRow | undefined {
  const below = atMostZero(reader, residual);
  if (kind === 'inequality') return below;
  const above = atMostZero(reader, multipleOf(-1, residual));
  if (below && above && [below, above].every(({ terms }) => reader.build.isOfGivenColumns(terms))) {
    const { terms, constant } = plus(below.terms, above.terms);
    if (terms.size === 0 && Math.abs(constant) <= 1e-14 * Math.abs(below.terms.constant))
      return { ...below, isEquality: true };
  }
  const side = below ?? (above && { ...above, slope: -above.slope });
  return side && { ...side, isRelaxed: true };
}

function atMostZero(reader: Reader, residual: FlatSum): ConstraintRow | undefined {
  const read = readLayers(reader, layersOf(reader, residual));
  if (read?.outer === NO_OUTER) return { terms: read.terms, isEquality: false, slope: 1 };
  const [numerator, divisor] = quotientOf(reader, residual) ?? [];
  const multipliedOut =
    !read && numerator && divisor && reader.convex(plus(numerator, divisor, residual.constant));
  if (!read) return multipliedOut ? { terms: multipliedOut, isEquality: false, slope: NaN } : undefined;
  const limit = thresholdOf((inner) => read.outer(inner) > 0);
  if (limit === -Infinity) return undefined;
  if (limit === Infinity) return { terms: constantSum(-1), isEquality: false, slope: 1 };
  return {
    terms: plus(read.terms, constantSum(-limit)),
    isEquality: false,
    slope: read.slopeAt(limit),
  };
}
