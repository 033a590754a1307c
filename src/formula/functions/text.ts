import { type CellValue, type ErrorValue, isErrorValue, LONGEST_TEXT } from '../../workbook/cells';
import { toNumber, toText } from '../coerce';
import {
  ANY,
  ARRAY,
  arrayOf,
  BOOLEAN,
  DATE_1904,
  type Declaration,
  type Declarations,
  fixed,
  integerFrom,
  optional,
  SCALAR,
  scalar,
  skippable,
  TEXT,
  VALUE,
  variadic,
} from '../declaration';
import { allOrError, asGrid, CannotCompute, Grid, type Value, VALUE_ERROR } from '../values';
import { inFull, rowsOf } from './grids';
import { wildcardSearch } from './wildcards';

const COUNT = integerFrom(0);
const PLACE = integerFrom(1);

const limited = (text: string): Value => (text.length > LONGEST_TEXT ? VALUE_ERROR : text);

function textsOf(grids: Grid[]): string[] | ErrorValue {
  return allOrError(grids.flatMap(({ values }) => values.map(toText)));
}

function join(separators: Grid, skipsEmpty: boolean, groups: [Grid][]): Value {
  const glue = textsOf([separators]);
  if (isErrorValue(glue)) return glue;
  const texts = textsOf(groups.map(([grid]) => (skipsEmpty ? grid : inFull(grid))));
  if (isErrorValue(texts)) return texts;
  const kept = skipsEmpty ? texts.filter((text) => text !== '') : texts;
  return limited(kept.map((text, i) => (i === 0 ? text : glue[(i - 1) % glue.length] + text)).join(''));
}

function finding(find: (sought: string, text: string, from: number) => number): Declaration {
  return fixed([TEXT, TEXT, optional(PLACE, 1)], (sought, text, place) => {
    const index = place > text.length + 1 ? -1 : find(sought, text, place - 1);
    return index < 0 ? VALUE_ERROR : index + 1;
  });
}

function substitute(text: string, old: string, replacement: string, instance: number | undefined): Value {
  if (old === '') return text;
  let seen = 0;
  return limited(
    text.replaceAll(old, () => (instance === undefined || ++seen === instance ? replacement : old)),
  );
}

/** Beyond ASCII, Excel's character codes differ between Windows and Mac, and by region. */
function ascii(code: number, name: string): number {
  if (code > 127) throw new CannotCompute(`uses ${name} beyond code 127, which depends on the computer`);
  return code;
}

/** Letter by letter, as Excel does it: ß stays ß. */
const upper = (text: string): string =>
  text.replace(/\p{Ll}/gu, (letter) =>
    letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
  );

/** In the strict form, text stands in quotes. */
function valueText(value: CellValue, isStrict: number): string {
  const text = toText(value);
  if (isErrorValue(text)) return text.error;
  return isStrict && typeof value === 'string' ? `"${text.replaceAll('"', '""')}"` : text;
}

function arrayText(value: Value, isStrict: number): Value {
  const grid = inFull(asGrid(value));
  const rows = rowsOf(grid).map((row) => row.map((item) => valueText(item, isStrict)));
  return limited(isStrict ? `{${rows.join(';')}}` : rows.flat().join(', '));
}

const IS_STRICT = optional(
  scalar<number>((value) => {
    const form = COUNT.convert(value);
    return typeof form === 'number' && form > 1 ? VALUE_ERROR : form;
  }),
  0,
);

const NO_SEPARATOR = new Grid(1, 1, ['']);

export const TEXTS: Declarations = {
  ARRAYTOTEXT: fixed([arrayOf(VALUE), IS_STRICT], arrayText),
  CHAR: fixed([PLACE], (code) => (code > 255 ? VALUE_ERROR : String.fromCharCode(ascii(code, 'CHAR')))),
  CLEAN: fixed([TEXT], (text) => [...text].filter((letter) => letter >= ' ').join('')),
  CODE: fixed([TEXT], (text) => (text === '' ? VALUE_ERROR : ascii(text.charCodeAt(0), 'CODE'))),
  CONCAT: variadic([], [ARRAY], (groups) => join(NO_SEPARATOR, true, groups)),
  CONCATENATE: variadic([], [TEXT], (groups) => limited(groups.flat().join(''))),
  EXACT: fixed([TEXT, TEXT], (a, b) => a === b),
  FIND: finding((sought, text, from) => text.indexOf(sought, from)),
  LEFT: fixed([TEXT, optional(COUNT, 1)], (text, count) => text.slice(0, count)),
  LEN: fixed([TEXT], (text) => text.length),
  LOWER: fixed([TEXT], (text) => text.toLowerCase()),
  MID: fixed([TEXT, PLACE, COUNT], (text, place, count) => text.slice(place - 1, place - 1 + count)),
  PROPER: fixed([TEXT], (text) =>
    text.toLowerCase().replace(/(\p{L})(\p{L}*)/gu, (_, first: string, rest: string) => upper(first) + rest),
  ),
  REPLACE: fixed([TEXT, PLACE, COUNT, TEXT], (text, place, count, replacement) =>
    limited(text.slice(0, place - 1) + replacement + text.slice(place - 1 + count)),
  ),
  REPT: fixed([TEXT, COUNT], (text, count) =>
    text.length * count > LONGEST_TEXT ? VALUE_ERROR : text.repeat(count),
  ),
  RIGHT: fixed([TEXT, optional(COUNT, 1)], (text, count) => text.slice(Math.max(text.length - count, 0))),
  SEARCH: finding(wildcardSearch),
  SUBSTITUTE: fixed([TEXT, TEXT, TEXT, optional(PLACE, undefined)], substitute),
  TEXTJOIN: variadic([ARRAY, skippable(BOOLEAN, true)], [ARRAY], join),
  TRIM: fixed([TEXT], (text) => text.split(' ').filter(Boolean).join(' ')),
  UNICHAR: fixed([PLACE], (code) => (code > 0x10ffff ? VALUE_ERROR : String.fromCodePoint(code))),
  UNICODE: fixed([TEXT], (text) => text.codePointAt(0) ?? VALUE_ERROR),
  UPPER: fixed([TEXT], upper),
  VALUE: fixed([SCALAR, DATE_1904], (value, date1904) =>
    typeof value === 'boolean' ? VALUE_ERROR : toNumber(value, date1904),
  ),
  VALUETOTEXT: fixed([ANY, IS_STRICT], valueText),
};
