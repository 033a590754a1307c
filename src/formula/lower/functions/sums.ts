import { rowsOf, transposed } from '../../functions/grids';
import { type Arguments, isGrid } from '../../interpreter/results';
import { forEachCase, type Item, Term } from '../../interpreter/term';
import { asGrid, Grid } from '../../values';
import { choose } from '../choices';
import { isAmount, isExact, isMixed, isPassedOver } from '../items';
import type { TermBuilder } from '../term-builder';
import type { Lowering, Lowerings } from './lowering';
import { alignedGrids, itemsRead, numberOr, ofPairs, ofSample } from './samples';

/** In a shorter sum, products with 0 stay, so that its copies keep one shape and roll into a loop. */
const SPARSE_FROM = 50;
/** The operands of one node must fit on the stack. */
export const LONGEST_LIST = 20_000;

/** An item of a grid as a sum reads it. */
export function summand(terms: TermBuilder, item: Item): Item {
  return numberOr(terms, item instanceof Term ? (item.zeroIfBlank ?? item) : item, 0);
}

export function sumOfProducts(terms: TermBuilder, xs: readonly Item[], ys: readonly Item[]): Item {
  const items: Item[] = [];
  const weights: number[] = [];
  xs.forEach((x, i) => {
    const y = ys[i];
    const [weight, item] =
      typeof x === 'number' ? [x, y] : typeof y === 'number' ? [y, x] : [1, terms.apply('multiply', x, y)];
    if (weight === 0 && xs.length >= SPARSE_FROM && item instanceof Term && item.isInput) return;
    items.push(item);
    weights.push(weight);
  });
  return terms.sum(items, weights);
}

const sumProduct: Lowering = (args, terms) => {
  const lists = alignedGrids(args)?.map(({ values }) => values.map((item) => summand(terms, item)));
  const last = lists?.pop();
  if (!lists || !last) return undefined;
  if (lists.length === 0) return terms.sum(last);
  const others = lists.reduce((products, list) =>
    products.map((x, i) => terms.apply('multiply', x, list[i])),
  );
  return sumOfProducts(terms, others, last);
};

const matrixProduct: Lowering = (args, terms) => {
  const [left, right] = args.map((arg) => asGrid(arg ?? null));
  const items = [...left.values, ...right.values];
  const isSound = left.width === right.height && !left.uncut && !right.uncut;
  if (
    !isSound ||
    !items.every((item) => isAmount(item) && !isMixed(item) && !(item instanceof Term && item.zeroIfBlank))
  )
    return undefined;
  // One error anywhere spoils the whole result, not just its own row or column.
  const isLone = left.height === 1 && right.width === 1;
  const doubtful = isLone ? [] : items.filter((item) => item instanceof Term && !item.isInput);
  const zero = terms.zeroUnlessError(doubtful);
  const [rows, columns] = [left, transposed(right)].map(rowsOf);
  return Grid.build(left.height, right.width, (row, column) =>
    terms.unlessError(zero, sumOfProducts(terms, rows[row], columns[column])),
  );
};

/** 1 where an item of a grid is a number, and 0 where it is passed over. */
function presenceOf(terms: TermBuilder, item: Item): Item {
  return forEachCase(item, (each) =>
    Number(!isPassedOver(each) && !(each instanceof Term && each.isBoolean)),
  );
}

export function average(terms: TermBuilder, items: readonly Item[]): Item {
  const total = terms.sum(items.map((item) => numberOr(terms, item, 0)));
  return terms.apply('divide', total, terms.sum(items.map((item) => presenceOf(terms, item))));
}

function numbersAmong(item: Item): Item[] {
  if (isMixed(item)) return item.cases.items.flatMap(numbersAmong);
  return isAmount(item) ? [item] : [];
}

/** Of the items of a grid. Where one may be passed over, the furthest of all from the extreme stands in for it. */
export function extreme(terms: TermBuilder, name: 'min' | 'max', items: readonly Item[]): Item | undefined {
  const numbers = items.flatMap(numbersAmong).map((item) => numberOr(terms, item, 0));
  if (numbers.length === 0 || numbers.length > LONGEST_LIST) return undefined;
  const isPlain = (item: Item): boolean => isAmount(item) && !isMixed(item);
  const always = items
    .filter(isPlain)
    .map((item) => numberOr(terms, item, 0))
    .at(0);
  const standIn = always ?? terms.tentative(terms.applyToList(name === 'min' ? 'max' : 'min', numbers));
  const result = terms.applyToList(
    name,
    items.map((item) => numberOr(terms, item, standIn)),
  );
  if (always !== undefined) return result;
  const isAnyPresent = terms.applyToList(
    'max',
    items.map((item) => presenceOf(terms, item)),
    true,
  );
  return choose(terms, isAnyPresent, result, terms.unlessError(result, 0));
}

const squares = (terms: TermBuilder, items: Item[]): Item[] =>
  items.map((item) => terms.apply('square', item));

function sumOverPairs(term: (terms: TermBuilder, x: Item, y: Item) => Item): Lowering {
  return ofPairs((terms, xs, ys) => terms.sum(xs.map((x, i) => term(terms, x, ys[i]))));
}

const withZeros = (args: Arguments, terms: TermBuilder): Item[] =>
  itemsRead(args, terms).map((item) => summand(terms, item));

export const SUMS: Lowerings = {
  AVERAGE: (args, terms) => average(terms, itemsRead(args, terms)),
  AVERAGEA(args, terms) {
    if (!args.every(isGrid) || !args.every(({ isRange }) => isRange)) return undefined;
    const items = args.flatMap(({ values }) => values).filter((item) => item !== null);
    if (!items.every(isExact)) return undefined;
    const counted = items.map((item) => (typeof item === 'string' ? 0 : item));
    return terms.apply('divide', terms.sum(counted), counted.length);
  },
  MAX: (args, terms) => extreme(terms, 'max', itemsRead(args, terms)),
  MIN: (args, terms) => extreme(terms, 'min', itemsRead(args, terms)),
  MMULT: matrixProduct,
  PRODUCT: ofSample((terms, sample) => sample.reduce<Item>((a, b) => terms.apply('multiply', a, b), 1)),
  SUM: (args, terms) => terms.sum(withZeros(args, terms)),
  SUMPRODUCT: sumProduct,
  SUMSQ: (args, terms) => terms.sum(squares(terms, withZeros(args, terms))),
  SUMX2MY2: sumOverPairs((terms, x, y) => terms.sum(squares(terms, [x, y]), [1, -1])),
  SUMX2PY2: sumOverPairs((terms, x, y) => terms.sum(squares(terms, [x, y]))),
  SUMXMY2: sumOverPairs((terms, x, y) => terms.apply('square', terms.sum([x, y], [1, -1]))),
};
