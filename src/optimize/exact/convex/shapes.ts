import { ALL_NUMBERS, type Interval, NOT_NEGATIVE } from '../../../expression/enclosure';
import { normalCdf } from '../../../expression/operators/elementary';

/** A function of one number that is convex on its domain, and smooth within it. */
export interface Shape {
  domain: Interval;
  at(x: number): [value: number, slope: number, curvature: number];
}

export const SQUARE: Shape = { domain: ALL_NUMBERS, at: (x) => [x * x, 2 * x, 2] };

export const EXPONENTIAL: Shape = {
  domain: ALL_NUMBERS,
  at(x) {
    const value = Math.exp(x);
    return [value, value, value];
  },
};

export const MINUS_LOGARITHM: Shape = {
  domain: NOT_NEGATIVE,
  at: (x) => [-Math.log(x), -1 / x, 1 / (x * x)],
};

/** ln(1 + exp x). */
export const SOFTPLUS: Shape = {
  domain: ALL_NUMBERS,
  at(x) {
    const small = Math.exp(-Math.abs(x));
    return [Math.max(x, 0) + Math.log1p(small), (x > 0 ? 1 : small) / (1 + small), small / (1 + small) ** 2];
  },
};

/** x to a power other than 0 and 1. A root is concave, so it is negated. */
export function powerShape(exponent: number): Shape {
  if (exponent === 2) return SQUARE;
  const sign = exponent > 0 && exponent < 1 ? -1 : 1;
  return {
    domain: exponent > 0 && exponent % 2 === 0 ? ALL_NUMBERS : NOT_NEGATIVE,
    at: (x) => [
      sign * x ** exponent,
      sign * exponent * x ** (exponent - 1),
      sign * exponent * (exponent - 1) * x ** (exponent - 2),
    ],
  };
}

/** Minus the logarithm of the standard normal distribution, as in a probit likelihood. */
export const MINUS_LOG_NORMAL_CDF: Shape = {
  domain: ALL_NUMBERS,
  at(x) {
    const share = normalCdf(x);
    const hazard = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI) / share;
    return [x > 0 ? -Math.log1p(-normalCdf(-x)) : -Math.log(share), -hazard, hazard * (x + hazard)];
  },
};
