import { minimumDegree, type Elimination } from './minimum-degree';
import { type SparseRows, startsOf } from './sparse-rows';
import { zeros, type Vector } from './vectors';

const MOST_OPERATIONS = 2e8;
/** A row with next to no diagonal is a poor pivot until its columns are gone, so it waits for those this sparse. */
const HANDICAP = 50;
/** A pivot below this share of the terms that made it is rounding, as that of a redundant row is. */
const LEAST_PIVOT = 1e-14;

interface Solution {
  x: Vector;
  y: Vector;
}

export type SolveAugmented = (top: Vector, bottom: Vector) => Solution;

/**
 * Solves `[D Aᵀ; A -E] [x; y] = [top; bottom]` for a sparse A and positive diagonals D and E. Such a matrix has
 * a factor L Δ Lᵀ in any order of its pivots (Vanderbei, 1995), so the order is chosen once, to keep L sparse.
 */
export class AugmentedSystem {
  /** The arithmetic of a factorization and of a solve. */
  readonly operations: { factor: number; solve: number };
  /** The pattern of L by columns, without its unit diagonal. */
  private readonly lower: { starts: Int32Array; rows: Int32Array };
  /** For each row of L, the columns that have an entry in it. */
  private readonly earlier: number[][];
  private readonly entryOf: Int32Array;

  /** Undefined where the factor would be too dense. `isLoose` says which rows have a sizable E. */
  static of(pattern: SparseRows, width: number, isLoose: boolean[]): AugmentedSystem | undefined {
    const elimination = minimumDegree(
      [...zeros(width), ...isLoose.map((loose) => (loose ? 0 : HANDICAP))],
      (join) => forEachEntry(pattern, (row, column) => join(width + row, column)),
      MOST_OPERATIONS,
    );
    return elimination && new AugmentedSystem(pattern, width, elimination);
  }

  private constructor(
    pattern: SparseRows,
    private readonly width: number,
    private readonly elimination: Elimination,
  ) {
    const { columns, placeOf } = elimination;
    const starts = startsOf(columns);
    const count = starts[columns.length];
    this.lower = { starts, rows: new Int32Array(count) };
    this.earlier = columns.map(() => []);
    columns.forEach((column, k) => {
      this.lower.rows.set(column, starts[k]);
      for (const row of column) this.earlier[row].push(k);
    });
    this.entryOf = new Int32Array(pattern.columns.length);
    forEachEntry(pattern, (row, column, entry) => {
      const [a, b] = [placeOf[width + row], placeOf[column]];
      this.entryOf[entry] = starts[Math.min(a, b)] + columns[Math.min(a, b)].indexOf(Math.max(a, b));
    });
    const solve = 4 * count + 30 * columns.length;
    this.operations = { factor: 2 * elimination.operations + 2 * solve, solve };
  }

  /** `entries` are those of A, in the order of its pattern. */
  factored(entries: Float64Array, d: Vector, e: Vector): SolveAugmented {
    const { width, earlier, entryOf } = this;
    const { starts, rows } = this.lower;
    const [values, pivots] = [new Float64Array(rows.length), new Float64Array(earlier.length)];
    for (let entry = 0; entry < entries.length; entry++) values[entryOf[entry]] = entries[entry];
    const next = starts.slice();
    const column = new Float64Array(pivots.length);
    this.elimination.order.forEach((node, j) => {
      let pivot = node < width ? d[node] : -e[node - width];
      let terms = Math.abs(pivot);
      for (let at = starts[j]; at < starts[j + 1]; at++) column[rows[at]] = values[at];
      for (const k of earlier[j]) {
        const entry = values[next[k]++];
        const weight = entry * pivots[k];
        pivot -= weight * entry;
        terms += Math.abs(weight * entry);
        for (let at = next[k], end = starts[k + 1]; at < end; at++) column[rows[at]] -= weight * values[at];
      }
      const sign = node < width ? 1 : -1;
      pivots[j] = sign * (Math.max(sign * pivot, LEAST_PIVOT * terms) || 1);
      for (let at = starts[j]; at < starts[j + 1]; at++) values[at] = column[rows[at]] / pivots[j];
    });
    return (top, bottom) => this.solve(values, pivots, top, bottom);
  }

  private solve(values: Float64Array, pivots: Float64Array, top: Vector, bottom: Vector): Solution {
    const { width } = this;
    const { order, placeOf } = this.elimination;
    const { starts, rows } = this.lower;
    const z = pivots.slice();
    for (let j = 0; j < z.length; j++) z[j] = order[j] < width ? top[order[j]] : bottom[order[j] - width];
    for (let j = 0; j < z.length; j++)
      for (let at = starts[j]; at < starts[j + 1]; at++) z[rows[at]] -= values[at] * z[j];
    for (let j = z.length - 1; j >= 0; j--) {
      let sum = z[j] / pivots[j];
      for (let at = starts[j]; at < starts[j + 1]; at++) sum -= values[at] * z[rows[at]];
      z[j] = sum;
    }
    return { x: top.map((_, k) => z[placeOf[k]]), y: bottom.map((_, i) => z[placeOf[width + i]]) };
  }
}

function forEachEntry(
  { starts, columns }: SparseRows,
  visit: (row: number, column: number, entry: number) => void,
): void {
  for (let row = 0; row + 1 < starts.length; row++)
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) visit(row, columns[entry], entry);
}
