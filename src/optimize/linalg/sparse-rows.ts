import type { SparseRows } from '../../expression/derivatives/sparse-jacobian';
import { zeros, type Vector } from './vectors';

export type { SparseRows };

/** Where each list starts once all are laid end to end, and then where the last one ends. */
export function startsOf(lists: readonly ArrayLike<unknown>[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, i) => (starts[i + 1] = starts[i] + length));
  return starts;
}

/** A x. */
export function times({ starts, columns, values }: SparseRows, x: Vector): Vector {
  const product = zeros(starts.length - 1);
  for (let i = 0; i < product.length; i++) {
    let sum = 0;
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) sum += values[entry] * x[columns[entry]];
    product[i] = sum;
  }
  return product;
}

/** `target += factor * Aᵀ y`, in place. Returns the target. */
export function addTransposed(target: Vector, factor: number, matrix: SparseRows, y: Vector): Vector {
  const { starts, columns, values } = matrix;
  for (let i = 0; i < y.length; i++) {
    const weight = factor * y[i];
    for (let entry = starts[i]; entry < starts[i + 1]; entry++)
      target[columns[entry]] += weight * values[entry];
  }
  return target;
}

/** The length of each column, even where its square would overflow. */
export function columnNorms({ columns, values }: SparseRows, width: number): Vector {
  const [most, sums] = [zeros(width), zeros(width)];
  for (let entry = 0; entry < values.length; entry++)
    most[columns[entry]] = Math.max(most[columns[entry]], Math.abs(values[entry]));
  for (let entry = 0; entry < values.length; entry++)
    sums[columns[entry]] += (values[entry] / (most[columns[entry]] || 1)) ** 2;
  return sums.map((sum, j) => most[j] * Math.sqrt(sum));
}
