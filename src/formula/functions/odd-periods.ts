/** Interest over a time that is no whole period. It is counted in the periods that regular coupons would have. */
import { BOOLEAN_AS_NUMBER, type Declaration, type Declarations, optional, skippable } from '../declaration';
import { CannotCompute } from '../values';
import { dateOfDay } from './calendar';
import { dayCount, days360 } from './day-counts';
import { AMOUNT, BASIS, couponDay, FREQUENCY, ofDates, periodOf } from './securities';

const FROM_ISSUE = optional(BOOLEAN_AS_NUMBER, 1);

/**
 * Excel counts from the start of the period that ends at the first coupon, backward too, and adds the periods
 * before that one. Without `fromIssue`, it adds only a broken one.
 */
function accruedInterest(...numbers: number[]): number {
  const [issue, first, settlement, rate, par, perYear, basis, fromIssue] = numbers;
  if (issue >= settlement || rate <= 0 || par <= 0) return NaN;
  let place = -1;
  if (fromIssue) while (couponDay(first, place + 1, perYear) < settlement) place++;
  const start = couponDay(first, place, perYear);
  let periods =
    dayCount(Math.max(issue, start), settlement, basis) / periodOf(first - 1, first, perYear, basis).length;
  if (issue < start) {
    const last = couponDay(first, Math.max(place, 0), perYear);
    const { previous, next, count, length } = periodOf(issue, last, perYear, basis);
    const whole = count - Number(place < 0) - Number(previous < issue);
    const days = basis === 2 ? days360(previous, next, 'yearfrac') : length;
    periods += fromIssue * whole + (previous < issue ? dayCount(issue, next, basis) / days : 0);
  }
  return ((par * rate) / perYear) * periods;
}

/** Near a month's end, Excel's periods for these functions follow rules that it does not publish. */
function checkDays(days: number[]): void {
  if (days.some((day) => dateOfDay(day).day >= 28))
    throw new CannotCompute("uses an odd period with a date near a month's end");
}

function oddFirstPrice(...numbers: number[]): number {
  const [settlement, maturity, issue, first, rate, yearlyYield, redemption, perYear, basis] = numbers;
  if (issue >= settlement || settlement >= first || first >= maturity) return NaN;
  if (rate < 0 || yearlyYield < 0 || redemption <= 0) return NaN;
  const later = periodOf(first, maturity, perYear, basis);
  if (later.previous !== first)
    throw new CannotCompute('uses a first coupon that is out of step with the maturity');
  checkDays(basis % 4 === 0 ? [settlement, issue, first] : [first]);
  const current = periodOf(settlement, first, perYear, basis);
  let [owed, accrued] = [0, 0];
  for (let start = issue; start < first;) {
    const { next, length } = periodOf(start, first, perYear, basis);
    owed += start === issue ? dayCount(issue, next, basis) / length : 1;
    accrued += Math.max(dayCount(start, Math.min(settlement, next), basis), 0) / length;
    start = next;
  }
  const wait = current.count - 1 + dayCount(settlement, current.next, basis) / current.length;
  const coupon = (100 * rate) / perYear;
  let worth = redemption;
  for (let k = 0; k < later.count; k++) worth = (worth + coupon) / (1 + yearlyYield / perYear);
  return (worth + coupon * owed) / (1 + yearlyYield / perYear) ** wait - coupon * accrued;
}

/** `call` gets the last payment, the interest up to the settlement, and the years that are left. */
function ofOddLast(
  call: (payment: number, accrued: number, years: number, given: number) => number,
): Declaration {
  return ofDates(3, [AMOUNT, AMOUNT, AMOUNT, FREQUENCY, BASIS], (...numbers) => {
    const [settlement, maturity, last, rate, given, redemption, perYear, basis] = numbers;
    if (last >= settlement || settlement >= maturity || rate < 0 || given < 0 || redemption <= 0) return NaN;
    checkDays(basis % 4 === 0 ? [settlement, maturity, last] : [maturity, last]);
    const periodsUntil = (day: number): number => {
      let whole = 0;
      while (couponDay(last, whole + 1, perYear) < day) whole++;
      const [start, end] = [whole, whole + 1].map((place) => couponDay(last, place, perYear));
      return whole + dayCount(start, day, basis) / dayCount(start, end, basis);
    };
    const [all, past] = [maturity, settlement].map(periodsUntil);
    const coupon = (100 * rate) / perYear;
    return call(redemption + coupon * all, coupon * past, (all - past) / perYear, given);
  });
}

export const ODD_PERIODS: Declarations = {
  ACCRINT: ofDates(3, [AMOUNT, skippable(AMOUNT, 1000), FREQUENCY, BASIS, FROM_ISSUE], accruedInterest),
  ODDFPRICE: ofDates(4, [AMOUNT, AMOUNT, AMOUNT, FREQUENCY, BASIS], oddFirstPrice),
  ODDLPRICE: ofOddLast(
    (payment, accrued, years, yearlyYield) => payment / (1 + years * yearlyYield) - accrued,
  ),
  ODDLYIELD: ofOddLast((payment, accrued, years, price) =>
    price > 0 ? (payment / (price + accrued) - 1) / years : NaN,
  ),
};
