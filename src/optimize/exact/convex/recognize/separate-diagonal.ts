import { termSum } from '../../../../expression/flatten';
import { cholesky, invertLower } from '../../../linalg/vectors';
import type { Listed } from './check-factoring';
import type { QuadraticForm, Squares } from './squares';

const MOST_KEYS = 150;
const HALVINGS = 8;
/** With less of each variable's own part, the matrix is too near to singular to gain by it. */
const LEAST_SHARE = 1e-4;

/**
 * Takes squares of single inputs out of a positive definite form, and leaves it so. Each gets the same share of its variance
 * given the others. Such squares get much better cuts where their inputs are whole or can be switched off.
 */
export function separateDiagonal({ keys, entries, products }: QuadraticForm): Squares | undefined {
  const size = keys.length - 1;
  const less = (diagonal: number[], share: number): number[][] =>
    diagonal.map((amount, i) =>
      Array.from(entries[i].subarray(0, size), (entry, j) => (i === j ? entry - share * amount : entry)),
    );
  const lower = size <= MOST_KEYS && cholesky(less(keys.slice(0, size), 0));
  if (!lower) return undefined;
  const inverse = invertLower(lower);
  const own = lower.map((_, j) => 1 / inverse.reduce((total, row) => total + row[j] ** 2, 0));
  if (own.some((amount, i) => !(amount > LEAST_SHARE * entries[i][i]))) return undefined;
  let share = 0;
  for (let step = 0.5; step >= 2 ** -HALVINGS; step /= 2)
    if (cholesky(less(own, share + 1.01 * step))) share += step;
  if (share === 0) return undefined;
  own.forEach((amount, i) => {
    const input: Listed = [[i], [1]];
    entries[i][i] -= share * amount;
    products.push([input, input, -share * amount]);
  });
  return own.map((amount, i) => [termSum(keys[i]), share * amount]);
}
