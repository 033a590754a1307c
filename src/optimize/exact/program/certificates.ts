/** Checks of HiGHS's claims in the user's own units. They are relative, so no scale escapes them. */
import type { Interval } from '../../../expression/enclosure';
import {
  bulkOf,
  costOf,
  leastTerm,
  type LinearProgram,
  sizesOf,
  valueOf,
  type Values,
} from './linear-program';

/** What is left of a sum is taken for rounding below this share of its terms. */
const NOISE = 1e-10;

export interface Duality {
  /** The change in the least cost for each unit that a row's limit rises. */
  rowPrices: number[];
  /** The same for the bound on which a column rests. */
  columnPrices: number[];
  /** No point of the continuous program costs less. */
  bound: number;
}

/** Weak duality: any prices for the rows give a true bound on the cost, and the right ones the best. */
export function dualityOf({ columns, rows }: LinearProgram, duals: number[]): Duality {
  const rowPrices = duals.map((price, i) => (leastTerm(price, rows[i]) === -Infinity ? 0 : price + 0));
  const left = columns.map(({ cost }) => cost);
  const bulk = left.map(Math.abs);
  rows.forEach((row, i) =>
    row.columns.forEach((j, k) => {
      left[j] -= rowPrices[i] * row.factors[k];
      bulk[j] += Math.abs(rowPrices[i] * row.factors[k]);
    }),
  );
  const columnPrices = left.map((price, j) => (Math.abs(price) <= NOISE * bulk[j] ? 0 : price));
  const worth = (prices: number[], intervals: Interval[]): number =>
    prices.reduce((total, price, i) => total + leastTerm(price, intervals[i]), 0);
  return { rowPrices, columnPrices, bound: worth(rowPrices, rows) + worth(columnPrices, columns) };
}

/** Whether the cost falls for ever along a direction that keeps to the columns' bounds. */
export function isEndlessDescent(program: LinearProgram, direction: Values): boolean {
  const cost = costOf(program);
  const keepsRows = program.rows.every((row) => {
    const change = valueOf(row, direction);
    const noise = 8 * Number.EPSILON * row.columns.length * bulkOf(row, direction);
    return Math.abs(change) <= noise || (change > 0 ? row.high === Infinity : row.low === -Infinity);
  });
  return keepsRows && valueOf(cost, direction) < -NOISE * bulkOf(cost, direction);
}

/** The numbers, with 0 for those that are only rounding beside the largest. */
export function withoutDust(numbers: number[]): number[] {
  const dust = 1e-14 * sizesOf(numbers).high;
  return numbers.map((number) => (Math.abs(number) <= dust ? 0 : number));
}
