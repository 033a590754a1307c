/** Dynamic arrays: functions that choose, order and rearrange rows and columns. */
import { type CellValue, isErrorValue } from '../../workbook/cells';
import { toBoolean } from '../coerce';
import {
  ARRAY,
  ARRAY_OF_NUMBERS,
  arrayOf,
  BOOLEAN,
  type Declaration,
  type Declarations,
  fixed,
  INTEGER,
  NUMBER,
  skippable,
  VALUE,
  variadic,
} from '../declaration';
import { allOrError, Grid, NA_ERROR, type Value, VALUE_ERROR } from '../values';
import {
  buildGrid,
  EMPTY_ARRAY,
  fromRows,
  inFull,
  itemAt,
  rowsOf,
  sizeOf,
  transposed,
  wholeLineRefusal,
} from './grids';
import { ERROR_CODES } from './logic';
import { compareKeys } from './searches';

type Lines = CellValue[][];

function linesOf(grid: Grid, byColumn: boolean): Lines {
  return rowsOf(byColumn ? transposed(inFull(grid)) : inFull(grid));
}

function fromLines(lines: Lines, byColumn: boolean): Value {
  if (lines.length === 0) return EMPTY_ARRAY;
  return byColumn ? transposed(fromRows(lines)) : fromRows(lines);
}

/** Whether `keys` has an item for each of the grid's columns, or each of its rows; undefined if neither. */
function runsAcross(keys: Grid, grid: Grid): boolean | undefined {
  const { height, width } = sizeOf(keys);
  if (width === 1 && height === sizeOf(grid).height) return false;
  return height === 1 && width === sizeOf(grid).width ? true : undefined;
}

function filter(grid: Grid, include: Grid, ifEmpty: Value): Value {
  const byColumn = runsAcross(include, grid);
  if (byColumn === undefined) return VALUE_ERROR;
  const truths = allOrError(include.values.map(toBoolean));
  if (isErrorValue(truths)) return truths;
  if (include.uncut && !include.isRange && truths.at(-1)) throw wholeLineRefusal();
  const kept = [...truths.keys()].filter((i) => truths[i]);
  if (kept.length === 0) return ifEmpty;
  return byColumn
    ? buildGrid(sizeOf(grid).height, kept.length, (row, column) => itemAt(grid, row, kept[column]))
    : buildGrid(kept.length, sizeOf(grid).width, (row, column) => itemAt(grid, kept[row], column));
}

const errorRank = (value: CellValue): number =>
  isErrorValue(value) ? (ERROR_CODES.get(value.error) ?? 99) : 0;

/** Errors come after every value, by their ERROR.TYPE, and blanks last in either order. */
function compareForSort(a: CellValue, b: CellValue, order: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (isErrorValue(a) || isErrorValue(b)) return order * (errorRank(a) - errorRank(b));
  return order * compareKeys(a, b);
}

function sorted(grid: Grid, keys: [values: readonly CellValue[], order: number][], byColumn: boolean): Value {
  if (keys.some(([, order]) => Math.abs(order) !== 1)) return VALUE_ERROR;
  const lines = linesOf(grid, byColumn);
  const places = [...lines.keys()].sort((i, j) =>
    keys.reduce((result, [values, order]) => result || compareForSort(values[i], values[j], order), 0),
  );
  return fromLines(
    places.map((i) => lines[i]),
    byColumn,
  );
}

function sort(grid: Grid, positions: number[], orders: number[], byColumn: boolean): Value {
  const crossLines = linesOf(grid, !byColumn);
  const keys = positions.map((position) => crossLines[Math.trunc(position) - 1]);
  if (keys.some((key) => !key) || (orders.length !== 1 && orders.length !== keys.length)) return VALUE_ERROR;
  return sorted(
    grid,
    keys.map((key, i) => [key, orders[i] ?? orders[0]]),
    byColumn,
  );
}

/** `rest` is keys and orders in turn; the last order may be left out. */
function sortBy(grid: Grid, rest: [Grid][]): Value {
  const byColumn = runsAcross(rest[0][0], grid);
  const keys: [readonly CellValue[], number][] = [];
  for (let i = 0; i < rest.length; i += 2) {
    const order = INTEGER.convert(rest[i + 1]?.[0].values[0] ?? 1);
    if (isErrorValue(order)) return order;
    if (runsAcross(rest[i][0], grid) !== byColumn) return VALUE_ERROR;
    keys.push([inFull(rest[i][0]).values, order]);
  }
  return byColumn === undefined ? VALUE_ERROR : sorted(grid, keys, byColumn);
}

function unique(grid: Grid, byColumn: boolean, exactlyOnce: boolean): Value {
  const groups = new Map<string, { line: CellValue[]; count: number }>();
  for (const line of linesOf(grid, byColumn)) {
    const key = JSON.stringify(line).toLowerCase();
    const group = groups.get(key);
    if (group) group.count++;
    else groups.set(key, { line, count: 1 });
  }
  const kept = [...groups.values()].filter(({ count }) => count === 1 || !exactlyOnce);
  return fromLines(
    kept.map(({ line }) => line),
    byColumn,
  );
}

function sequence(height: number, width: number, start: number, step: number): Value {
  if (height < 0 || width < 0) return VALUE_ERROR;
  if (height === 0 || width === 0) return EMPTY_ARRAY;
  return buildGrid(height, width, (row, column) => start + (row * width + column) * step);
}

/** TAKE and DROP. `keep` gives the arguments of `slice` for a count, which is negative from the end. */
function cutting(keep: (count: number) => [number, number?]): Declaration {
  const count = skippable(INTEGER, undefined);
  const cut = <T>(items: T[], by: number | undefined): T[] =>
    by === undefined ? items : items.slice(...keep(by));
  return fixed([ARRAY, count, count], (grid, rows, columns) => {
    const lines = cut(linesOf(grid, false), rows).map((line) => cut(line, columns));
    return lines[0]?.length ? fromRows(lines) : EMPTY_ARRAY;
  });
}

function choosing(byColumn: boolean): Declaration {
  return variadic([ARRAY], [ARRAY], (grid, lists) => {
    const lines = linesOf(grid, byColumn);
    const places = allOrError(lists.flatMap(([list]) => list.values.map((item) => INTEGER.convert(item))));
    if (isErrorValue(places)) return places;
    const chosen = places.map((place) => lines[place < 0 ? lines.length + place : place - 1]);
    return chosen.every(Boolean) ? fromLines(chosen, byColumn) : VALUE_ERROR;
  });
}

function stacking(byColumn: boolean): Declaration {
  return variadic([], [arrayOf(VALUE)], (groups) => {
    const lines = groups.flatMap(([value]) => (value instanceof Grid ? linesOf(value, byColumn) : [[value]]));
    const length = lines.reduce((longest, line) => Math.max(longest, line.length), 0);
    const padded = lines.map((line) =>
      Array.from({ length }, (_, i) => (i < line.length ? line[i] : NA_ERROR)),
    );
    return fromLines(padded, byColumn);
  });
}

const NO = skippable(BOOLEAN, false);

function flattening(isRow: boolean): Declaration {
  return fixed([ARRAY, skippable(INTEGER, 0), NO], (grid, ignore, byColumn) => {
    if (ignore < 0 || ignore > 3) return VALUE_ERROR;
    const isKept = (item: CellValue): boolean =>
      !(item === null ? ignore % 2 === 1 : isErrorValue(item) && ignore >= 2);
    return fromLines(
      linesOf(grid, byColumn)
        .flat()
        .filter(isKept)
        .map((item) => [item]),
      isRow,
    );
  });
}

const ONES = skippable<number[], number[]>(ARRAY_OF_NUMBERS, [1]);

export const ARRAYS: Declarations = {
  CHOOSECOLS: choosing(true),
  CHOOSEROWS: choosing(false),
  DROP: cutting((count) => (count < 0 ? [0, count] : [count])),
  FILTER: fixed([ARRAY, ARRAY, skippable(VALUE, EMPTY_ARRAY)], filter),
  HSTACK: stacking(true),
  SEQUENCE: fixed(
    [skippable(INTEGER, 1), skippable(INTEGER, 1), skippable(NUMBER, 1), skippable(NUMBER, 1)],
    sequence,
  ),
  SORT: fixed([ARRAY, ONES, ONES, NO], sort),
  SORTBY: variadic([ARRAY], [ARRAY], sortBy),
  TAKE: cutting((count) => (count < 0 ? [count] : [0, count])),
  TOCOL: flattening(false),
  TOROW: flattening(true),
  UNIQUE: fixed([ARRAY, NO, NO], unique),
  VSTACK: stacking(false),
};
