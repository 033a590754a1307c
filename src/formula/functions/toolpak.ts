/**
 * The functions that came from the Analysis ToolPak read their arguments in their own way. They do not take
 * TRUE and FALSE for numbers, and they repeat over an array, but not over a range.
 */
import type { ErrorValue } from '../../workbook/cells';
import { type Declaration, INTEGER, NUMBER, numeric, type Parameter } from '../declaration';
import { allOrError, asGrid, VALUE_ERROR } from '../values';

export function inToolPak<T>(parameter: Parameter<T>): Parameter<T> {
  return {
    ...parameter,
    isToolPak: true,
    convert: (value, date1904) =>
      typeof value === 'boolean' ? VALUE_ERROR : parameter.convert(value, date1904),
  };
}

export const TOOLPAK_NUMBER = inToolPak(NUMBER);
export const TOOLPAK_INTEGER = inToolPak(INTEGER);

/** Every item of a range or array counts: a blank is 0, and text must be a number. */
export const TOOLPAK_LIST: Parameter<number[]> = {
  takes: 'array',
  isToolPak: true,
  convert: (value, date1904) =>
    allOrError(asGrid(value).values.map((item) => TOOLPAK_NUMBER.convert(item, date1904))),
};

export function toolPak(call: (...values: number[]) => number | ErrorValue): Declaration {
  return numeric(
    call,
    Array.from({ length: call.length }, () => TOOLPAK_NUMBER),
  );
}
