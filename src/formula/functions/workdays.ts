import { ARRAY_OF_NUMBERS, DATE_1904, type Declarations, fixed, scalar, skippable } from '../declaration';
import { isErrorValue } from '../../workbook/cells';
import { NUM_ERROR, type Value, VALUE_ERROR } from '../values';
import { dayOfSerial, serialOfDay, weekdayOf } from './calendar';
import { TOOLPAK_SERIAL } from './serials';
import { TOOLPAK_NUMBER } from './toolpak';

/** Seven characters from Monday on, with 1 for a day off. */
const USUAL_WEEKEND = '0000011';

function weekendOfCode(code: number): string | undefined {
  const daysOff =
    code >= 1 && code <= 7 ? [code + 4, code + 5] : code >= 11 && code <= 17 ? [code - 5] : undefined;
  return (
    daysOff && Array.from({ length: 7 }, (_, day) => Number(daysOff.some((off) => off % 7 === day))).join('')
  );
}

const WEEKEND = skippable(
  scalar<string>((value) => {
    if (isErrorValue(value)) return value;
    if (typeof value === 'string') return /^[01]{7}$/.test(value) ? value : VALUE_ERROR;
    return weekendOfCode(Math.trunc(Number(value))) ?? NUM_ERROR;
  }),
  USUAL_WEEKEND,
);
const HOLIDAYS = skippable<number[], number[]>(ARRAY_OF_NUMBERS, []);

function workdayTest(weekend: string, holidays: number[], date1904: boolean): (dayNumber: number) => boolean {
  const daysOff = new Set(holidays.map((serial) => dayOfSerial(serial, date1904)));
  return (dayNumber) => weekend[weekdayOf(dayNumber)] === '0' && !daysOff.has(dayNumber);
}

function countWorkdays(
  from: number,
  to: number,
  weekend: string,
  holidays: number[],
  date1904: boolean,
): number {
  const isWorkday = workdayTest(weekend, holidays, date1904);
  const first = dayOfSerial(Math.min(from, to), date1904);
  const last = dayOfSerial(Math.max(from, to), date1904);
  let count = 0;
  for (let day = first; day <= last; day++) if (isWorkday(day)) count++;
  return Math.floor(from) > to ? 0 - count : count;
}

function addWorkdays(
  from: number,
  days: number,
  weekend: string,
  holidays: number[],
  date1904: boolean,
): Value {
  if (!weekend.includes('0')) return VALUE_ERROR;
  const isWorkday = workdayTest(weekend, holidays, date1904);
  let day = dayOfSerial(from, date1904);
  let left = Math.trunc(Math.abs(days));
  while (left > 0 && serialOfDay(day, date1904) >= 0) {
    day += Math.sign(days);
    if (isWorkday(day)) left--;
  }
  return serialOfDay(day, date1904);
}

export const WORKDAYS: Declarations = {
  NETWORKDAYS: fixed([TOOLPAK_SERIAL, TOOLPAK_SERIAL, HOLIDAYS, DATE_1904], (from, to, holidays, date1904) =>
    countWorkdays(from, to, USUAL_WEEKEND, holidays, date1904),
  ),
  'NETWORKDAYS.INTL': fixed([TOOLPAK_SERIAL, TOOLPAK_SERIAL, WEEKEND, HOLIDAYS, DATE_1904], countWorkdays),
  WORKDAY: fixed([TOOLPAK_SERIAL, TOOLPAK_NUMBER, HOLIDAYS, DATE_1904], (from, days, holidays, date1904) =>
    addWorkdays(from, days, USUAL_WEEKEND, holidays, date1904),
  ),
  'WORKDAY.INTL': fixed([TOOLPAK_SERIAL, TOOLPAK_NUMBER, WEEKEND, HOLIDAYS, DATE_1904], addWorkdays),
};
