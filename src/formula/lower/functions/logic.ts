import { toBoolean } from '../../coerce';
import { invoke } from '../../invoke';
import { isGrid } from '../../interpreter/results';
import { forEachCase, type Item, Term } from '../../interpreter/term';
import { asGrid, Grid } from '../../values';
import { truthOf } from '../choices';
import { byType } from '../error-tests';
import { isAmount, isMixed } from '../items';
import type { TermBuilder } from '../term-builder';
import type { Lowering, Lowerings } from './lowering';
import { LONGEST_LIST } from './sums';

function connective(decide: (terms: TermBuilder, truths: Item[]) => Item): Lowering {
  return (args, terms) => {
    const items = args.flatMap((arg = null): Item[] =>
      isGrid(arg) ? arg.values.filter((item) => item !== null && typeof item !== 'string') : [arg],
    );
    const isPlain = (item: Item): boolean =>
      item instanceof Term
        ? !isMixed(item) && item.zeroIfBlank === undefined
        : typeof toBoolean(item) === 'boolean';
    if (!items.every(isPlain) || items.length > LONGEST_LIST) return undefined;
    return decide(
      terms,
      items.map((item) => truthOf(terms, item)),
    );
  };
}

const asksType: Lowering = ([item], terms, declaration) =>
  byType(terms, item as Item, (value) => invoke(declaration, [value], false) as Item);

/** For a function that counts the items of some type. */
const countsType: Lowering = (args, terms, declaration) => {
  if (!args.every(isGrid) || args.some(({ uncut }) => uncut)) return undefined;
  const count = (item: Item): Item =>
    byType(terms, item, (value) => invoke(declaration, [new Grid(1, 1, [value], true)], false) as Item);
  return terms.sum(args.flatMap(({ values }) => values.map(count)));
};

function hasParity(rest: number): Lowering {
  return ([x], terms) =>
    isAmount(x)
      ? terms.compare('=', terms.tentative(terms.apply('mod', terms.apply('truncate', x), 2)), rest)
      : undefined;
}

export const LOGIC: Lowerings = {
  AND: connective((terms, truths) => terms.applyToList('min', truths, true)),
  OR: connective((terms, truths) => terms.applyToList('max', truths, true)),
  XOR: connective((terms, truths) => terms.compare('=', terms.apply('mod', terms.sum(truths), 2), 1)),
  NOT([item], terms) {
    const truth = truthOf(terms, item as Item) as Term;
    const node = terms.nodeOf(terms.sum([1, truth], [1, -1]));
    return terms.itemOf(node, { isBoolean: true, isExact: truth.isExact });
  },

  COUNT: countsType,
  COUNTA: countsType,
  COUNTBLANK: countsType,
  ISBLANK: asksType,
  ISERR: asksType,
  ISERROR: asksType,
  ISEVEN: hasParity(0),
  ISLOGICAL: asksType,
  ISNA: asksType,
  ISNONTEXT: asksType,
  ISNUMBER: asksType,
  ISODD: hasParity(1),
  ISTEXT: asksType,
  N([arg = null], terms) {
    const { height, width, values, isRange } = asGrid(arg);
    const number = (item: Item): Item =>
      forEachCase(item, (each) => (typeof each === 'string' ? 0 : terms.sum([each])));
    return isRange || values.length === 1 ? number(values[0]) : new Grid(height, width, values.map(number));
  },
  VALUE: ([x]) => (x instanceof Term && isAmount(x) && x.isExact ? x : undefined),
};
