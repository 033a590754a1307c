import { type CellValue, isErrorValue, PLAIN_ERRORS } from '../../workbook/cells';
import { toBoolean } from '../coerce';
import {
  ANY,
  BOOLEAN,
  type Declaration,
  type Declarations,
  fixed,
  RANGE,
  VALUE,
  variadic,
} from '../declaration';
import { Grid, isNotAvailable, NA_ERROR, type Value, VALUE_ERROR } from '../values';
import { TOOLPAK_NUMBER } from './toolpak';

/** Blanks in a range and text are passed over; with nothing left, the result is #VALUE!. */
function connective(decide: (trues: number, count: number) => boolean): Declaration {
  return variadic([], [VALUE], (groups) => {
    let trues = 0;
    let count = 0;
    for (const [value] of groups) {
      if (value instanceof Grid) {
        for (const item of value.values) {
          if (isErrorValue(item)) return item;
          if (item === null || typeof item === 'string') continue;
          count++;
          if (item) trues++;
        }
      } else {
        const truth = toBoolean(value);
        if (isErrorValue(value)) return value;
        if (isErrorValue(truth)) continue;
        count++;
        if (truth) trues++;
      }
    }
    return count === 0 ? VALUE_ERROR : decide(trues, count);
  });
}

export const ERROR_CODES = new Map([
  ...PLAIN_ERRORS.map((name, index) => [name, index + 1] as const),
  ['#GETTING_DATA', 8],
  ['#SPILL!', 9],
  ['#CALC!', 14],
]);
const TYPE_CODES: Record<string, number> = { string: 2, boolean: 4 };

const asking = (question: (value: CellValue) => Value): Declaration => fixed([ANY], question);

function hasParity(rest: number): Declaration {
  return fixed([TOOLPAK_NUMBER], (x) => Math.abs(Math.trunc(x) % 2) === rest);
}

function typeCode(value: Value): number {
  if (value instanceof Grid)
    return value.isRange && value.values.length === 1 ? typeCode(value.values[0]) : 64;
  return isErrorValue(value) ? 16 : (TYPE_CODES[typeof value] ?? 1);
}

/** N and T read the first cell of a range, but each item of an array. */
function keeping(keep: (value: CellValue) => CellValue): Declaration {
  const convert = (value: CellValue): CellValue => (isErrorValue(value) ? value : keep(value));
  return fixed([RANGE], ({ height, width, values, isRange }) =>
    isRange || values.length === 1
      ? convert(values[0] ?? null)
      : new Grid(height, width, values.map(convert)),
  );
}

export const LOGIC: Declarations = {
  AND: connective((trues, count) => trues === count),
  FALSE: fixed([], () => false),
  NOT: fixed([BOOLEAN], (truth) => !truth),
  OR: connective((trues) => trues > 0),
  TRUE: fixed([], () => true),
  XOR: connective((trues) => trues % 2 === 1),

  'ERROR.TYPE': asking((value) => (isErrorValue(value) && ERROR_CODES.get(value.error)) || NA_ERROR),
  ISBLANK: asking((value) => value === null),
  ISERR: asking((value) => isErrorValue(value) && !isNotAvailable(value)),
  ISERROR: asking(isErrorValue),
  ISEVEN: hasParity(0),
  ISLOGICAL: asking((value) => typeof value === 'boolean'),
  ISNA: asking(isNotAvailable),
  ISNONTEXT: asking((value) => typeof value !== 'string'),
  ISNUMBER: asking((value) => typeof value === 'number'),
  ISODD: hasParity(1),
  ISTEXT: asking((value) => typeof value === 'string'),
  N: keeping((value) => (typeof value === 'string' ? 0 : Number(value))),
  NA: fixed([], () => NA_ERROR),
  T: keeping((value) => (typeof value === 'string' ? value : '')),
  TYPE: fixed([VALUE], typeCode),
};
