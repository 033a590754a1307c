import { MILLISECONDS_A_DAY, timeInDays } from '../../workbook/serial-dates';

const ISO_DATE = /^(?:(-?\d{4,})(-\d\d-\d\d))?[T ]?(?:(\d\d):(\d\d)(?::([\d.]+))?)?(?:Z|[+-][\d:]+)?$/;

/** As `Date.parse` takes it. The year before 1 is -1 in a file, and 0 there. */
function sixDigitYear(saved: number): string {
  const year = saved < 0 ? saved + 1 : saved;
  return (year < 0 ? '-' : '+') + String(Math.abs(year)).padStart(6, '0');
}

/** The whole days since `dayZero` and the time, of a date in ISO 8601. The days are NaN where it is none. */
export function readIsoDate(text: string, dayZero: string): [days: number, time: number] {
  const match = ISO_DATE.exec(text);
  if (!match?.[0]) return [NaN, 0];
  const [, year, monthAndDay, hours = '0', minutes = '0', seconds = '0'] = match;
  const elapsed = year ? Date.parse(sixDigitYear(Number(year)) + monthAndDay) - Date.parse(dayZero) : 0;
  return [elapsed / MILLISECONDS_A_DAY, timeInDays(Number(hours), Number(minutes), Number(seconds))];
}
