import type { CellValue, ErrorValue } from '../../workbook/cells';
import { CannotCompute, Grid } from '../values';

export const EMPTY_ARRAY: ErrorValue = { error: '#CALC!' };

const MOST_ITEMS = 5_000_000;

/** A range's size as Excel sees it, with the blank tail of one such as `A:A`. */
export function sizeOf(grid: Grid<unknown>): { height: number; width: number } {
  return grid.uncut ?? grid;
}

/** The item at a place that may lie in the blank tail. */
export function itemAt(grid: Grid, row: number, column: number): CellValue {
  return row < grid.height && column < grid.width ? grid.at(row, column) : null;
}

/** As `Grid.build`, for a size that the user chose. */
export function buildGrid(
  height: number,
  width: number,
  valueAt: (row: number, column: number) => CellValue,
): Grid {
  if (height * width > MOST_ITEMS) throw new CannotCompute(`uses an array of ${height} by ${width} values`);
  return Grid.build(height, width, valueAt);
}

/** An array computed from a whole column has a tail too, and it is not blank. */
export function wholeLineRefusal(): CannotCompute {
  return new CannotCompute('uses the blank cells of a whole row or column in an array');
}

/** The grid with its blank tail, for functions that move items about. */
export function inFull(grid: Grid): Grid {
  if (!grid.uncut) return grid;
  if (!grid.isRange) throw wholeLineRefusal();
  return buildGrid(grid.uncut.height, grid.uncut.width, (row, column) => itemAt(grid, row, column));
}

/** The grids, padded so that one index means the same place in each. Undefined if their sizes differ. */
export function aligned(grids: Grid[]): Grid[] | undefined {
  const size = sizeOf(grids[0]);
  let { height, width } = grids[0];
  let isAligned = true;
  for (const grid of grids) {
    if (sizeOf(grid).height !== size.height || sizeOf(grid).width !== size.width) return undefined;
    isAligned &&= grid.height === height && grid.width === width;
    height = Math.max(height, grid.height);
    width = Math.max(width, grid.width);
  }
  if (isAligned) return grids;
  return grids.map((grid) => {
    const { values } = Grid.build(height, width, (row, column) => itemAt(grid, row, column));
    return new Grid(height, width, values, grid.isRange, grid.uncut);
  });
}

export function transposed<T>(grid: Grid<T>): Grid<T> {
  if (grid.height === 1 || grid.width === 1) return new Grid(grid.width, grid.height, grid.values);
  return Grid.build(grid.width, grid.height, (row, column) => grid.at(column, row));
}

export function rowsOf<T>(grid: Grid<T>): T[][] {
  return Array.from({ length: grid.height }, (_, row) =>
    grid.values.slice(row * grid.width, (row + 1) * grid.width),
  );
}

export function fromRows<T>(rows: T[][]): Grid<T> {
  return new Grid(rows.length, rows[0].length, rows.flat());
}
