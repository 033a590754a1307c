import type { Interval } from '../../../expression/enclosure';

export interface Column extends Interval {
  cost: number;
  integer: boolean;
}

/** A weighted sum of columns. No factor is 0. */
export interface Sum {
  columns: number[];
  factors: number[];
}

/** A constant plus multiples of columns. */
export interface Affine extends Sum {
  constant: number;
}

export interface Row extends Sum, Interval {}

/** A linear program whose cost is to be least. It is numbers only, and can be posted to a worker. */
export interface LinearProgram {
  columns: Column[];
  rows: Row[];
}

/** One number for each column. */
export type Values = number[];

export function costOf({ columns }: LinearProgram): Sum {
  const costing = [...columns.keys()].filter((j) => columns[j].cost !== 0);
  return { columns: costing, factors: costing.map((j) => columns[j].cost) };
}

export function valueOf({ columns, factors }: Sum, values: Values): number {
  return columns.reduce((total, column, k) => total + factors[k] * values[column], 0);
}

export function affineAt(affine: Affine, values: Values): number {
  return affine.constant + valueOf(affine, values);
}

/** The least of `factor * x`. For a factor of 0 that is 0, even over an endless interval. */
export function leastTerm(factor: number, { low, high }: Interval): number {
  return factor === 0 ? 0 : factor * (factor > 0 ? low : high);
}

/** The sum of the terms' sizes, against which rounding is measured. */
export function bulkOf({ columns, factors }: Sum, values: Values): number {
  return columns.reduce((total, column, k) => total + Math.abs(factors[k] * values[column]), 0);
}

/** The least and the greatest size among the numbers, or 1 and 1 where there are none. */
export function sizesOf(numbers: number[]): Interval {
  if (numbers.length === 0) return { low: 1, high: 1 };
  return {
    low: numbers.reduce((least, number) => Math.min(least, Math.abs(number)), Infinity),
    high: numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0),
  };
}

export function hasIntegers({ columns }: LinearProgram): boolean {
  return columns.some(({ integer }) => integer);
}

/** Whether it has both integer and continuous columns. */
export function hasBothKinds(program: LinearProgram): boolean {
  return hasIntegers(program) && program.columns.some(({ integer }) => !integer);
}

/** Its columns, rows and factors together. */
export function sizeOf({ columns, rows }: LinearProgram): number {
  return rows.reduce((size, row) => size + 1 + row.columns.length, columns.length);
}

export function negated({ columns, factors }: Sum): Sum {
  return { columns, factors: factors.map((factor) => -factor) };
}

/** How much of the sum's value may be rounding. */
export function roundingIn(sum: Sum, values: Values): number {
  return 4 * Number.EPSILON * bulkOf(sum, values);
}
