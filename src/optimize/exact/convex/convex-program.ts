import type { Interval } from '../../../expression/enclosure';
import { clamp } from '../../geometry';
import { type Affine, affineAt, type LinearProgram, type Row, type Values } from '../program/linear-program';
import type { Shape } from './shapes';

/**
 * `divisor * shape(argument / divisor)`, the perspective of a shape, which is convex where the divisor is
 * positive. Most divisors are 1. Both have the same list of columns, so their factors may be 0.
 */
export interface Curve {
  shape: Shape;
  argument: Affine;
  divisor: Affine;
}

/** An affine part plus positive multiples of curves, which are given by index. */
export interface ConvexSum extends Affine {
  curves: number[];
  weights: number[];
}

/** It is to be at most 0, or with no curves it may have to be 0. */
export interface ConvexRow extends ConvexSum {
  isEquality: boolean;
}

/** The bounds keep each curve within its domain. */
export interface ConvexColumn extends Interval {
  integer: boolean;
  /** Where the column lies at the model's feasible points, as far as is known. */
  implied: Interval;
  start: number;
}

/** Each feasible point of the model has a point in this program with the same cost, and so the program bounds it. */
export interface ConvexProgram {
  columns: ConvexColumn[];
  curves: Curve[];
  rows: ConvexRow[];
  cost: ConvexSum;
}

export function ratioAt({ argument, divisor }: Curve, values: Values): number {
  return affineAt(argument, values) / affineAt(divisor, values);
}

export function curveAt(curve: Curve, values: Values): number {
  return affineAt(curve.divisor, values) * curve.shape.at(ratioAt(curve, values))[0];
}

/** `heights` are the values of the program's curves. */
export function sumAt(sum: ConvexSum, values: Values, heights: ArrayLike<number>): number {
  return sum.curves.reduce(
    (total, curve, k) => total + sum.weights[k] * heights[curve],
    affineAt(sum, values),
  );
}

/** The sum of the terms' sizes, against which rounding is measured. */
export function bulkAt(sum: ConvexSum, values: Values, heights: ArrayLike<number>): number {
  let bulk = Math.abs(sum.constant);
  sum.columns.forEach((j, k) => (bulk += Math.abs(sum.factors[k] * values[j])));
  sum.curves.forEach((curve, k) => (bulk += Math.abs(sum.weights[k] * heights[curve])));
  return bulk;
}

/** Not rounded outward, so that `1 - x` keeps its sign for an `x` of up to 1. An end may be off in its last digits. */
export function rangeOfAffine(
  { columns, factors, constant }: Affine,
  of: (column: number) => Interval,
): Interval {
  const range = { low: constant, high: constant };
  factors.forEach((factor, k) => {
    if (factor === 0) return;
    const { low, high } = of(columns[k]);
    range.low += factor * (factor > 0 ? low : high);
    range.high += factor * (factor > 0 ? high : low);
  });
  return range;
}

export function rowOf({ columns, factors, constant }: Affine, isEquality: boolean): Row {
  return { columns, factors, low: isEquality ? -constant : -Infinity, high: -constant };
}

/** The rows that have no curves, and no cost. */
export function linearPartOf({ columns, rows }: ConvexProgram): LinearProgram {
  return {
    columns: columns.map(({ low, high, integer }) => ({ low, high, integer, cost: 0 })),
    rows: rows.filter(({ curves }) => curves.length === 0).map((row) => rowOf(row, row.isEquality)),
  };
}

/** The nearest value that keeps clear of the interval's ends. */
export function wellInside(value: number, { low, high }: Interval): number {
  const margin = (end: number): number =>
    Number.isFinite(end) ? 0.1 * Math.min(high - low, Math.max(1, Math.abs(end))) : 0;
  return clamp(Number.isFinite(value) ? value : 0, low + margin(low), high - margin(high));
}
