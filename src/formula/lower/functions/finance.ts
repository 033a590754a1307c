import { invoke } from '../../invoke';
import { hasTerms, isGrid, type Items } from '../../interpreter/results';
import { type Item, Term } from '../../interpreter/term';
import { asGrid, type Value } from '../../values';
import { choose } from '../choices';
import { isAmount } from '../items';
import type { TermBuilder } from '../term-builder';
import { type Lowering, type Lowerings, ofNumbers } from './lowering';
import { ifPositive } from './math';
import { sampleIn } from './samples';

/** For PV, FV and PMT: what 1 grows to, and what a payment of 1 each period does. */
interface Annuity {
  growth: Item;
  accumulation: Item;
}

function annuityOf(terms: TermBuilder, rate: Item, periods: Item, early: number): Annuity {
  const factor = terms.sum([1, rate]);
  // From a rate of -1 down, the library has rules of its own.
  const logarithm = terms.tentative(terms.apply('log1p', rate));
  const gain = terms.apply('expm1', terms.apply('multiply', periods, logarithm));
  // The tangent at a rate of 0, so that the slope is right where a search so often starts.
  const pairs = terms.sum([terms.apply('multiply', periods, terms.sum([periods, -1]))], [0.5]);
  const tangent = rate instanceof Term ? terms.sum([periods, terms.apply('multiply', pairs, rate)]) : periods;
  const late = choose(terms, terms.compare('=', rate, 0), tangent, terms.apply('divide', gain, rate));
  return {
    growth: terms.apply('power', factor, periods),
    accumulation: early ? terms.apply('multiply', late, factor) : late,
  };
}

function ofAnnuity(
  lower: (terms: TermBuilder, annuity: Annuity, first: Item, second: Item) => Item,
): Lowering {
  return ofNumbers((terms, rate, periods, first, second, early) =>
    typeof early === 'number'
      ? lower(terms, annuityOf(terms, rate, periods, early), first, second)
      : undefined,
  );
}

const lessBoth = (terms: TermBuilder, a: Item, b: Item): Item => terms.sum([a, b], [-1, -1]);

const netPresentValue: Lowering = ([rate, ...lists], terms) => {
  const flows = sampleIn(lists, terms);
  if (!flows || !isAmount(rate)) return undefined;
  const factor = terms.sum([1, rate]);
  const discounted = (amount: Item): Item => terms.apply('divide', amount, factor);
  return discounted((flows as Item[]).reduceRight((later, flow) => terms.sum([discounted(later), flow])));
};

const datedPresentValue: Lowering = ([rate, flows, dates], terms, declaration) => {
  if (!isAmount(rate) || !isGrid(flows) || !isGrid(dates) || hasTerms(dates)) return undefined;
  const amounts = sampleIn([flows], terms);
  const days = dates.values.map((date) => (typeof date === 'number' ? Math.trunc(date) : NaN));
  if (amounts?.length !== flows.values.length || days.includes(NaN)) return undefined;
  const areDatesValid =
    typeof invoke(declaration, [1, mapItems(flows, () => 1), dates] as Value[], false) === 'number';
  if (!areDatesValid) return undefined;
  const factor = terms.sum([1, rate]);
  const worths = amounts.map((amount, i) =>
    terms.apply('divide', amount, terms.apply('power', factor, (days[i] - days[0]) / 365)),
  );
  return ifPositive(terms, rate, terms.sum(worths));
};

function mapItems(arg: Items | undefined, change: (item: Item) => Item): Items | undefined {
  if (arg === undefined) return undefined;
  return isGrid(arg) ? arg.map(change) : change(arg);
}

/**
 * For a function that is by definition a weighted sum of the numbers in some arguments, with weights that only the
 * others decide. A weight is its value with that number at 1 and the rest at 0, so the sum may differ by rounding.
 */
function linearIn(...positions: number[]): Lowering {
  return (args, terms, declaration) => {
    if (args.some((arg, i) => !positions.includes(i) && hasTerms(arg))) return undefined;
    const items = args.flatMap((arg = null) => asGrid(arg).values);
    const varying = [...new Set(items.filter((item) => item instanceof Term))];
    if (
      varying.some((term) => term.isBoolean || !term.isExact) ||
      !terms.mayCompare(varying.length * items.length)
    )
      return undefined;
    const valueWith = (change: (item: Item) => Item): Value => {
      const changed = args.map((arg, i) => (positions.includes(i) ? mapItems(arg, change) : arg));
      return invoke(declaration, changed as Value[], terms.date1904);
    };
    const atZero = valueWith((item) => (item instanceof Term ? 0 : item));
    const weights = [undefined, ...varying].map((one) =>
      valueWith((item) => (item instanceof Term || typeof item === 'number' ? Number(item === one) : item)),
    );
    // The first is not 0 where text or TRUE counts as a number.
    if (typeof atZero !== 'number' || weights[0] !== 0) return undefined;
    if (!weights.every((weight) => typeof weight === 'number')) return undefined;
    return terms.sum([atZero, ...varying], [1, ...weights.slice(1)]);
  };
}

export const FINANCE: Lowerings = {
  FV: ofAnnuity((terms, { growth, accumulation }, payment, present) =>
    lessBoth(terms, terms.apply('multiply', present, growth), terms.apply('multiply', payment, accumulation)),
  ),
  PMT: ofAnnuity((terms, { growth, accumulation }, present, future) =>
    terms.apply('divide', lessBoth(terms, future, terms.apply('multiply', present, growth)), accumulation),
  ),
  PV: ofAnnuity((terms, { growth, accumulation }, payment, future) =>
    terms.apply('divide', lessBoth(terms, future, terms.apply('multiply', payment, accumulation)), growth),
  ),
  NPV: netPresentValue,
  XNPV: datedPresentValue,

  FVSCHEDULE: linearIn(0),
  IPMT: linearIn(3, 4),
  ISPMT: linearIn(3),
  PPMT: linearIn(3, 4),
  SERIESSUM: linearIn(3),
  SLN: linearIn(0, 1),
};
