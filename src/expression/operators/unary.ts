import {
  ALL_NUMBERS,
  ALWAYS_FAILS,
  failing,
  includes,
  type Interval,
  LIBRARY_ERROR,
  spanOf,
} from '../enclosure';
import type { NodeFactory, NodeId } from '../graph';
import { bySign, type Curvature, type Operator } from './operator';

/** A function of one number that rises, falls, or falls to its least at 0 and then rises. */
export interface UnaryRules {
  value: (x: number) => number;
  derivative: (make: NodeFactory, x: NodeId, result: NodeId) => NodeId;
  course: 'increasing' | 'decreasing' | 'valley';
  /** One for the whole domain, or those below and above `inflection`, which is 0 unless given. */
  curvature: Curvature | [Curvature, Curvature];
  inflection?: number;
  /** Beyond it the function is an error, and at an end too if it is not finite there. */
  domain?: Interval;
  /** Its values at the ends of the domain, or their limits. */
  range?: Interval;
  /** Ordinary operands can make it overflow. */
  overflows?: boolean;
  /** The share by which a computed value may be off; the library's usual one unless given. */
  error?: number;
  smoothness?: Operator['smoothness'];
  /** Whether the result is whole: always, or where the operand is. */
  isWhole?: 'always' | 'likeOperand';
}

export function unary(rules: UnaryRules): Operator {
  const {
    value,
    course,
    curvature,
    domain = ALL_NUMBERS,
    range = ALL_NUMBERS,
    error = LIBRARY_ERROR,
    inflection = 0,
  } = rules;
  const valueOrLimit = (x: number): number => {
    const result = value(x);
    if (!Number.isNaN(result)) return result;
    return (x === domain.low) === (course === 'increasing') ? range.low : range.high;
  };
  return {
    value,
    partials:
      (make, [x], result) =>
      () =>
        rules.derivative(make, x, result),
    enclose([x]) {
      const inside = { low: Math.max(x.low, domain.low), high: Math.min(x.high, domain.high) };
      if (inside.low > inside.high) return ALWAYS_FAILS;
      const ends = [valueOrLimit(inside.low), valueOrLimit(inside.high)];
      const span = spanOf(course === 'valley' && includes(inside, 0) ? [...ends, value(0)] : ends, error);
      if (span === ALWAYS_FAILS) return span;
      const failsAt = (end: number, index: number): boolean =>
        !Number.isFinite(ends[index]) && (Number.isFinite(end) || rules.overflows === true);
      return failing(
        {
          low: Math.max(span.low, range.low),
          high: Math.min(span.high, range.high),
          mayFail: x.low < domain.low || x.high > domain.high,
          isWhole: rules.isWhole === 'always' || (rules.isWhole === 'likeOperand' && x.isWhole),
        },
        [inside.low, inside.high].some(failsAt),
      );
    },
    monotonicity: ([x]) => (course === 'valley' ? bySign(x, 'increasing', 'decreasing') : course),
    curvature: ([{ low, high }]) =>
      typeof curvature === 'string'
        ? curvature
        : bySign({ low: low - inflection, high: high - inflection }, curvature[1], curvature[0]),
    smoothness: rules.smoothness ?? 'smooth',
  };
}
