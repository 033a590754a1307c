import { type CellValue, type ErrorValue, isErrorValue } from '../workbook/cells';

export const DIV_ERROR: ErrorValue = { error: '#DIV/0!' };
export const NA_ERROR: ErrorValue = { error: '#N/A' };
export const NULL_ERROR: ErrorValue = { error: '#NULL!' };
export const NUM_ERROR: ErrorValue = { error: '#NUM!' };
export const REF_ERROR: ErrorValue = { error: '#REF!' };
export const VALUE_ERROR: ErrorValue = { error: '#VALUE!' };

export function isNotAvailable(value: unknown): boolean {
  return isErrorValue(value) && value.error === NA_ERROR.error;
}

/** The items, or else the first error among them. */
export function allOrError<T>(items: (T | ErrorValue)[]): T[] | ErrorValue {
  return items.find(isErrorValue) ?? (items as T[]);
}

/** A range's values or an array. Grids are shared and cached: never change one. */
export class Grid<T = CellValue> {
  constructor(
    readonly height: number,
    readonly width: number,
    /** Row by row. */
    readonly values: readonly T[],
    /** True for the cells of a reference, false for an array that was typed in or computed. */
    readonly isRange = false,
    /** The true size of a huge range such as `A:A`, whose blank tail is left out of `values`. */
    readonly uncut?: { height: number; width: number },
  ) {}

  static build<T>(height: number, width: number, valueAt: (row: number, column: number) => T): Grid<T> {
    const values: T[] = [];
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) values.push(valueAt(row, column));
    }
    return new Grid(height, width, values);
  }

  /** A column that functions read as they would a range. */
  static column<T>(values: readonly T[]): Grid<T> {
    return new Grid(values.length, 1, values, true);
  }

  map<U>(change: (item: T) => U): Grid<U> {
    return new Grid(this.height, this.width, this.values.map(change), this.isRange, this.uncut);
  }

  at(row: number, column: number): T {
    return this.values[row * this.width + column];
  }

  /** How many blank cells are left out of `values`. */
  get blanksLeftOut(): number {
    return this.uncut ? this.uncut.height * this.uncut.width - this.values.length : 0;
  }
}

export type Value = CellValue | Grid;

export function asGrid<T>(value: T | Grid<T>): Grid<T> {
  return value instanceof Grid ? value : new Grid(1, 1, [value]);
}

/** Excel has no NaN, no infinity and no negative zero. */
export function asExcelValue(value: CellValue): CellValue {
  if (typeof value !== 'number') return value;
  return Number.isFinite(value) ? value + 0 : NUM_ERROR;
}

/** Thrown where we cannot be sure of Excel's answer. The message follows a cell's address: "uses ...". */
export class CannotCompute extends Error {}
