/** Programs that answer questions about another. Each keeps its columns and rows in their places. */
import type { Interval } from '../../../expression/enclosure';
import { costOf, type LinearProgram, type Row, sizesOf, type Values } from './linear-program';

export function withoutCost({ columns, rows }: LinearProgram): LinearProgram {
  return { columns: columns.map((column) => ({ ...column, cost: 0 })), rows };
}

/** Only the points that cost at most `cutoff`, which may be infinite. */
export function withCutoff(program: LinearProgram, cutoff: number): LinearProgram {
  if (cutoff === Infinity) return program;
  return { ...program, rows: [...program.rows, { ...costOf(program), low: -Infinity, high: cutoff }] };
}

/** The given rows may be missed, at a cost of 1 a unit. Each gets a column for above, then one for below. */
export function withSlack(program: LinearProgram, soft: number[]): LinearProgram {
  const columns = [...program.columns];
  const rows = [...program.rows];
  for (const i of soft) {
    const row = rows[i];
    // A factor near the row's others keeps the row well scaled, and one near 1 the costs.
    const { low, high } = sizesOf(row.factors);
    const unit = 2 ** Math.round(Math.log2(Math.min(high, Math.max(1, Math.min(low, high / 2 ** 16)))));
    const factors = row.low === -Infinity ? [-unit] : [-unit, unit];
    const added = factors.map(() => columns.push({ low: 0, high: Infinity, integer: false, cost: unit }) - 1);
    rows[i] = { ...row, columns: [...row.columns, ...added], factors: [...row.factors, ...factors] };
  }
  return { columns, rows };
}

/** Each row's limits move outward by its margin. */
export function withMargins(
  { columns, rows }: LinearProgram,
  marginOf: (row: Row, index: number) => number,
): LinearProgram {
  return {
    columns,
    rows: rows.map((row, i) => {
      const margin = marginOf(row, i);
      return { ...row, low: row.low - margin, high: row.high + margin };
    }),
  };
}

export function withIntegersFixed({ columns, rows }: LinearProgram, values: Values): LinearProgram {
  return {
    columns: columns.map((column, j) => {
      const value = Math.round(values[j]);
      return column.integer ? { ...column, low: value, high: value, integer: false } : column;
    }),
    rows,
  };
}

/** Its points are the directions in which the program's points can move for ever. */
export function directionsOf({ columns, rows }: LinearProgram): LinearProgram {
  const open = ({ low, high }: Interval, limit: number): Interval => ({
    low: low === -Infinity ? -limit : 0,
    high: high === Infinity ? limit : 0,
  });
  return {
    columns: columns.map((column) => ({ ...column, ...open(column, 1), integer: false })),
    rows: rows.map((row) => ({ ...row, ...open(row, Infinity) })),
  };
}
