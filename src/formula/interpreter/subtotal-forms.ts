import { type ErrorValue, type HiddenRows, isErrorValue, type Outline } from '../../workbook/cells';
import { INTEGER } from '../declaration';
import type { Vertex } from '../dependencies/vertex';
import type { Syntax } from '../syntax/syntax';
import { Grid, VALUE_ERROR } from '../values';
import { callByName, checkCutArray } from './call-function';
import {
  CANNOT_LOWER,
  firstItem,
  isGrid,
  type Items,
  known,
  lift,
  onlyItem,
  Reference,
  type Result,
} from './results';
import type { Form, Scope } from './scope';
import { type Item, Term } from './term';

/** By their numbers, from 1. SUBTOTAL has the first 11, and the last 6 take a second argument. */
const NAMES = `AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP MEDIAN MODE.SNGL
  LARGE SMALL PERCENTILE.INC QUARTILE.INC PERCENTILE.EXC QUARTILE.EXC`.split(/\s+/);
const LAST_OF_SUBTOTAL = 11;
const LAST_WITHOUT_PLACE = 13;

interface Skips {
  rows?: keyof HiddenRows;
  /** The cells that hold a subtotal themselves. */
  nested: boolean;
  errors: boolean;
}

const rowSets = new WeakMap<number[], Set<number>>();

function rowsThatAre(kind: keyof HiddenRows, sheet: string, { sheets }: Outline): Set<number> | undefined {
  const rows = sheets.find(({ name }) => name === sheet)?.hiddenRows?.[kind];
  if (rows && !rowSets.has(rows)) rowSets.set(rows, new Set(rows));
  return rows && rowSets.get(rows);
}

/** The items that count, as one column. */
function itemsIn(results: Result[], skips: Skips, { ranges }: Scope): Item[] | ErrorValue {
  const { book, source } = ranges;
  const isSubtotal = (vertex: Vertex): boolean =>
    book.formulaOf(vertex.anchor ?? vertex)?.calls.some(({ name }) => Object.hasOwn(SUBTOTAL_FORMS, name)) ??
    false;
  const items: Item[] = [];
  for (const result of results) {
    if (result instanceof Term) throw CANNOT_LOWER;
    if (!(result instanceof Reference)) return isErrorValue(result) ? result : VALUE_ERROR;
    for (const area of result.areas) {
      if (area.sheet !== result.areas[0].sheet) return VALUE_ERROR;
      const skipped = skips.rows && rowsThatAre(skips.rows, area.sheet, book.snapshot);
      const size = ranges.cutSize(area);
      for (let row = area.top; row < area.top + size.height; row++) {
        for (let column = area.left; column < area.left + size.width && !skipped?.has(row); column++) {
          const vertex = book.find(area.sheet, row, column);
          if (vertex && !(skips.nested && isSubtotal(vertex))) items.push(source.read(vertex));
        }
      }
    }
  }
  return items;
}

function summarize(number: number, items: readonly Item[], skips: Skips, rest: Items[], scope: Scope): Items {
  const name = NAMES[number - 1];
  const { algebra } = scope.ranges.source;
  const kept = skips.errors ? items.filter((item) => !isErrorValue(item)) : items;
  const mayFail = (item: Item): item is Term => skips.errors && item instanceof Term && !item.isInput;
  // Only in a sum can a number stand in for an error that is left out. Otherwise that case is the interpreter's.
  const isSum = name === 'SUM';
  const values = isSum ? kept.map((item) => (mayFail(item) ? algebra!.ifError(item, 0, false) : item)) : kept;
  const result = callByName(name, [Grid.column(values), ...rest], scope);
  const doubtful = isSum ? [] : kept.filter(mayFail);
  if (doubtful.length === 0) return result;
  return lift([result], ([item]) => algebra!.whileNoErrors(doubtful, item, 'AGGREGATE'));
}

function subtotal(code: Item, ranges: Result[], scope: Scope): Item {
  const given = INTEGER.convert(known(code));
  if (isErrorValue(given)) return given;
  const number = given > 100 ? given - 100 : given;
  if (number < 1 || number > LAST_OF_SUBTOTAL) return VALUE_ERROR;
  const skips: Skips = { rows: given > 100 ? 'hidden' : 'filtered', nested: true, errors: false };
  const items = itemsIn(ranges, skips, scope);
  return isErrorValue(items) ? items : firstItem(summarize(number, items, skips, [], scope));
}

function aggregate([code, options, ...args]: Syntax[], scope: Scope): Items {
  const [number, option] = [code, options].map((arg) =>
    INTEGER.convert(known(onlyItem(scope.items(arg), 'gives AGGREGATE an array of options'))),
  );
  if (isErrorValue(number)) return number;
  if (isErrorValue(option)) return option;
  const takesPlace = number > LAST_WITHOUT_PLACE;
  if (number < 1 || number > NAMES.length || option < 0 || option > 7 || (takesPlace && args.length !== 2))
    return VALUE_ERROR;
  const skips: Skips = {
    rows: option & 1 ? 'hidden' : undefined,
    nested: option < 4,
    errors: (option & 2) > 0,
  };
  if (!takesPlace) {
    const items = itemsIn(
      args.map((arg) => scope.evaluate(arg)),
      skips,
      scope,
    );
    return isErrorValue(items) ? items : summarize(number, items, skips, [], scope);
  }
  const sample = scope.forcingArrays().evaluate(args[0]);
  if (isGrid(sample)) checkCutArray('AGGREGATE', sample);
  const items =
    sample instanceof Reference ? itemsIn([sample], skips, scope) : isGrid(sample) ? sample.values : [sample];
  return isErrorValue(items) ? items : summarize(number, items, skips, [scope.items(args[1])], scope);
}

/** They choose the cells that count, and hand those to SUM and its kin, which the graph can read. */
export const SUBTOTAL_FORMS: Record<string, Form> = {
  AGGREGATE: { arity: [3, 255], evaluate: aggregate },
  SUBTOTAL: {
    arity: [2, 255],
    evaluate([code, ...args], scope) {
      const ranges = args.map((arg) => scope.evaluate(arg));
      return lift([scope.items(code)], ([item]) => subtotal(item, ranges, scope));
    },
  },
};
