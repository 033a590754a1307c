/** Ways to read lists of numbers that vary. */
import { isErrorValue } from '../../../workbook/cells';
import { toNumber } from '../../coerce';
import { aligned } from '../../functions/grids';
import { type Arguments, isGrid } from '../../interpreter/results';
import { forEachCase, type Item, Term } from '../../interpreter/term';
import { asGrid, type Grid } from '../../values';
import { type Amount, isAmount, isPassedOver } from '../items';
import type { TermBuilder } from '../term-builder';
import type { Lowering } from './lowering';

/** As SUM reads them: a lone value is converted, and what is no number in a grid is left out. Errors stay. */
export function itemsRead(args: Arguments, terms: TermBuilder): Item[] {
  return args.flatMap((arg = null): Item | Item[] => {
    if (isGrid(arg)) return arg.values.filter((item) => !isPassedOver(item));
    // A lone Term's cases may have been references, whose text is passed over. So they are not followed.
    if (!(arg instanceof Term)) return toNumber(arg, terms.date1904);
    return terms.itemOf(arg.node, { isExact: arg.isExact });
  });
}

/** A sample of a fixed size. Where text may take an item's place, its Term leaves the cell to the interpreter. */
export function sampleIn(args: Arguments, terms: TermBuilder): Amount[] | undefined {
  const items = itemsRead(args, terms);
  return items.length > 0 && items.every(isAmount) ? items.map(withoutCases) : undefined;
}

function withoutCases(amount: Amount): Amount {
  return amount instanceof Term && !amount.isExact ? new Term(amount.node, { isExact: false }) : amount;
}

export function ofSample(lower: (terms: TermBuilder, sample: Amount[]) => Item | undefined): Lowering {
  return (args, terms) => {
    const sample = sampleIn(args, terms);
    return sample && lower(terms, sample);
  };
}

/** An item of a grid, with `standIn` wherever SUM would pass over it. */
export function numberOr(terms: TermBuilder, item: Item, standIn: Item): Item {
  return forEachCase(item, (each) => {
    if (!(each instanceof Term)) return isPassedOver(each) ? standIn : each;
    return each.isBoolean ? terms.unlessError(each, standIn) : withoutCases(each);
  });
}

/** The arguments as grids in which one index means the same place. Undefined if their sizes differ. */
export function alignedGrids(args: Arguments): Grid<Item>[] | undefined {
  return aligned(args.map((arg) => asGrid(arg ?? null) as Grid));
}

/** The places where both arguments hold a number. */
export function pairsIn(args: Arguments): [Amount[], Amount[]] | undefined {
  const grids = args.map((arg) => asGrid(arg ?? null));
  const [first, second] = grids.map(({ values }) => values);
  if (first.length !== second.length || grids.some(({ uncut }) => uncut)) return undefined;
  const isPair = (i: number): boolean => isAmount(first[i]) && isAmount(second[i]);
  const places = [...first.keys()].filter(isPair);
  // An error spoils the result even where it has no partner.
  const isNeverError = (item: Item): boolean => (item instanceof Term ? item.isInput : !isErrorValue(item));
  const isSound = (item: Item, i: number): boolean => isPair(i) || isNeverError(item);
  if (places.length === 0 || !first.every(isSound) || !second.every(isSound)) return undefined;
  return [first, second].map((items) => places.map((i) => withoutCases(items[i] as Amount))) as [
    Amount[],
    Amount[],
  ];
}

export function ofPairs(
  lower: (terms: TermBuilder, xs: Amount[], ys: Amount[]) => Item | undefined,
): Lowering {
  return (args, terms) => {
    const pairs = pairsIn(args);
    return pairs && lower(terms, ...pairs);
  };
}
