import { parseNumber } from '../../coerce';
import type { Declaration } from '../../declaration';
import { sizeOf } from '../../functions/grids';
import { FUNCTIONS } from '../../functions/registry';
import { invoke } from '../../invoke';
import { type Arguments, hasTerms, isGrid, type Items } from '../../interpreter/results';
import { type Item, Term } from '../../interpreter/term';
import { Grid, NA_ERROR, type Value } from '../../values';
import { choose, lookUp, type Pieces, stepwise } from '../choices';
import { isAmount, isMixed } from '../items';
import type { TermBuilder } from '../term-builder';
import type { Lowering, Lowerings } from './lowering';

/** Each threshold costs two calls of the library, and each of those may read them all. */
const MOST_THRESHOLDS = 2000;

/** For a function that hands items on without a look at them, except in the arguments that it examines. */
function moving(examined: (args: Arguments) => Arguments): Lowering {
  return (args, terms, declaration) =>
    examined(args).some(hasTerms) ? undefined : invoke(declaration, args as Value[], terms.date1904);
}

/** Many formulas search one large range. */
const piecesByGrid = new WeakMap<
  Grid<Item>,
  { declaration: Declaration; args: Arguments; pieces?: Pieces }[]
>();

/**
 * A call in which one argument varies, and is only ever compared with the numbers in `keys`, as a step function
 * of that argument. The library itself says what it gives on each of those numbers, and between them.
 */
export function byThresholds(
  terms: TermBuilder,
  declaration: Declaration,
  args: Arguments,
  position: number,
  keys: () => readonly Item[],
): Item | undefined {
  const key = args[position];
  const grid = args.find(isGrid);
  if (!(key instanceof Term) || key.isBoolean || !grid) return undefined;
  const known = piecesByGrid.get(grid) ?? [];
  const isSameCall = (other: (typeof known)[number]): boolean =>
    other.declaration === declaration &&
    other.args.length === args.length &&
    args.every((arg, i) => (i === position ? other.args[i] instanceof Term : arg === other.args[i]));
  let found = known.find(isSameCall);
  if (!found) {
    const valueAt = (x: number): Items =>
      invoke(declaration, args.map((arg, i) => (i === position ? x : arg)) as Value[], terms.date1904);
    found = { declaration, args, pieces: piecesOf(keys(), valueAt) };
    piecesByGrid.set(grid, [found, ...known.slice(0, 7)]);
  }
  return found.pieces && stepwise(terms, key, found.pieces);
}

function piecesOf(keys: readonly Item[], valueAt: (x: number) => Items): Pieces | undefined {
  // The conditions of COUNTIF take the text "5" for the number.
  const numbers = keys.map((key) => (typeof key === 'string' ? parseNumber(key) : key));
  const thresholds = [...new Set(numbers.filter((key) => typeof key === 'number'))].sort((a, b) => a - b);
  if (thresholds.length > MOST_THRESHOLDS) return undefined;
  const samples = thresholds.flatMap((threshold, i) => [
    threshold,
    i + 1 < thresholds.length ? threshold / 2 + thresholds[i + 1] / 2 : Number.MAX_VALUE,
  ]);
  const items = [-Number.MAX_VALUE, ...samples].map(valueAt);
  return items.some(isGrid) ? undefined : { thresholds, items: items as Item[] };
}

/** The position of the first item that equals the key, where the items may vary. */
function firstEqual(terms: TermBuilder, key: Items | undefined, line: Items | undefined): Item | undefined {
  if (!isGrid(line) || Math.min(line.height, line.width) > 1 || !isAmount(key)) return undefined;
  if (!line.values.every(isAmount) || !terms.mayCompare(line.values.length)) return undefined;
  // A search passes over an error.
  return line.values.reduceRight<Item>(
    (later, item, i) => choose(terms, terms.tentative(terms.compare('=', item, key)), i + 1, later),
    NA_ERROR,
  );
}

/** A search for the first argument among `keysOf` the others. `examined` are the rest that must be fixed. */
function search(
  keysOf: (args: Arguments) => Items | undefined,
  examined: (args: Arguments) => Arguments,
): Lowering {
  return (args, terms, declaration) => {
    const keys = keysOf(args);
    if (hasTerms(keys) || examined(args).some(hasTerms)) return undefined;
    if (!hasTerms(args[0])) return invoke(declaration, args as Value[], terms.date1904);
    return isGrid(keys) ? byThresholds(terms, declaration, args, 0, () => keys.values) : undefined;
  };
}

const firstLines = [new WeakMap<Grid<Item>, Grid<Item>>(), new WeakMap<Grid<Item>, Grid<Item>>()];

/** The first row or column, in which a table's keys stand. */
function firstLineOf(table: Items | undefined, isVertical: boolean): Items | undefined {
  if (!isGrid(table)) return table;
  const lines = firstLines[Number(isVertical)];
  if (!lines.has(table))
    lines.set(
      table,
      Grid.build(isVertical ? table.height : 1, isVertical ? 1 : table.width, (r, c) => table.at(r, c)),
    );
  return lines.get(table);
}

const searchInLine = search(
  ([, line]) => line,
  (args) => args.slice(2),
);

const match: Lowering = (args, terms, declaration) =>
  searchInLine(args, terms, declaration) ?? (args[2] === 0 ? firstEqual(terms, args[0], args[1]) : undefined);

function tableLookup(isVertical: boolean): Lowering {
  const withFixedKeys = search(
    ([, table]) => firstLineOf(table, isVertical),
    (args) => args.slice(2),
  );
  return (args, terms, declaration) => {
    const lowered = withFixedKeys(args, terms, declaration);
    const [key, table, position, isSorted = args.length < 4] = args;
    if (lowered !== undefined || !isGrid(table) || table.uncut || !isAmount(position)) return lowered;
    if ((typeof isSorted !== 'boolean' && typeof isSorted !== 'number') || isMixed(key)) return undefined;
    const found = match(
      [key, firstLineOf(table, isVertical), isSorted ? 1 : 0],
      terms,
      FUNCTIONS.get('MATCH')!,
    );
    if (!isAmount(found)) return undefined;
    return isVertical ? lookUp(terms, table, found, position) : lookUp(terms, table, position, found);
  };
}

const crossLookupWithFixedKeys = search(
  ([, keys]) => keys,
  (args) => args.slice(4),
);

const crossLookup: Lowering = (args, terms, declaration) => {
  const lowered = crossLookupWithFixedKeys(args, terms, declaration);
  const [key, keys, results] = args;
  if (lowered !== undefined || args.length > 3 || !isGrid(keys) || !isGrid(results)) return lowered;
  if (keys.height !== results.height || keys.width !== results.width || keys.uncut) return undefined;
  const found = firstEqual(terms, key, keys);
  return found === undefined
    ? found
    : lookUp(terms, new Grid(results.values.length, 1, results.values), found, 1);
};

const MOVING_FIRST = moving((args) => args.slice(1));
const MOVING_ALL = moving(() => []);
const PADDING = moving((args) => args.slice(1, 2));
const TO_LINE = moving((args) => (args[1] === undefined ? args.slice(2) : args));

export const LOOKUPS: Lowerings = {
  HLOOKUP: tableLookup(false),
  LOOKUP: search(
    ([, table]) => firstLineOf(table, isGrid(table) && sizeOf(table).height >= sizeOf(table).width),
    () => [],
  ),
  MATCH: match,
  VLOOKUP: tableLookup(true),
  XLOOKUP: crossLookup,
  XMATCH: (args, terms, declaration) =>
    searchInLine(args, terms, declaration) ??
    (args.length === 2 ? firstEqual(terms, args[0], args[1]) : undefined),

  CHOOSECOLS: MOVING_FIRST,
  CHOOSEROWS: MOVING_FIRST,
  DROP: MOVING_FIRST,
  EXPAND: moving((args) => args.slice(1, 3)),
  FILTER: moving(([, include]) => [include]),
  HSTACK: MOVING_ALL,
  SORTBY: MOVING_FIRST,
  TAKE: MOVING_FIRST,
  TOCOL: TO_LINE,
  TOROW: TO_LINE,
  TRANSPOSE: MOVING_ALL,
  VSTACK: MOVING_ALL,
  WRAPCOLS: PADDING,
  WRAPROWS: PADDING,
};
