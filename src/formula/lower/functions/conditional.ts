import { type CellValue, isErrorValue } from '../../../workbook/cells';
import { parseNumber } from '../../coerce';
import { criterionTest, numericCriterion } from '../../functions/criteria';
import { type Arguments, hasTerms, isGrid, type Items } from '../../interpreter/results';
import { type Item, Term } from '../../interpreter/term';
import { Grid } from '../../values';
import { choose } from '../choices';
import { catchingErrors } from '../error-tests';
import { isAmount, isPassedOver, sampleOf } from '../items';
import type { TermBuilder } from '../term-builder';
import { byThresholds } from './lookups';
import type { Lowering, Lowerings } from './lowering';
import { alignedGrids } from './samples';
import { average, extreme, summand } from './sums';

/** Of the amounts that may be chosen. One that is not chosen is blank. */
type Summary = (terms: TermBuilder, amounts: Item[]) => Item | undefined;

/** Whether an item meets a criterion. Undefined for a criterion that cannot be lowered. */
export function testOf(terms: TermBuilder, criterion: Item): ((item: Item) => Item) | undefined {
  if (criterion instanceof Term) {
    if (criterion.isBoolean) return undefined;
    // A criterion that is an error finds errors.
    const isNoMatch = terms.tentative(terms.unlessError(criterion, false));
    const equals = (item: Item): Item => {
      const number = typeof item === 'string' ? parseNumber(item) : item;
      return isAmount(number) ? terms.tentative(terms.compare('=', number, criterion)) : isNoMatch;
    };
    return (item) => catchingErrors(terms, item, equals, () => isNoMatch);
  }
  const test = criterionTest(criterion, terms.date1904);
  const numeric = numericCriterion(criterion, terms.date1904);
  const testValue = (item: Item): Item => {
    if (!(item instanceof Term)) return test(item);
    if (item.isBoolean) return choose(terms, item, test(true), test(false));
    return numeric ? terms.compare(numeric.relation, item, numeric.limit) : test(sampleOf(item));
  };
  return (item) => catchingErrors(terms, item, testValue, test);
}

/** Such a criterion cannot be lowered for items that vary, since the graph does not tell one error from another. */
export function mayNameError(criterion: Items | undefined): boolean {
  return typeof criterion === 'string' && criterion.includes('#');
}

/** As SUMIFS. */
function summarized(
  terms: TermBuilder,
  summarize: Summary,
  [amounts, ...conditions]: Arguments,
): Item | undefined {
  const [ranges, criteria] = [0, 1].map((side) => conditions.filter((_, i) => i % 2 === side));
  const grids = ranges.every(isGrid) ? alignedGrids([amounts, ...ranges]) : undefined;
  if (!grids || criteria.some((criterion) => isErrorValue(criterion))) return undefined;
  const [{ values }, ...lists] = grids;
  const varies = lists.map((list, i) => hasTerms(list) || hasTerms(criteria[i]));
  if (criteria.some((criterion, i) => varies[i] && mayNameError(criterion))) return undefined;

  let places = [...values.keys()].filter((at) => !isPassedOver(values[at]));
  const tests: ((at: number) => Item)[] = [];
  for (const [i, list] of lists.entries()) {
    const criterion = (criteria[i] ?? null) as Item;
    if (varies[i]) {
      const test = testOf(terms, criterion);
      if (!test) return undefined;
      tests.push((at) => test(list.values[at]));
    } else {
      const test = criterionTest(criterion as CellValue, terms.date1904);
      places = places.filter((at) => test(list.values[at] as CellValue));
    }
  }
  if (!terms.mayCompare(places.length * tests.length)) return undefined;
  const chosen = (at: number): Item => {
    if (tests.length === 0) return values[at];
    return choose(
      terms,
      terms.applyToList(
        'min',
        tests.map((test) => test(at)),
        true,
      ),
      values[at],
      null,
    );
  };
  return summarize(
    terms,
    places.map(chosen).filter((item) => !isPassedOver(item)),
  );
}

/** `asSumIfs` puts the arguments in the order of SUMIFS. */
function conditional(summarize: Summary, asSumIfs: (args: Arguments) => Arguments | undefined): Lowering {
  return (args, terms, declaration) => {
    const varying = [...args.keys()].filter((i) => hasTerms(args[i]));
    const range = args[varying[0] - 1];
    const ordered = asSumIfs(args);
    // Where one criterion is all that varies, the call is a step function of it.
    if (varying.length === 1 && isGrid(range) && isCriterion(ordered, args[varying[0]])) {
      const stepped = byThresholds(terms, declaration, args, varying[0], () => range.values);
      if (stepped !== undefined) return terms.tentative(stepped);
    }
    return ordered && summarized(terms, summarize, ordered);
  };
}

function isCriterion(ordered: Arguments | undefined, arg: Items | undefined): boolean {
  const index = ordered?.indexOf(arg) ?? 0;
  return index > 0 && index % 2 === 0;
}

const total: Summary = (terms, amounts) => terms.sum(amounts.map((amount) => summand(terms, amount)));
const asItIs = (args: Arguments): Arguments => args;
const withAmountsLast = ([range, criterion, amounts = range]: Arguments): Arguments => [
  amounts,
  range,
  criterion,
];

function withOnes(conditions: Arguments): Arguments | undefined {
  const [first] = conditions;
  return isGrid(first) && !first.uncut
    ? [Grid.build(first.height, first.width, () => 1), ...conditions]
    : undefined;
}

export const CONDITIONAL: Lowerings = {
  AVERAGEIF: conditional(average, withAmountsLast),
  AVERAGEIFS: conditional(average, asItIs),
  COUNTIF: conditional(total, withOnes),
  COUNTIFS: conditional(total, withOnes),
  MAXIFS: conditional((terms, amounts) => extreme(terms, 'max', amounts), asItIs),
  MINIFS: conditional((terms, amounts) => extreme(terms, 'min', amounts), asItIs),
  SUMIF: conditional(total, withAmountsLast),
  SUMIFS: conditional(total, asItIs),
};
