import type { Values } from '../../program/linear-program';
import type { ConvexProgram, ConvexRow } from '../convex-program';

/** Each bound of a column that can move is added as a row, with the one factor -1 for a lower bound and 1 for an upper one. */
export function withBoundsAsRows(program: ConvexProgram): ConvexProgram {
  const rows = [...program.rows];
  const boundRow = (column: number, factor: number, constant: number): ConvexRow => ({
    constant,
    columns: [column],
    factors: [factor],
    curves: [],
    weights: [],
    isEquality: false,
  });
  program.columns.forEach(({ low, high }, j) => {
    if (low < high && low > -Infinity) rows.push(boundRow(j, -1, low));
    if (low < high && high < Infinity) rows.push(boundRow(j, 1, -high));
  });
  return { ...program, rows };
}

/** How far each column may have to move, as its start, its range and the rows' constants suggest. */
export function sizesOfColumns({ columns, rows }: ConvexProgram, start: Values): number[] {
  const sizes = start.map((value) => Math.max(1, Math.abs(value)));
  for (const { columns, factors, constant } of rows)
    columns.forEach(
      (j, k) => (sizes[j] = Math.max(sizes[j], Math.abs(constant / factors[k]) / columns.length)),
    );
  return sizes.map((size, j) => {
    const width = columns[j].implied.high - columns[j].implied.low;
    return width > 1e-9 * size ? Math.min(size, width) : size;
  });
}
