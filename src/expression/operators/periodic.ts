import { enclosure, type Interval, LIBRARY_ERROR, magnitudeOf, spanOf } from '../enclosure';
import { checkedAngle, LARGEST_ANGLE } from '../excel-arithmetic';
import type { NodeFactory, NodeId } from '../graph';
import { bySign, type Operator } from './operator';

const isTooLarge = (x: Interval): boolean => magnitudeOf(x) >= LARGEST_ANGLE;

/** Whether `phase` plus a multiple of `period` may lie in the interval. In doubt, it does. */
function meets({ low, high }: Interval, phase: number, period: number): boolean {
  const doubt = LIBRARY_ERROR * Math.max(1, -low, high);
  return Math.ceil((low - phase) / period - doubt) <= Math.floor((high - phase) / period + doubt);
}

function waveRange(wave: (x: number) => number, crest: number, x: Interval): Interval {
  if (isTooLarge(x)) return { low: -1, high: 1 };
  const { low, high } = spanOf([wave(x.low), wave(x.high)], LIBRARY_ERROR);
  return {
    low: meets(x, crest + Math.PI, 2 * Math.PI) ? -1 : Math.max(-1, low),
    high: meets(x, crest, 2 * Math.PI) ? 1 : Math.min(1, high),
  };
}

const sineRange = (x: Interval): Interval => waveRange(Math.sin, Math.PI / 2, x);
const cosineRange = (x: Interval): Interval => waveRange(Math.cos, 0, x);

function wave(
  value: (x: number) => number,
  rangeOf: (x: Interval) => Interval,
  derivative: (make: NodeFactory, x: NodeId) => NodeId,
  monotonicity: Operator['monotonicity'],
): Operator {
  return {
    value: (x) => value(checkedAngle(x)),
    partials:
      (make, [x]) =>
      () =>
        derivative(make, x),
    enclose([x]) {
      const { low, high } = rangeOf(x);
      return enclosure(low, high, isTooLarge(x));
    },
    monotonicity,
    curvature: ([x]) => bySign(rangeOf(x), 'concave', 'convex'),
    smoothness: 'smooth',
  };
}

const hasPole = (x: Interval): boolean => isTooLarge(x) || meets(x, Math.PI / 2, Math.PI);
const tangentRange = (x: Interval): Interval => spanOf([Math.tan(x.low), Math.tan(x.high)], LIBRARY_ERROR);

export const PERIODIC = {
  sin: wave(
    Math.sin,
    sineRange,
    (make, x) => make.apply('cos', x),
    ([x]) => bySign(cosineRange(x), 'increasing', 'decreasing'),
  ),
  cos: wave(
    Math.cos,
    cosineRange,
    (make, x) => make.sum([make.apply('sin', x)], [-1]),
    ([x]) => bySign(sineRange(x), 'decreasing', 'increasing'),
  ),
  tan: {
    value: (x) => Math.tan(checkedAngle(x)),
    partials: (make, _, result) => () => make.sum([make.constant(1), make.apply('square', result)]),
    enclose: ([x]) =>
      hasPole(x)
        ? enclosure(-Infinity, Infinity, isTooLarge(x))
        : { ...tangentRange(x), mayFail: false, isWhole: false },
    monotonicity: ([x]) => (hasPole(x) ? 'unknown' : 'increasing'),
    curvature: ([x]) => (hasPole(x) ? 'unknown' : bySign(tangentRange(x), 'convex', 'concave')),
    smoothness: 'smooth',
  } satisfies Operator,
};
