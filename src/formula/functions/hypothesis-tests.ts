/** The p-values of tests. NaN stands for #NUM!. */
import erfc from '@stdlib/math-base-special-erfc';
import { isErrorValue } from '../../workbook/cells';
import {
  ARRAY,
  ARRAY_OF_NUMBERS,
  type Declarations,
  fixed,
  INTEGER,
  NUMBER,
  NUMBERS,
  optional,
} from '../declaration';
import { CannotCompute, DIV_ERROR, type Grid, NA_ERROR, type Value } from '../values';
import { sizeOf } from './grids';
import { oddsTail } from './numerics/incomplete-beta';
import { gammaTail } from './numerics/incomplete-gamma';
import { coDeviation, mean, sum, withPairs } from './samples';

const variance = (sample: number[]): number => coDeviation(sample, sample) / (sample.length - 1);

/** Both tails of t. Unlike T.DIST, it takes degrees of freedom that are not whole. */
function tTails(difference: number, itsVariance: number, freedom: number): Value {
  if (!(itsVariance > 0)) return DIV_ERROR;
  return oddsTail(difference ** 2 / itsVariance / freedom, 0.5, freedom / 2, true);
}

function paired(a: number[], b: number[]): Value {
  const differences = a.map((x, i) => x - b[i]);
  return tTails(mean(differences), variance(differences) / a.length, a.length - 1);
}

function unpaired(a: number[], b: number[], isPooled: boolean): Value {
  const [m, n] = [a.length, b.length];
  if (m < 2 || n < 2) return DIV_ERROR;
  const difference = mean(a) - mean(b);
  if (isPooled) {
    const pooled = (coDeviation(a, a) + coDeviation(b, b)) / (m + n - 2);
    return tTails(difference, pooled * (1 / m + 1 / n), m + n - 2);
  }
  // The Welch-Satterthwaite degrees of freedom.
  const [u, v] = [variance(a) / m, variance(b) / n];
  return tTails(difference, u + v, (u + v) ** 2 / (u ** 2 / (m - 1) + v ** 2 / (n - 1)));
}

const tTest = fixed([ARRAY, ARRAY, INTEGER, INTEGER], (first, second, tails, kind) => {
  const [a, b] = [first, second].map((grid) => NUMBERS.convert(grid));
  if (isErrorValue(a)) return a;
  if (isErrorValue(b)) return b;
  if (tails < 1 || tails > 2 || kind < 1 || kind > 3) return NaN;
  const p = kind === 1 ? withPairs(first, second, paired) : unpaired(a, b, kind === 2);
  return typeof p === 'number' ? (p * tails) / 2 : p;
});

const fTest = fixed([ARRAY_OF_NUMBERS, ARRAY_OF_NUMBERS], (a, b) => {
  if (!(variance(a) > 0 && variance(b) > 0)) return DIV_ERROR;
  const odds = coDeviation(a, a) / coDeviation(b, b);
  const tail = (isUpper: boolean): number => oddsTail(odds, (a.length - 1) / 2, (b.length - 1) / 2, isUpper);
  return 2 * Math.min(tail(true), tail(false));
});

const zTest = fixed([ARRAY_OF_NUMBERS, NUMBER, optional(NUMBER, undefined)], (sample, centre, known) => {
  if (sample.length === 0) return NA_ERROR;
  if (known !== undefined && known <= 0) return NaN;
  const deviation = known ?? Math.sqrt(variance(sample));
  if (!(deviation > 0)) return DIV_ERROR;
  return erfc(((mean(sample) - centre) / deviation) * Math.sqrt(sample.length / 2)) / 2;
});

const chiSquareTest = fixed([ARRAY, ARRAY], (actual, expected) =>
  withPairs(actual, expected, (counts, means) => {
    const { height, width } = sizeOf(actual);
    if (height * width === 1) return NA_ERROR;
    if (counts.length < height * width || sizeOf(expected).height !== height || means.some((x) => x < 0))
      throw new CannotCompute('uses CHISQ.TEST on other than two like tables of counts');
    if (means.includes(0)) return DIV_ERROR;
    const freedom = Math.max(height - 1, 1) * Math.max(width - 1, 1);
    return gammaTail(sum(counts.map((x, i) => (x - means[i]) ** 2 / means[i])) / 2, freedom / 2, true);
  }),
);

function probability(outcomes: Grid, chances: Grid, low: number, high = low): Value {
  return withPairs(outcomes, chances, (xs, ps) => {
    if (xs.length === 0) return DIV_ERROR;
    const excess = Math.abs(sum(ps) - 1);
    if (excess > 1e-4) return NaN;
    if (excess > 1e-12 || ps.some((p) => p <= 0))
      throw new CannotCompute('uses PROB with chances that are not all above 0, or add up to nearly 1');
    return sum(ps.filter((_, i) => xs[i] >= low && xs[i] <= high));
  });
}

export const HYPOTHESIS_TESTS: Declarations = {
  'CHISQ.TEST': chiSquareTest,
  CHITEST: chiSquareTest,
  'F.TEST': fTest,
  FTEST: fTest,
  PROB: fixed([ARRAY, ARRAY, NUMBER, optional(NUMBER, undefined)], probability),
  'T.TEST': tTest,
  TTEST: tTest,
  'Z.TEST': zTest,
  ZTEST: zTest,
};
