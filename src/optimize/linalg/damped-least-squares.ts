import type { Work } from '../work';
import { AugmentedSystem } from './augmented-system';
import type { SparseRows } from './sparse-rows';
import { addTo, dot, norm, zeros, type Vector } from './vectors';

/**
 * Prepares to minimize `‖r + J x‖² + Σ (damping[j] x[j])²` for any r. The columns of J are of length 1 or 0.
 * A variable with infinite damping stays at 0.
 */
export type DampedLeastSquares = (
  jacobian: SparseRows,
  damping: Vector,
  work: Work,
) => (residuals: Vector) => Vector;

/** QR keeps twice the digits, so it is preferred while it is `cheap`. Up to `most`, it is the last resort. */
const QR_OPERATIONS = { cheap: 5e6, most: 4e8 };
/** Keeps columns that depend on each other solvable. */
const LEAST_DAMPING = { qr: 1e-12, sparse: 1e-7 };

/** For Jacobians of one pattern. Undefined where they are too large and too dense. */
export function dampedLeastSquares(pattern: SparseRows, width: number): DampedLeastSquares | undefined {
  const height = pattern.starts.length - 1;
  const operations = (height + width) * width ** 2;
  const isSparse = operations > QR_OPERATIONS.cheap && pattern.columns.length < 0.3 * height * width;
  const system = isSparse && AugmentedSystem.of(pattern, width, new Array<boolean>(height).fill(true));
  if (!system) return operations <= QR_OPERATIONS.most ? byQr : undefined;
  return ({ values }, damping, work) => {
    const squares = damping.map((each) => Math.min(Math.max(each, LEAST_DAMPING.sparse) ** 2, 1e100));
    const solve = system.factored(values, squares, zeros(height).fill(1));
    work.operations += system.operations.factor;
    return (residuals) =>
      solve(zeros(width), residuals).x.map((value, j) => (damping[j] < Infinity ? -value : 0));
  };
}

/** Modified Gram-Schmidt, with the right side treated as one more column, which is stable (Björck, 1967). */
const byQr: DampedLeastSquares = ({ starts, columns, values }, damping, work) => {
  const height = starts.length - 1;
  const moving = [...damping.keys()].filter((j) => damping[j] < Infinity);
  const byVariable: (Vector | undefined)[] = damping.map(() => undefined);
  const basis = moving.map((j, k) => {
    const column = (byVariable[j] = zeros(height + moving.length));
    column[height + k] = Math.max(damping[j], LEAST_DAMPING.qr);
    return column;
  });
  for (let i = 0; i < height; i++) {
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) {
      const column = byVariable[columns[entry]];
      if (column) column[i] = values[entry];
    }
  }
  /** Takes the first `count` of the basis out of a column, and returns how much of each there was. */
  const reduce = (column: Vector, count: number): Vector =>
    basis.slice(0, count).map((unit) => {
      const share = dot(unit, column);
      addTo(column, -share, unit);
      return share;
    });
  const triangle = basis.map((column, k) => {
    const shares = reduce(column, k);
    const length = norm(column);
    for (let i = 0; i < column.length; i++) column[i] /= length;
    return [...shares, length];
  });
  work.operations += 2 * (height + moving.length) * (moving.length + 3) ** 2;

  return (residuals) => {
    const shares = reduce(residuals.concat(zeros(moving.length)), moving.length);
    const x = zeros(damping.length);
    for (let k = moving.length - 1; k >= 0; k--) {
      x[moving[k]] = -shares[k] / triangle[k][k];
      addTo(shares, x[moving[k]], triangle[k]);
    }
    return x;
  };
};
