/** Numbers as text and back, as an English Excel with a decimal point has them. */
import { format, isDateFormat, isValidFormat, tokenize } from 'numfmt';
import { type CellValue, type ErrorValue, isErrorValue } from '../../workbook/cells';
import { START_OF_1904 } from '../../workbook/serial-dates';
import { parseNumber, toNumber } from '../coerce';
import {
  BOOLEAN,
  DATE_1904,
  type Declarations,
  fixed,
  INTEGER,
  NUMBER,
  optional,
  SCALAR,
  TEXT,
} from '../declaration';
import { CannotCompute, type Value, VALUE_ERROR } from '../values';
import { remembered } from './remembered';
import { round } from './rounding';

const LONGEST_FORMAT = 255;
const MOST_DECIMALS = 127;
const DECIMAL_COMMA = /0,00?(?![0#])|#\.##0/;

/** A bare letter is a date's code in some language, as J is the year in German. */
function isRegional({ type, value }: ReturnType<typeof tokenize>[number]): boolean {
  if (type === 'CHAR') return /\p{L}/u.test(String(value));
  if (type === 'DATETIME') return /[beg]/i.test(String(value));
  if (type === 'LOCALE') return /-(?!0?409$|en-US$)/i.test(String(value));
  return ['CALENDAR', 'DBNUM', 'NATNUM', 'MODIFIER'].includes(type);
}

const kindOf = remembered((pattern: string): 'invalid' | 'regional' | 'date' | 'mixed' | 'number' => {
  if (pattern.length > LONGEST_FORMAT) return 'invalid';
  const tokens = tokenize(pattern);
  if (tokens.some(isRegional) || DECIMAL_COMMA.test(pattern)) return 'regional';
  if (!isValidFormat(pattern)) return 'invalid';
  const has = (type: string): boolean => tokens.some((token) => token.type === type);
  if (!isDateFormat(pattern)) return 'number';
  return has('BREAK') || has('DURATION') ? 'mixed' : 'date';
});

function text(value: Exclude<CellValue, ErrorValue>, pattern: string, date1904: boolean): Value {
  const kind = kindOf(pattern);
  if (kind === 'invalid') return VALUE_ERROR;
  if (kind === 'regional')
    throw new CannotCompute(`uses TEXT with the format "${pattern}", which depends on regional settings`);
  const number = typeof value === 'boolean' ? VALUE_ERROR : toNumber(value, date1904);
  if (isErrorValue(number)) return format(pattern || '@', value);
  if (pattern === '') return number < 0 ? '-' : '';
  const isShifted = date1904 && kind !== 'number';
  if (isShifted && (kind === 'mixed' || number < 0))
    throw new CannotCompute(`uses TEXT with the format "${pattern}" in the 1904 date system`);
  try {
    return format(pattern, number + (isShifted ? START_OF_1904 : 0), {
      dateErrorThrows: true,
      dateSpanLarge: false,
    });
  } catch {
    // The number is no date that Excel can hold.
    return VALUE_ERROR;
  }
}

function fixedText(number: number, decimals: number, isUngrouped: boolean): Value {
  if (decimals > MOST_DECIMALS) return VALUE_ERROR;
  const fraction = decimals > 0 ? `.${'0'.repeat(decimals)}` : '';
  return format((isUngrouped ? '0' : '#,##0') + fraction, round(number, decimals));
}

function numberValue(written: string, points: string, separators: string | undefined): Value {
  const [point, separator] = [points[0], (separators ?? (points[0] === ',' ? '.' : ','))[0]];
  if (!point || !separator || point === separator) return VALUE_ERROR;
  const [, digits, percents] = /^(.*?)(%*)$/s.exec(written.replace(/\s/g, ''))!;
  if (digits + percents === '') return 0;
  const [whole, ...fractions] = digits.split(point);
  if (fractions.length > 1 || fractions[0]?.includes(separator)) return VALUE_ERROR;
  const parts = [whole.replaceAll(separator, ''), ...fractions];
  const number = parts.some((part) => /[.,$]/.test(part)) ? undefined : parseNumber(parts.join('.'));
  if (number !== undefined) return number / 100 ** percents.length;
  if (/\d/.test(written))
    throw new CannotCompute(`uses NUMBERVALUE on "${written}", which depends on regional settings`);
  return VALUE_ERROR;
}

export const NUMBER_FORMATS: Declarations = {
  FIXED: fixed([NUMBER, optional(INTEGER, 2), optional(BOOLEAN, false)], fixedText),
  NUMBERVALUE: fixed([TEXT, optional(TEXT, '.'), optional(TEXT, undefined)], numberValue),
  TEXT: fixed([SCALAR, TEXT, DATE_1904], text),
};
