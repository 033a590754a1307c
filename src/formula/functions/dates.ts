import { floor } from '../../expression/excel-arithmetic';
import { SECONDS_A_DAY } from '../../workbook/serial-dates';
import { toNumber } from '../coerce';
import { type DateTime, parseDateTime } from '../date-text';
import {
  BOOLEAN,
  DATE_1904,
  type Declaration,
  type Declarations,
  fixed,
  INTEGER,
  NUMBER,
  optional,
  SCALAR,
  TEXT,
} from '../declaration';
import { CannotCompute, VALUE_ERROR } from '../values';
import {
  addMonths,
  type CalendarDate,
  dateOfDay,
  dayOfDate,
  dayOfSerial,
  serialOfDay,
  weekdayOf,
} from './calendar';
import { SERIAL, TOOLPAK_SERIAL } from './serials';
import { days360, yearFraction } from './day-counts';
import { TOOLPAK_INTEGER, TOOLPAK_NUMBER } from './toolpak';

/** A time within half a second of midnight belongs to the next day. */
function dayToTheSecond(serial: number, date1904: boolean): number {
  return dayOfSerial(serial + 0.5 / SECONDS_A_DAY, date1904);
}

function ofDay(call: (dayNumber: number) => number): Declaration {
  return fixed([SERIAL, DATE_1904], (serial, date1904) => call(dayToTheSecond(serial, date1904)));
}

function clockPart(seconds: number, limit: number): Declaration {
  return fixed([SERIAL], (serial) => Math.floor(Math.round((serial % 1) * SECONDS_A_DAY) / seconds) % limit);
}

function monthsLater(dayOf: (date: CalendarDate, months: number) => number): Declaration {
  return fixed([TOOLPAK_SERIAL, TOOLPAK_NUMBER, DATE_1904], (serial, months, date1904) =>
    serialOfDay(dayOf(dateOfDay(dayOfSerial(serial, date1904)), Math.trunc(months)), date1904),
  );
}

function date(year: number, month: number, day: number, date1904: boolean): number {
  if (year < 0 || year >= 10_000) return NaN;
  const fullYear = floor(year) + (year < 1900 ? 1900 : 0);
  // The month may not pass the year 9999, even where the day comes back.
  if (fullYear + (floor(month) - 1) / 12 >= 10_000) return NaN;
  return serialOfDay(dayOfDate(fullYear, floor(month), floor(day)), date1904);
}

function time(hours: number, minutes: number, seconds: number): number {
  const total = hours * 3600 + minutes * 60 + seconds;
  return total < 0 || Math.max(hours, minutes, seconds) > 32_767
    ? NaN
    : (total % SECONDS_A_DAY) / SECONDS_A_DAY;
}

/** Days since the week began, for the week types of WEEKDAY and WEEKNUM. */
function dayInWeek(dayNumber: number, type: number): number {
  const firstDay = type === 1 ? 6 : type === 2 ? 0 : type >= 11 && type <= 17 ? type - 11 : NaN;
  return (weekdayOf(dayNumber) + 7 - firstDay) % 7;
}

function isoWeek(dayNumber: number): number {
  const thursday = dayNumber - weekdayOf(dayNumber) + 3;
  // The first days of 1900 end the last week of 1899.
  return thursday < 1 ? 52 : Math.floor((thursday - dayOfDate(dateOfDay(thursday).year, 1, 1)) / 7) + 1;
}

function week(dayNumber: number, type: number): number {
  if (type === 21) return isoWeek(dayNumber);
  const newYear = dayOfDate(dateOfDay(dayNumber).year, 1, 1);
  return Math.floor((dayNumber - newYear + dayInWeek(newYear, type)) / 7) + 1;
}

function difference(from: number, to: number, unit: string): number {
  if (from > to) return NaN;
  if (unit === 'MD' || unit === 'YD') throw new CannotCompute(`uses DATEDIF with "${unit}"`);
  const start = dateOfDay(from);
  const end = dateOfDay(to);
  const months = (end.year - start.year) * 12 + end.month - start.month - Number(end.day < start.day);
  return { D: to - from, M: months, Y: Math.floor(months / 12), YM: months % 12 }[unit] ?? NaN;
}

function ofDateTime(part: (dateTime: DateTime) => number): Declaration {
  return fixed([SCALAR, DATE_1904], (text, date1904) => {
    if (typeof text !== 'string') return VALUE_ERROR;
    const dateTime = parseDateTime(text, date1904);
    // This refuses what may be a date in some regions.
    if (!dateTime) toNumber(text, date1904);
    return dateTime ? part(dateTime) : VALUE_ERROR;
  });
}

function dateOfDateTime({ serial }: DateTime): number {
  if (serial === undefined) throw new CannotCompute('uses DATEVALUE on a time with no date');
  return serial;
}

const WEEK_TYPE = optional(INTEGER, 1);

export const DATES: Declarations = {
  DATE: fixed([NUMBER, NUMBER, NUMBER, DATE_1904], date),
  DATEDIF: fixed([SERIAL, SERIAL, TEXT, DATE_1904], (from, to, unit, date1904) =>
    difference(dayOfSerial(from, date1904), dayOfSerial(to, date1904), unit.toUpperCase()),
  ),
  DATEVALUE: ofDateTime(dateOfDateTime),
  DAY: ofDay((dayNumber) => dateOfDay(dayNumber).day),
  DAYS: fixed([SERIAL, SERIAL], (to, from) => Math.floor(to) - Math.floor(from)),
  DAYS360: fixed([SERIAL, SERIAL, optional(BOOLEAN, false), DATE_1904], (from, to, isEuropean, date1904) =>
    days360(
      dayToTheSecond(from, date1904),
      dayToTheSecond(to, date1904),
      isEuropean ? 'european' : 'american',
    ),
  ),
  EDATE: monthsLater(addMonths),
  EOMONTH: monthsLater(({ year, month }, months) => dayOfDate(year, month + months + 1, 0)),
  HOUR: clockPart(3600, 24),
  ISOWEEKNUM: ofDay(isoWeek),
  MINUTE: clockPart(60, 60),
  MONTH: ofDay((dayNumber) => dateOfDay(dayNumber).month),
  SECOND: clockPart(1, 60),
  TIME: fixed([INTEGER, INTEGER, INTEGER], time),
  TIMEVALUE: ofDateTime(({ time }) => time % 1),
  WEEKDAY: fixed([SERIAL, WEEK_TYPE, DATE_1904], (serial, type, date1904) => {
    const dayNumber = dayOfSerial(serial, date1904);
    return type === 3 ? weekdayOf(dayNumber) : dayInWeek(dayNumber, type) + 1;
  }),
  WEEKNUM: fixed([TOOLPAK_SERIAL, WEEK_TYPE, DATE_1904], (serial, type, date1904) =>
    week(dayOfSerial(serial, date1904), type),
  ),
  YEAR: ofDay((dayNumber) => dateOfDay(dayNumber).year),
  YEARFRAC: fixed(
    [TOOLPAK_SERIAL, TOOLPAK_SERIAL, optional(TOOLPAK_INTEGER, 0), DATE_1904],
    (from, to, basis, date1904) =>
      yearFraction(dayOfSerial(from, date1904), dayOfSerial(to, date1904), basis),
  ),
};
