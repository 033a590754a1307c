import { type SparseRows, startsOf } from './sparse-rows';
import type { Vector } from './vectors';

const ROUNDING = 1e-12;
/** Shorter rows are cheap as they are. */
const LEAST_LENGTH = 8;

/** An entry is that of the matrix at `own`, less a multiple of that at `earlier`. Either may be -1, for none. */
interface Entry {
  column: number;
  own: number;
  earlier: number;
}

/**
 * T A, where T takes from a row a multiple of an earlier one that has the same first column. A running balance
 * depends on every earlier period, so its rows are dense, but each differs from the one before in a few entries.
 */
export class RowDifferences {
  /** Where T A has entries. */
  readonly pattern: SparseRows;
  private readonly rows: { entries: Entry[]; earlier: number; factor: number }[] = [];

  /** Only rows whose entries never change take part. */
  constructor(matrix: SparseRows, isConstant: boolean[]) {
    const { starts, columns, values } = matrix;
    const lastByFirstColumn = new Map<number, number>();
    const entriesOf = (row: number): Entry[] =>
      Array.from(columns.subarray(starts[row], starts[row + 1]), (column, k) => ({
        column,
        own: starts[row] + k,
        earlier: -1,
      }));
    isConstant.forEach((is, row) => {
      const entries = entriesOf(row);
      this.rows.push({ entries, earlier: row, factor: 0 });
      if (!is || entries.length < LEAST_LENGTH) return;
      const earlier = lastByFirstColumn.get(entries[0].column);
      lastByFirstColumn.set(entries[0].column, row);
      if (earlier === undefined) return;
      const factor = values[starts[row]] / values[starts[earlier]];
      const merged = new Map(entries.map((entry) => [entry.column, { ...entry }]));
      for (let at = starts[earlier]; at < starts[earlier + 1]; at++) {
        const own = merged.get(columns[at])?.own ?? -1;
        if (Math.abs(values[own] - factor * values[at]) <= ROUNDING * Math.abs(values[own]))
          merged.delete(columns[at]);
        else merged.set(columns[at], { column: columns[at], own, earlier: at });
      }
      if (2 * merged.size <= entries.length && Number.isFinite(factor))
        this.rows[row] = {
          entries: [...merged.values()].sort((a, b) => a.column - b.column),
          earlier,
          factor,
        };
    });
    this.pattern = {
      starts: startsOf(this.rows.map(({ entries }) => entries)),
      columns: Int32Array.from(this.rows.flatMap(({ entries }) => entries.map(({ column }) => column))),
      values: new Float64Array(),
    };
  }

  /** T A, from the entries of A. */
  ofMatrix(entries: Float64Array): SparseRows {
    const values = new Float64Array(this.pattern.columns.length);
    let at = 0;
    for (const row of this.rows) {
      for (const { own, earlier } of row.entries)
        values[at++] = (own < 0 ? 0 : entries[own]) - (earlier < 0 ? 0 : row.factor * entries[earlier]);
    }
    return { ...this.pattern, values };
  }

  /** T b. */
  times(b: Vector): Vector {
    return this.rows.map(({ earlier, factor }, row) => b[row] - factor * b[earlier]);
  }

  /** Tᵀ y. */
  transposedTimes(y: Vector): Vector {
    const product = y.slice();
    this.rows.forEach(({ earlier, factor }, row) => (product[earlier] -= factor * y[row]));
    return product;
  }
}
