import { ALWAYS_FAILS, enclosure, includes, isPoint, magnitudeOf } from '../enclosure';
import { ceiling, floor, LARGEST_MOD_QUOTIENT, modulo, nearest } from '../excel-arithmetic';
import type { Operator } from './operator';
import { unary } from './unary';

function staircase(value: (x: number) => number): Operator {
  return unary({
    value,
    derivative: (make) => make.constant(0),
    course: 'increasing',
    curvature: 'unknown',
    error: 0,
    smoothness: 'jump',
    isWhole: 'always',
  });
}

/** Rounds the size, and keeps the sign. */
function symmetric(rounder: (x: number) => number): Operator {
  return staircase((x) => (x < 0 ? 0 - rounder(-x) : rounder(x)));
}

const mod: Operator = {
  value: modulo,
  partials:
    (make, [x, divisor], result) =>
    (index) =>
      index === 0 ? make.constant(1) : make.apply('divide', make.sum([result, x], [1, -1]), divisor),
  enclose([x, divisor]) {
    if (divisor.low === 0 && divisor.high === 0) return ALWAYS_FAILS;
    const least = includes(divisor, 0) ? 0 : Math.min(Math.abs(divisor.low), Math.abs(divisor.high));
    const mayFail = !(magnitudeOf(x) / least < LARGEST_MOD_QUOTIENT);
    const isWhole = x.isWhole && divisor.isWhole;
    if (isPoint(divisor) && !mayFail && x.high - x.low < least / 2) {
      const [first, last] = [modulo(x.low, divisor.low), modulo(x.high, divisor.low)];
      if (first <= last) return enclosure(first, last, false, isWhole);
    }
    const gap = Number(isWhole);
    return enclosure(Math.min(0, divisor.low + gap), Math.max(0, divisor.high - gap), mayFail, isWhole);
  },
  monotonicity: () => 'unknown',
  curvature: () => 'unknown',
  smoothness: 'jump',
};

/** All but `sign`, `truncate` and `mod` first round to 15 digits, as Excel does. */
export const ROUNDING = {
  sign: staircase(Math.sign),
  floor: staircase(floor),
  ceiling: staircase(ceiling),
  /** To the nearest whole number, with a half going away from 0. */
  round: symmetric(nearest),
  /** Towards 0. */
  roundDown: symmetric(floor),
  /** Away from 0. */
  roundUp: symmetric(ceiling),
  /** Drops the fraction of the number as it is. */
  truncate: staircase(Math.trunc),
  mod,
};
