import { isErrorValue } from '../../workbook/cells';
import { type Cases, type Item, Term } from '../interpreter/term';

/** A number, or a Term that is a number wherever its node is finite. */
export type Amount = number | Term;

export function isAmount(item: unknown): item is Amount {
  return typeof item === 'number' || (item instanceof Term && !item.isBoolean);
}

export function typeOf(item: Item): string {
  if (item instanceof Term) return item.isBoolean ? 'boolean' : 'number';
  return typeof item;
}

/** A value of the same type. */
export function sampleOf(item: Item): Exclude<Item, Term> {
  return item instanceof Term ? item.isBoolean || 1 : item;
}

export function isExact(item: Item): boolean {
  return !(item instanceof Term) || item.isExact;
}

export function isMixed(item: unknown): item is Term & { cases: Cases & { isMixed: true } } {
  return item instanceof Term && item.cases?.isMixed === true;
}

export function caseCountOf(item: Item): number {
  return isMixed(item) ? item.cases.count : 1;
}

/** Text, TRUE, FALSE and blanks, which sums pass over in a range. */
export function isPassedOver(item: Item): boolean {
  return !(item instanceof Term) && typeof item !== 'number' && !isErrorValue(item);
}
