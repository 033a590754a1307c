/** The functions that cut text at a delimiter, or at any of several. */
import { type CellValue, isErrorValue } from '../../workbook/cells';
import { toText } from '../coerce';
import {
  ANY,
  ARRAY,
  BOOLEAN,
  type Declaration,
  type Declarations,
  fixed,
  INTEGER,
  NUMBER,
  type Parameter,
  skippable,
  TEXT,
} from '../declaration';
import { allOrError, CannotCompute, NA_ERROR, type Value, VALUE_ERROR } from '../values';
import { buildGrid, EMPTY_ARRAY } from './grids';
import { isSameText } from './wildcards';

type Span = [start: number, end: number];

const DELIMITERS: Parameter<string[]> = {
  takes: 'array',
  convert(value) {
    const grid = ARRAY.convert(value);
    return isErrorValue(grid) ? grid : allOrError(grid.values.map(toText));
  },
};
const SWITCH = skippable(INTEGER, 0);
const isSwitch = (value: number): boolean => value === 0 || value === 1;

function spansOf(text: string, delimiters: string[], ignoresCase: number): Span[] {
  if (text === '' || delimiters.includes('')) throw new CannotCompute('uses an empty text or delimiter');
  const spans: Span[] = [];
  for (let start = 0; start < text.length; start++) {
    for (const delimiter of delimiters) {
      const part = text.slice(start, start + delimiter.length);
      if (part !== delimiter && !(ignoresCase && isSameText(part, delimiter))) continue;
      const [lastStart, lastEnd] = spans.at(-1) ?? [0, 0];
      if (start >= lastEnd) spans.push([start, start + part.length]);
      else if (start !== lastStart || start + part.length !== lastEnd)
        throw new CannotCompute('uses delimiters that overlap in the text');
    }
  }
  return spans;
}

function beside(cut: (text: string, span: Span) => string): Declaration {
  return fixed(
    [TEXT, DELIMITERS, skippable(NUMBER, undefined), SWITCH, SWITCH, skippable(ANY, NA_ERROR)],
    (text, delimiters, given, ignoresCase, endCounts, otherwise) => {
      const instance = Math.floor(given ?? 1);
      if (instance === 0 || !isSwitch(ignoresCase) || !isSwitch(endCounts)) return VALUE_ERROR;
      const spans = spansOf(text, delimiters, ignoresCase);
      // Excel makes these checks only where the instance is written out.
      const lengths = [Math.abs(instance), Math.min(...delimiters.map(({ length }) => length))];
      if (given !== undefined && Math.max(...lengths) > text.length) return VALUE_ERROR;
      if (instance < 0) spans.reverse();
      if (endCounts) spans.push(instance < 0 ? [0, 0] : [text.length, text.length]);
      const span = spans.at(Math.abs(instance) - 1);
      return span ? cut(text, span) : (otherwise ?? '');
    },
  );
}

function split(
  text: string,
  across: string[] | undefined,
  down: string[] | undefined,
  dropsEmpty: boolean,
  ignoresCase: number,
  padding: CellValue,
): Value {
  if ((!across && !down) || across?.includes('') || down?.includes('') || !isSwitch(ignoresCase))
    return VALUE_ERROR;
  const partsOf = (whole: string, delimiters: string[] | undefined): string[] => {
    const spans = delimiters && whole !== '' ? spansOf(whole, delimiters, ignoresCase) : [];
    const parts = [0, ...spans.map(([, end]) => end)].map((start, i) => whole.slice(start, spans[i]?.[0]));
    return dropsEmpty ? parts.filter(Boolean) : parts;
  };
  if (text === '') throw new CannotCompute('uses TEXTSPLIT on an empty text');
  const rows = partsOf(text, down).map((row) => partsOf(row, across));
  const width = Math.max(0, ...rows.map(({ length }) => length));
  if (width === 0) return EMPTY_ARRAY;
  if (rows.some(({ length }) => length === 0))
    throw new CannotCompute('uses TEXTSPLIT on a row of delimiters alone');
  return buildGrid(rows.length, width, (row, column) => rows[row][column] ?? padding);
}

const ANY_DELIMITERS = skippable(DELIMITERS, undefined);

export const DELIMITED: Declarations = {
  TEXTAFTER: beside((text, [, end]) => text.slice(end)),
  TEXTBEFORE: beside((text, [start]) => text.slice(0, start)),
  TEXTSPLIT: fixed(
    [TEXT, ANY_DELIMITERS, ANY_DELIMITERS, skippable(BOOLEAN, false), SWITCH, skippable(ANY, NA_ERROR)],
    split,
  ),
};
