/** Dates and times in text that can be read in one way only: `2024-01-31`, `31-Jan-2024`, `17:30`, `5:30 PM`. */
import { timeInDays } from '../workbook/serial-dates';
import { dayOfDate, daysInMonth, serialOfDay } from './functions/calendar';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const YEAR_FIRST = /^(?<year>\d{4})([-/])(?<month>\d\d?)\2(?<day>\d\d?)(?: +|$)/;
const MONTH_NAMED = /^(?<day>\d\d?)([-/ ])(?<month>[a-z]+)\2(?<year>\d{4})(?: +|$)/;
const TIME = /^(\d{1,4})(?::([0-5]?\d)(?::([0-5]?\d(?:\.\d{1,3})?))?)?(?: ([ap])m)?$/;

export interface DateTime {
  /** The date's serial number, if there is a date. */
  serial?: number;
  /** In days. A time with no date may be longer than one. */
  time: number;
}

function monthOf(text: string): number {
  return Number(text) || MONTHS.findIndex((name) => name === text || name.slice(0, 3) === text) + 1;
}

function timeOf(text: string): number | undefined {
  const [, hour, minutes, seconds = 0, half] = TIME.exec(text) ?? [];
  if (half ? Number(hour) > 12 : minutes === undefined) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return timeInDays(hours, Number(minutes ?? 0), Number(seconds));
}

/** Excel takes a number or a time with a space before it, but not such a date. */
export function isIndentedDate(text: string): boolean {
  return text.startsWith(' ') && YEAR_FIRST.test(text.trim());
}

/** A date is read only where the workbook's date system is given. */
export function parseDateTime(written: string, date1904: boolean | undefined): DateTime | undefined {
  const text = written.trim().toLowerCase();
  const date = YEAR_FIRST.exec(text) ?? MONTH_NAMED.exec(text);
  const rest = text.slice(date?.[0].length);
  const time = date && rest === '' ? 0 : timeOf(rest);
  if (time === undefined) return undefined;
  if (!date) return { time };
  const [year, month, day] = [
    Number(date.groups!.year),
    monthOf(date.groups!.month),
    Number(date.groups!.day),
  ];
  const exists = year >= 1900 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  if (!exists || time >= 1 || written.length > text.length || date1904 === undefined) return undefined;
  const serial = serialOfDay(dayOfDate(year, month, day), date1904);
  return Number.isNaN(serial) ? undefined : { serial, time };
}
