/** Excel's calendar. A day number counts as the 1900 system does, in which day 60 is 29 February 1900. */
import { MILLISECONDS_A_DAY, START_OF_1904, UNIX_EPOCH } from '../../workbook/serial-dates';

export interface CalendarDate {
  year: number;
  /** From 1. */
  month: number;
  day: number;
}

export const LAST_DAY = 2_958_465;

export function dayOfSerial(serial: number, date1904: boolean): number {
  return Math.floor(serial) + (date1904 ? START_OF_1904 : 0);
}

/** NaN outside the dates that Excel can hold. */
export function serialOfDay(dayNumber: number, date1904: boolean): number {
  const serial = dayNumber - (date1904 ? START_OF_1904 : 0);
  return serial >= 0 && dayNumber <= LAST_DAY ? serial : NaN;
}

/** Months and days beyond their limits carry over. */
export function dayOfDate(year: number, month: number, day: number): number {
  const first = Date.UTC(year, month - 1, 1) / MILLISECONDS_A_DAY + UNIX_EPOCH;
  return (first <= 60 ? first - 1 : first) + day - 1;
}

export function dateOfDay(dayNumber: number): CalendarDate {
  if (dayNumber <= 31) return { year: 1900, month: 1, day: dayNumber };
  if (dayNumber <= 60) return { year: 1900, month: 2, day: dayNumber - 31 };
  const date = new Date((dayNumber - UNIX_EPOCH) * MILLISECONDS_A_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  return dayOfDate(year, month + 1, 1) - dayOfDate(year, month, 1);
}

/** The same day of a later month, or that month's last day. */
export function addMonths({ year, month, day }: CalendarDate, months: number): number {
  return dayOfDate(year, month + months, Math.min(day, daysInMonth(year, month + months)));
}

/** Monday is 0. */
export function weekdayOf(dayNumber: number): number {
  return (dayNumber + 5) % 7;
}
