/** A ratio is at least q wherever its numerator less q times its divisor is not negative (Dinkelbach, 1967). */
import { constantSum, multipleOf } from '../../../../expression/flatten';
import { thresholdOf } from '../threshold';
import { plus } from './flat-sums';
import { type Layer, type Outer, quotientOf } from './outer-functions';
import type { Terms } from './program-builder';
import type { Reader } from './reader';
import { formOf, squaresOf, squaresOfForm } from './squares';

const MOST_FOR_MATRICES = 100;
/** A bound that ten times the rounding would move by this share, as beside a pole, comes from rounding alone. */
const MOST_DOUBT = 1e-6;

export interface Ratio {
  /** The numerator less q times the divisor, where that is convex. */
  costAt(q: number): Terms | undefined;
  /** A cost that keeps the divisor small, or none. */
  firstCost: Terms;
  outer: Outer;
}

/** An objective such as Sharpe's ratio, with a convex numerator and a divisor that is convex or concave. */
export function readRatio(reader: Reader, { sum, outer }: Layer): Ratio | undefined {
  const [top, divisor] = quotientOf(reader, sum) ?? [];
  const numerator = top && reader.convex(top);
  if (!numerator || !divisor) return undefined;
  const [convex, minusConcave] = [reader.convex(divisor), reader.convex(multipleOf(-1, divisor))];
  if (!convex && !minusConcave) return undefined;
  return {
    costAt(q) {
      const part = q < 0 ? convex : minusConcave;
      return q === 0 ? numerator : part && plus(numerator, part, Math.abs(q));
    },
    firstCost: convex ?? constantSum(0),
    outer: (q) => outer(sum.constant + q),
  };
}

/** A bound on a ratio of two quadratics, as in a discriminant analysis, from their matrices. It ignores the constraints. */
export function rayleighBound(reader: Reader, { sum, outer }: Layer): number | undefined {
  const { sums } = reader;
  const [numerator, divisor] = quotientOf(reader, sum) ?? [];
  if (!numerator || !divisor || sums.graph.inputCount > MOST_FOR_MATRICES) return undefined;
  const isQuadratic = [...numerator.terms.keys(), ...divisor.terms.keys()].every(
    (id) => sums.degrees[id] <= 2,
  );
  if (!isQuadratic || !squaresOf(sums, divisor)) return undefined;
  const isBound = (minusQ: number, leniency = 1): boolean => {
    const form = formOf(sums, plus(numerator, divisor, minusQ));
    return !!form && !!squaresOfForm(form, { leniency });
  };
  const minusLeast = thresholdOf(isBound);
  const isSure =
    Number.isFinite(minusLeast) && !isBound(minusLeast - MOST_DOUBT * (Math.abs(minusLeast) + 1e-4), 10);
  return isSure ? outer(sum.constant - minusLeast) : undefined;
}
