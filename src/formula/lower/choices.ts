/** Terms that are one of several items: by a condition, by a position in a table, or by a search for a key. */
import type { LookupTable, NodeId } from '../../expression/graph';
import { withoutIdleThresholds } from '../../expression/tables';
import { isErrorValue } from '../../workbook/cells';
import { toBoolean } from '../coerce';
import { type Cases, forEachCase, type Item, Term, type TermDetails, zeroIfBlank } from '../interpreter/term';
import { Grid, isNotAvailable } from '../values';
import { isExact, isMixed, typeOf } from './items';
import { MAX_CASES, type TermBuilder, TEXT_CAUSE } from './term-builder';

/** What is known of the items to choose among. */
class Options {
  readonly type: string;
  /** Some item is neither of that type nor an error. It is NaN in the graph. */
  readonly hasOthers: boolean;
  private readonly details: TermDetails;
  private readonly cases?: Omit<Cases, 'chooseAmong'>;

  constructor(readonly items: readonly Item[]) {
    const isBoolean =
      !items.some((item) => typeOf(item) === 'number') && items.some((item) => typeOf(item) === 'boolean');
    this.type = isBoolean ? 'boolean' : 'number';
    this.hasOthers = items.some((item) => typeOf(item) !== this.type && !isErrorValue(item));
    this.details = { isBoolean, isExact: items.every(isExact) };
    const mixed = this.hasOthers || items.some(isMixed);
    const count = items.reduce<number>((total, item) => total + (casesOf(item)?.count ?? 1), 0);
    const matters = mixed || items.some((item) => isNotAvailable(item) || casesOf(item));
    if (matters && count <= MAX_CASES) this.cases = { items, count, isMixed: mixed };
  }

  /** NaN for an item that varies. */
  valueOf(item: Item): number {
    return typeof item === this.type ? Number(item) : NaN;
  }

  varies(item: Item): item is Term {
    return item instanceof Term && typeOf(item) === this.type;
  }

  /** `node` is the chosen item, by the values of `keys`. */
  chosen(
    terms: TermBuilder,
    node: NodeId,
    keys: Item[],
    chooseAmong: Cases['chooseAmong'],
    more?: TermDetails,
  ): Item {
    const { isBoolean } = this.details;
    if (this.hasOthers) terms.cause ||= TEXT_CAUSE;
    return terms.itemOf(this.hasOthers ? terms.graph.apply('tentative', node) : node, {
      isBoolean,
      isExact: this.details.isExact && !this.hasOthers && keys.every(isExact),
      cases: this.cases && { ...this.cases, chooseAmong },
      ...more,
    });
  }
}

function casesOf(item: Item): Cases | undefined {
  return item instanceof Term ? item.cases : undefined;
}

/** The item as IF reads its condition. */
export function truthOf(terms: TermBuilder, condition: Item): Item {
  return forEachCase(condition, (item) => {
    if (!(item instanceof Term)) return toBoolean(item);
    return item.isBoolean ? item : terms.compare('<>', zeroIfBlank(item), 0);
  });
}

export function choose(terms: TermBuilder, condition: Item, ifTrue: Item, ifFalse: Item): Item {
  const truth = truthOf(terms, condition);
  if (!(truth instanceof Term)) return isErrorValue(truth) ? truth : truth ? ifTrue : ifFalse;
  const options = new Options([ifTrue, ifFalse]);
  const [a, b] = options.items.map((item) =>
    options.varies(item) ? item.node : terms.graph.constant(options.valueOf(item)),
  );
  const node = terms.graph.select(truth.node, a, b);
  return options.chosen(terms, node, [truth], ([x, y]) => choose(terms, truth, x, y));
}

interface Entries {
  options: Options;
  table: LookupTable;
  varying: NodeId[];
  /** Only for a table that is too large to follow case by case. */
  withZeroForBlank?: Grid<Item>;
}

/** Many formulas look into one large table. A grid's Terms all belong to one graph. */
const entriesOfGrid = new WeakMap<Grid<Item>, Entries>();

function entriesOf(grid: Grid<Item>): Entries {
  let entries = entriesOfGrid.get(grid);
  if (!entries) {
    const { height, width, values: items } = grid;
    const options = new Options(items);
    const varying: NodeId[] = [];
    const operandAt = items.map((item) => (options.varies(item) ? 1 + varying.push(item.node) : -1));
    const values = items.map((item) => options.valueOf(item));
    const hasBlanks = items.length > MAX_CASES && items.includes(null);
    entries = {
      options,
      table: { height, width, values, ...(varying.length > 0 && { operandAt }) },
      varying,
      withZeroForBlank: hasBlanks ? new Grid(height, width, items.map(zeroIfBlank)) : undefined,
    };
    entriesOfGrid.set(grid, entries);
  }
  return entries;
}

/** The entry at a row and column, which count from 1. Anywhere outside the grid is an error. */
export function lookUp(terms: TermBuilder, grid: Grid<Item>, row: Item, column: Item): Item {
  const { options, table, varying, withZeroForBlank } = entriesOf(grid);
  const keys = [row, column].map((position) => terms.sum([position]));
  const node = terms.graph.lookup([...keys.map((key) => terms.nodeOf(key)), ...varying], table);
  const chooseAmong = (items: Item[]): Item =>
    lookUp(terms, new Grid(grid.height, grid.width, items), row, column);
  return options.chosen(terms, node, keys, chooseAmong, {
    zeroIfBlank: withZeroForBlank && lookUp(terms, withZeroForBlank, row, column),
  });
}

/** A step function of a key: the items stand for the pieces between and on the thresholds, as in a StepTable. */
export interface Pieces {
  thresholds: readonly number[];
  items: readonly Item[];
}

const stepsOfPieces = new WeakMap<Pieces, (terms: TermBuilder, key: Term) => Item>();

export function stepwise(terms: TermBuilder, key: Term, pieces: Pieces): Item {
  if (!stepsOfPieces.has(pieces)) stepsOfPieces.set(pieces, stepFunctionOf(pieces));
  return stepsOfPieces.get(pieces)!(terms, key);
}

function stepFunctionOf({ thresholds, items }: Pieces): (terms: TermBuilder, key: Term) => Item {
  const options = new Options(items);
  if (!items.some((item) => item instanceof Term) && !(items.length > MAX_CASES && items.includes(null))) {
    const table = withoutIdleThresholds({ thresholds, values: items.map((item) => options.valueOf(item)) });
    return (terms, key) =>
      options.chosen(terms, terms.graph.step(key.node, table), [key], (others) =>
        stepwise(terms, key, { thresholds, items: others }),
      );
  }
  const distinct = new Map([...new Set(items)].map((item, index) => [item, index + 1]));
  const positions = { thresholds, items: items.map((item) => distinct.get(item)!) };
  const grid = new Grid(distinct.size, 1, [...distinct.keys()]);
  return (terms, key) => lookUp(terms, grid, stepwise(terms, key, positions), 1);
}
