import type { IterationLimits } from '../../expression/fixed-point';
import { totalCells } from '../../workbook/address';
import type { Area, Cell, CellValue } from '../../workbook/cells';
import type { Declaration } from '../declaration';
import type { Vertex } from '../dependencies/vertex';
import type { Operator } from '../syntax/syntax';
import { CannotCompute, Grid, NA_ERROR } from '../values';
import { type Item, Term } from './term';

export type Items = Item | Grid<Item>;

/** Of a call. One that was left empty is `undefined`. */
export type Arguments = (Items | undefined)[];

export class Reference {
  constructor(
    readonly areas: Area[],
    /** The `areaKey` of a reference such as `$A$1:$A$9`, which copies of its formula read too. */
    readonly key?: string,
  ) {}

  get cellCount(): number {
    return totalCells(this.areas);
  }
}

export type Result = Items | Reference;

/** Where a formula gets its cells' values from. */
export interface Source {
  read(vertex: Vertex): Item;
  /** The result of an array formula. */
  spill(anchor: Vertex): Grid<Item>;
  /** Present where `read` gives Terms. */
  algebra?: Algebra;
  /** Moves each feedback cell off its converged value, by this share of what Excel's iteration may leave. */
  circleShift?: (cell: Cell) => number;
}

/** What becomes of operations on Terms. Each may throw CannotLower. */
export interface Algebra {
  operate(operator: Operator, a: Item, b: Item, snaps: boolean): Item;
  call(name: string, declaration: Declaration, args: Arguments): Items;
  choose(condition: Term, ifTrue: Item, ifFalse: Item): Item;
  ifError(value: Term, otherwise: Item, onlyNotAvailable: boolean): Item;
  /** INDEX or CHOOSE with a row or column that varies. */
  pick(grid: Grid<Item>, row: Item, column: Item, zeroMeansAll: boolean): Item;
  /** OFFSET from one cell to one cell, by rows or columns that vary. */
  offset(start: Cell, down: Item, across: Item): Item;
  /** What the function `name` gives so long as none of the items is an error. Elsewhere the interpreter answers. */
  whileNoErrors(items: Term[], result: Item, name: string): Item;
  /** The values that `iterate` converges to. */
  fixedPoint(start: readonly number[], iterate: (values: Item[]) => Item[], limits: IterationLimits): Item[];
}

/** The formula cannot be written as Terms, and is left to the interpreter. A message names the cause. */
export class CannotLower extends Error {}
export const CANNOT_LOWER = new CannotLower();

export function known(item: Item): CellValue {
  if (item instanceof Term) throw CANNOT_LOWER;
  return item;
}

export function isGrid(result: Result | undefined): result is Grid<Item> {
  return result instanceof Grid;
}

export function hasTerms(items: Items | undefined): boolean {
  return items instanceof Grid ? items.values.some((item) => item instanceof Term) : items instanceof Term;
}

export function firstItem(items: Items): Item {
  return isGrid(items) ? items.values[0] : items;
}

/** An array of several items is refused, with this cause. */
export function onlyItem(items: Items, cause: string): Item {
  if (isGrid(items) && items.values.length > 1) throw new CannotCompute(cause);
  return firstItem(items);
}

const MAX_ITEMS = 10_000_000;

export function checkSize(height: number, width: number): void {
  if (height * width > MAX_ITEMS) throw new CannotCompute('works on an array that is too large');
}

/** A single row or column repeats without end; past any other edge is #N/A. */
export function broadcastAt(items: Items, row: number, column: number): Item {
  if (!isGrid(items)) return items;
  const r = items.height === 1 ? 0 : row;
  const c = items.width === 1 ? 0 : column;
  return r < items.height && c < items.width ? items.at(r, c) : NA_ERROR;
}

/** Applies `compute` item by item. The list that it gets is reused. */
export function lift(args: readonly Items[], compute: (items: Item[]) => Item): Items {
  const grids = args.filter(isGrid);
  if (grids.length === 0) return compute(args as Item[]);
  const height = Math.max(...grids.map((grid) => grid.height));
  const width = Math.max(...grids.map((grid) => grid.width));
  checkSize(height, width);
  const items: Item[] = [];
  const values: Item[] = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      for (let i = 0; i < args.length; i++) items[i] = broadcastAt(args[i], row, column);
      values.push(compute(items));
    }
  }
  return new Grid(height, width, values, false, grids.find((grid) => grid.uncut)?.uncut);
}
