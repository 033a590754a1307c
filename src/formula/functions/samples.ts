/** Ways to read lists of numbers, and the sums that statistics are made of. */
import { type ErrorValue, isErrorValue } from '../../workbook/cells';
import { ARRAY, type Declaration, fixed, NUMBERS, type Parameter, variadic } from '../declaration';
import { DIV_ERROR, Grid, NA_ERROR, type Value } from '../values';
import { sizeOf } from './grids';

/** As AVERAGEA reads: text is 0. TRUE and FALSE are 1 and 0 in a range, and passed over in an array. */
export const NUMBERS_AND_OTHERS: Parameter<number[]> = {
  takes: 'range',
  convert(value, date1904) {
    if (!(value instanceof Grid)) return NUMBERS.convert(value, date1904);
    const items = value.values.filter(
      (item) => item !== null && (value.isRange || typeof item !== 'boolean'),
    );
    return items.find(isErrorValue) ?? items.map((item) => (typeof item === 'string' ? 0 : Number(item)));
  },
};

export function joined(lists: [number[]][]): number[] {
  return lists.length === 1 ? lists[0][0] : lists.flat(2);
}

/** A function of all the numbers in all its arguments. */
export function ofSample(call: (sample: number[]) => Value, parameter = NUMBERS): Declaration {
  return variadic([], [parameter], (lists) => call(joined(lists)));
}

/** Calls `call` with the places where both grids hold a number. */
export function withPairs(first: Grid, second: Grid, call: (a: number[], b: number[]) => Value): Value {
  const [one, other] = [sizeOf(first), sizeOf(second)];
  if (one.height * one.width !== other.height * other.width) return NA_ERROR;
  const a: number[] = [];
  const b: number[] = [];
  for (let i = 0; i < Math.max(first.values.length, second.values.length); i++) {
    const x = first.values[i];
    const y = second.values[i];
    if (typeof x === 'number' && typeof y === 'number') {
      a.push(x);
      b.push(y);
    } else if (isErrorValue(x)) return x;
    else if (isErrorValue(y)) return y;
  }
  return call(a, b);
}

export function ofPairs(call: (a: number[], b: number[]) => number | ErrorValue): Declaration {
  return fixed([ARRAY, ARRAY], (first, second) => withPairs(first, second, call));
}

export function sum(sample: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < sample.length; i++) total += sample[i];
  return total;
}

export function mean(sample: readonly number[]): number {
  return sum(sample) / sample.length;
}

/** The sum of (a - mean of a)(b - mean of b). Two passes keep the digits of data far from zero. */
export function coDeviation(a: readonly number[], b: readonly number[]): number {
  const meanA = mean(a);
  const meanB = a === b ? meanA : mean(b);
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - meanA) * (b[i] - meanB);
  return total;
}

/** `lost` is the degrees of freedom lost: 1 for a sample, 0 for a whole population. */
export function covarianceOf(a: readonly number[], b: readonly number[], lost: number): number | ErrorValue {
  return a.length > lost ? coDeviation(a, b) / (a.length - lost) : DIV_ERROR;
}
