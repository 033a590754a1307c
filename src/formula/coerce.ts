import { compareNumbers, roundTo15Digits } from '../expression/excel-arithmetic';
import { type CellValue, type ErrorValue, isErrorValue } from '../workbook/cells';
import { isIndentedDate, parseDateTime } from './date-text';
import { CannotCompute, VALUE_ERROR } from './values';

const NUMBER_TEXT = /^([+-]?)\$?((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(e[+-]?\d+)? *(%?)$/i;
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
const REGIONAL_TEXT = new RegExp(
  `^(\\d+([-/:,.] ?\\d+)+( .*[\\dm])?|(\\d+[-/ ]?)?${MONTH}[-/ ]?\\d[-/ ,\\d]*|\\d+[-/ ]?${MONTH}|` +
    `\\d+[-/ ]${MONTH}[-/ ]\\d+ .*[\\dm]|\\d+ [ap]m|\\(\\$?[\\d,.]+\\)|[€£¥] ?[\\d,.]+|[\\d,.]+ ?€)$`,
  'i',
);

/** The number that a text such as ` 1,200.5`, `$3` or `5%` stands for. Dates are not read. */
export function parseNumber(text: string): number | undefined {
  const match = NUMBER_TEXT.exec(text.trim());
  if (!match) return undefined;
  const [, sign, digits, exponent = '', percent] = match;
  const number = Number(sign + digits.replaceAll(',', '') + exponent) / (percent ? 100 : 1);
  return Number.isFinite(number) ? number : undefined;
}

/** Without the workbook's date system, a date in text is refused. */
export function toNumber(value: CellValue, date1904?: boolean): number | ErrorValue {
  if (typeof value === 'number' || isErrorValue(value)) return value;
  if (typeof value !== 'string') return Number(value);
  const number = parseNumber(value);
  if (number !== undefined) return number;
  const dateTime = parseDateTime(value, date1904);
  if (dateTime) return (dateTime.serial ?? 0) + dateTime.time;
  if (REGIONAL_TEXT.test(value.trim()) && !isIndentedDate(value)) {
    throw new CannotCompute(`uses the text "${value}" as a number, which depends on regional settings`);
  }
  return VALUE_ERROR;
}

export function toBoolean(value: CellValue): boolean | ErrorValue {
  if (isErrorValue(value)) return value;
  if (typeof value !== 'string') return Boolean(value);
  const word = value.toUpperCase();
  return word === 'TRUE' || (word === 'FALSE' ? false : VALUE_ERROR);
}

export function toText(value: CellValue): string | ErrorValue {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value ?? '';
}

/** Excel writes 15 digits, in full while that takes at most 20 characters. */
function numberText(value: number): string {
  const [mantissa, power] = Math.abs(roundTo15Digits(value)).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const exponent = Number(power);
  const sign = value < 0 ? '-' : '';
  const plain =
    exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : String(Number(`${mantissa}e${power}`));
  if (plain.length <= 20 && exponent < 20) return sign + plain;
  return `${sign}${mantissa}E${power[0]}${power.slice(1).padStart(2, '0')}`;
}

const COLLATOR = new Intl.Collator('en', { sensitivity: 'accent' });
const BLANK_AS = { number: 0, string: '', boolean: false };
const TYPE_ORDER = ['number', 'string', 'boolean'];

type Comparable = Exclude<CellValue, ErrorValue>;

/** Excel's order: numbers, then text in any letter case, then FALSE and TRUE. A blank is 0, "" or FALSE. */
export function compareValues(left: Comparable, right: Comparable): number {
  const a = left ?? (right === null ? 0 : BLANK_AS[typeof right as keyof typeof BLANK_AS]);
  const b = right ?? BLANK_AS[typeof a as keyof typeof BLANK_AS];
  if (a === b) return 0;
  if (typeof a !== typeof b) return TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b);
  if (typeof a === 'string') return COLLATOR.compare(a, b as string);
  return compareNumbers(Number(a), Number(b));
}
