/**
 * How a worksheet function is declared. The evaluator counts and converts the arguments, returns the
 * first error among them, repeats the call over arrays, and turns NaN or an infinity into #NUM!.
 *
 *     LOG: numeric((x, base) => Math.log(x) / Math.log(base), [NUMBER, optional(NUMBER, 10)])
 *     SUM: variadic([], [NUMBERS], (lists) => sum(lists.flat(2)))
 *     SUMIFS: variadic([RANGE], [RANGE, ANY], (amounts, pairs) => ...)
 *     YEAR: fixed([NUMBER, DATE_1904], (serial, date1904) => ...)
 *
 * What `lower/functions` makes of a function must give the same bits, so a change to the order of its
 * operations is made in both. Lookups hand back the item that they find without looking at it.
 */
import { type CellValue, type ErrorValue, isErrorValue } from '../workbook/cells';
import { toBoolean, toNumber, toText } from './coerce';
import { asGrid, Grid, type Value, VALUE_ERROR } from './values';

export interface Parameter<T = unknown> {
  /**
   * - `scalar`: one value. Given an array, the function is called for each item.
   * - `range`: a reference, even to one cell, arrives as a Grid with `isRange`; anything else as it is.
   * - `array`: as `range`, and even a legacy formula computes this argument on whole arrays (SUMPRODUCT).
   * - `date1904`: takes no argument, and receives the workbook's date system.
   */
  takes: 'scalar' | 'range' | 'array' | 'date1904';
  /** An error returned here is the function's result, unless `keepsErrors`. For `date1904`, see `toNumber`. */
  convert(value: Value, date1904?: boolean): T | ErrorValue;
  keepsErrors?: boolean;
  /** Of the former Analysis ToolPak: #N/A if needed but left empty, and as a scalar, #VALUE! for a range. */
  isToolPak?: boolean;
  /** Present where the argument may be left out. */
  fallback?: { value: T; alsoWhenEmpty: boolean };
}

export interface Declaration {
  parameters: readonly Parameter[];
  /** A group that follows once or more; `call` gets the groups as one last argument. */
  repeated?: readonly Parameter[];
  call(...values: unknown[]): Value;
  /** Takes numbers and gives a number or an error, so generated code calls it directly. */
  isNumeric?: boolean;
}

/** By name, in capitals and without `_xlfn.`. */
export type Declarations = Record<string, Declaration>;

type Converted<P extends readonly Parameter[]> = {
  -readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never;
};

export function fixed<const P extends readonly Parameter[]>(
  parameters: P,
  call: (...values: Converted<P>) => Value,
): Declaration {
  return { parameters, call };
}

export function variadic<const P extends readonly Parameter[], const R extends readonly Parameter[]>(
  parameters: P,
  repeated: R,
  call: (...values: [...Converted<P>, Converted<R>[]]) => Value,
): Declaration {
  return { parameters, repeated, call };
}

/** Numbers in, a number out. Without `parameters`, it takes one NUMBER for each that `call` names. */
export function numeric(
  call: (...values: number[]) => number | ErrorValue,
  parameters: readonly Parameter<number>[] = Array.from({ length: call.length }, () => NUMBER),
): Declaration {
  return { parameters, call, isNumeric: true };
}

/** Left out, it is `value`. Left empty, as in `VLOOKUP(a,b,2,)`, it is a blank: 0, "" or FALSE. */
export function optional<T, const F = T>(parameter: Parameter<T>, value: F): Parameter<T | F> {
  return { ...parameter, fallback: { value, alsoWhenEmpty: false } };
}

/** Left out or left empty, as in `XLOOKUP(a,b,c,,1)`, it is `value`. */
export function skippable<T, const F = T>(parameter: Parameter<T>, value: F): Parameter<T | F> {
  return { ...parameter, fallback: { value, alsoWhenEmpty: true } };
}

/** The parameter, computed on whole arrays even in a legacy formula. */
export function arrayOf<T>(parameter: Parameter<T>): Parameter<T> {
  return { ...parameter, takes: 'array' };
}

export function scalar<T>(convert: (value: CellValue, date1904?: boolean) => T | ErrorValue): Parameter<T> {
  return { takes: 'scalar', convert };
}

/** A count or a position: cut toward zero, and #VALUE! below `least`. */
export function integerFrom(least: number): Parameter<number> {
  return scalar<number>((value) => {
    const number = toNumber(value);
    if (typeof number !== 'number') return number;
    return number < least ? VALUE_ERROR : Math.trunc(number);
  });
}

export const NUMBER = scalar<number>(toNumber);
export const TEXT = scalar<string>(toText);
export const BOOLEAN = scalar<boolean>(toBoolean);
/** A number, cut toward zero. */
export const INTEGER = scalar<number>((value, date1904) => {
  const number = toNumber(value, date1904);
  return typeof number === 'number' ? Math.trunc(number) : number;
});
/** TRUE or FALSE as 1 or 0, for a function that takes only numbers. */
export const BOOLEAN_AS_NUMBER = scalar<number>((value) => {
  const truth = toBoolean(value);
  return typeof truth === 'boolean' ? Number(truth) : truth;
});
/** One value as it is, but not an error. */
export const SCALAR = scalar<Exclude<CellValue, ErrorValue>>((value) => value);
/** One value as it is, even an error. */
export const ANY: Parameter<CellValue> = { ...scalar<CellValue>((value) => value), keepsErrors: true };
export const DATE_1904: Parameter<boolean> = { takes: 'date1904', convert: (value) => value === true };

/** A Grid, or a value that was typed in or computed, even an error. */
export const VALUE: Parameter<Value> = { takes: 'range', convert: (value) => value, keepsErrors: true };
/** A Grid, which may hold errors. A lone value becomes a Grid of one; a lone error is the result. */
export const RANGE: Parameter<Grid> = {
  takes: 'range',
  convert: (value) => (isErrorValue(value) ? value : asGrid(value)),
};
export const ARRAY = arrayOf(RANGE);

/** As SUM reads: only the numbers of a range or array, but a lone value is converted. Errors are the result. */
export const NUMBERS: Parameter<number[]> = {
  takes: 'range',
  convert(value, date1904) {
    if (!(value instanceof Grid)) {
      const number = toNumber(value, date1904);
      return typeof number === 'number' ? [number] : number;
    }
    const numbers: number[] = [];
    for (const item of value.values) {
      if (typeof item === 'number') numbers.push(item);
      else if (isErrorValue(item)) return item;
    }
    return numbers;
  },
};

export const ARRAY_OF_NUMBERS = arrayOf(NUMBERS);

/** As MMULT reads: anything but a number in it gives #VALUE!. */
export const MATRIX: Parameter<Grid<number>> = {
  takes: 'array',
  convert(value) {
    const grid = asGrid(value);
    const other = grid.values.find((item) => typeof item !== 'number');
    if (other === undefined) return grid as Grid<number>;
    return isErrorValue(other) ? other : VALUE_ERROR;
  },
};
