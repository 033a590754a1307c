/**
 * HiGHS has absolute tolerances, drops tiny factors and takes huge bounds for none. So it gets a program
 * in other units, which are powers of two and lose no digits. Where no units would do, it gets no program.
 */
import type { Interval } from '../../../expression/enclosure';
import { clamp } from '../../geometry';
import { type Column, costOf, hasIntegers, type LinearProgram, type Row, sizesOf } from './linear-program';

/** The greatest ratio between two factors of a row, or two costs. */
const WIDEST_SPAN = { continuous: 1e14, integer: 1e9 };
/** Limits beyond these are left out, which only widens the program: the answer is checked against them. */
const FARTHEST = { continuous: 1e13, integer: 1e9 };
/** Sizes that need no other unit. */
const ORDINARY = { low: 2 ** -10, high: 2 ** 20 };
const LARGEST_TOTAL = 2 ** 23;
/** A term that never gets beyond this share of the row's largest factor is left out. */
const NEGLIGIBLE = 1e-15;

export interface Scaling {
  program: LinearProgram;
  /** A column's value is its scaled value times its unit, and likewise a row's and the cost. */
  columnUnits: number[];
  rowUnits: number[];
  costUnit: number;
  /** The cost of the columns that have one value only, which the scaled program leaves out. */
  fixedCost: number;
}

function powerOfTwo(size: number): number {
  return 2 ** Math.floor(Math.log2(size));
}

function extentOf({ low, high }: Interval): number {
  return Math.max(Math.abs(low), Math.abs(high));
}

/** The columns' bounds, with those that rows of one term set. */
function boundsOf({ columns, rows }: LinearProgram): Interval[] {
  const bounds = columns.map(({ low, high }) => ({ low, high }));
  for (const row of rows.filter(({ factors }) => factors.length === 1)) {
    const ends = [row.low / row.factors[0], row.high / row.factors[0]];
    const bound = bounds[row.columns[0]];
    bound.low = Math.max(bound.low, Math.min(...ends));
    bound.high = Math.min(bound.high, Math.max(...ends));
  }
  return bounds;
}

/** How far each column can go by its bounds, and by each row in which all terms push the same way. */
function extentsOf(program: LinearProgram): number[] {
  const { rows } = program;
  const columns = boundsOf(program);
  const extents = columns.map(extentOf);
  for (const row of rows) {
    for (const [sign, limit] of [
      [1, row.high],
      [-1, -row.low],
    ]) {
      const pushes = (j: number, k: number): boolean =>
        sign * row.factors[k] > 0 ? columns[j].low >= 0 : columns[j].high <= 0;
      if (limit <= 0 || !row.columns.every(pushes)) continue;
      row.columns.forEach((j, k) => (extents[j] = Math.min(extents[j], limit / Math.abs(row.factors[k]))));
    }
  }
  return extents;
}

function inUnit({ low, high }: Interval, unit: number, farthest: number): Interval {
  return {
    low: low / unit < -farthest ? -Infinity : low / unit,
    high: high / unit > farthest ? Infinity : high / unit,
  };
}

function scaleRow(
  row: Row,
  columns: Column[],
  columnUnits: number[],
  coarse: number,
): { row: Row; unit: number } {
  const all = row.factors.map((factor, k) => factor * columnUnits[row.columns[k]]);
  const negligible = NEGLIGIBLE * Math.min(1, sizesOf(all).high);
  const counts = (_: number, k: number): boolean =>
    Math.abs(all[k]) * extentOf(columns[row.columns[k]]) > negligible;
  const factors = all.filter(counts);
  const { low, high } = sizesOf(factors);
  const middle = Math.sqrt(low) * Math.sqrt(high);
  // A larger unit loosens the row's tolerance, so it is the last resort.
  const usual = powerOfTwo(low < ORDINARY.low && middle < 1 ? middle : Math.max(1, middle / ORDINARY.high));
  const unit = row.columns.some((j) => columnUnits[j] > 1) ? Math.max(usual, coarse) : usual;
  const scaled = { columns: row.columns.filter(counts), factors: factors.map((factor) => factor / unit) };
  return { row: { ...scaled, ...inUnit(row, unit, FARTHEST.continuous) }, unit };
}

/** 1, but for a continuous column with a tiny range, or with one beyond a `coarse` unit. */
export function columnUnitsOf(program: LinearProgram, coarse = 1): number[] {
  return extentsOf(program).map((extent, j) => {
    if (program.columns[j].integer || extent === 0) return 1;
    return extent < ORDINARY.low ? powerOfTwo(extent) : extent > coarse ? coarse : 1;
  });
}

/** The unit in which the largest total that a row demands has less rounding than HiGHS's tolerance. */
export function coarseUnitOf({ rows }: LinearProgram): number {
  const demanded = sizesOf(rows.map(({ low, high }) => clamp(0, low, high))).high;
  return powerOfTwo(Math.max(1, demanded / LARGEST_TOTAL));
}

/** Undefined where HiGHS would not treat the numbers faithfully. */
export function scale(original: LinearProgram, coarse = 1): Scaling | undefined {
  const columnUnits = columnUnitsOf(original, coarse);
  const farthestOf = ({ integer }: Column): number => FARTHEST[integer ? 'integer' : 'continuous'];
  const columns = original.columns.map((column, j) => ({
    ...column,
    ...inUnit(column, columnUnits[j], farthestOf(column)),
    cost: column.low === column.high ? 0 : column.cost * columnUnits[j],
  }));
  const scaledRows = original.rows.map((row) => scaleRow(row, columns, columnUnits, coarse));
  const program = { columns, rows: scaledRows.map(({ row }) => row) };

  // The least cost becomes about 1, so that none is lost in a tolerance.
  const costs = sizesOf(costOf(program).factors);
  const costUnit = powerOfTwo(Math.max(costs.low, costs.high / 2 ** 24));
  for (const column of columns) column.cost /= costUnit;

  const widest = WIDEST_SPAN[hasIntegers(program) ? 'integer' : 'continuous'];
  const isNarrow = ({ low, high }: Interval): boolean => high / low <= widest;
  const isNear = ({ low, high }: Interval, farthest: number): boolean =>
    Math.abs(clamp(0, low, high)) <= farthest;
  const isFaithful =
    isNarrow(costs) &&
    columns.every((column) => isNear(column, farthestOf(column))) &&
    program.rows.every((row) => isNarrow(sizesOf(row.factors)) && isNear(row, FARTHEST.continuous));
  const fixedCost = original.columns.reduce(
    (sum, { low, high, cost }) => sum + (low === high ? cost * low : 0),
    0,
  );
  return isFaithful
    ? { program, columnUnits, rowUnits: scaledRows.map(({ unit }) => unit), costUnit, fixedCost }
    : undefined;
}
