import type { Interval } from '../../expression/enclosure';
import type { Vector } from '../linalg/vectors';
import type { Polynomial } from '../../expression/polynomial';
import { valueAt } from './algebra';

/** Where `a t² + b t + c <= 0`, for `a >= 0`: Spadoni and Stefanini (2) to (5), Yu (3.20) and (6.12) to (6.14). */
function solveInequality(a: number, b: number, c: number): Interval | undefined {
  if (a <= 0) {
    if (b === 0) return c <= 0 ? { low: -Infinity, high: Infinity } : undefined;
    return b > 0 ? { low: -Infinity, high: -c / b } : { low: -c / b, high: Infinity };
  }
  const discriminant = b * b - 4 * a * c; // Yu (6.13)
  if (discriminant < 0) return undefined;
  // The roots (-b ± √D) / 2a, in the form that subtracts no nearly equal numbers.
  const half = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  const [one, other] = [half / a, half === 0 ? 0 : c / half];
  return { low: Math.min(one, other), high: Math.max(one, other) };
}

/**
 * The steps `t >= 0` for which `from + t * direction` keeps every convex limit at or below zero:
 * Spadoni and Stefanini's [t⁻, t⁺]. Undefined where the ray misses the region.
 */
export function stepRange(limits: Polynomial[], from: Vector, direction: Vector): Interval | undefined {
  let low = 0;
  let high = Infinity;
  for (const limit of limits) {
    let a = 0;
    let b = 0;
    for (const { variable, factor } of limit.linear) b += factor * direction[variable];
    for (const { first, second, factor } of limit.quadratic) {
      a += factor * direction[first] * direction[second];
      b += factor * (direction[first] * from[second] + from[first] * direction[second]);
    }
    const range = solveInequality(a, b, valueAt(limit, from));
    if (!range) return undefined;
    low = Math.max(low, range.low);
    high = Math.min(high, range.high);
  }
  return low <= high ? { low, high } : undefined;
}

/** From inside: t⁺, which is Yu's RNG (6.9). It is 0 where the direction leads nowhere. */
export function longestStep(limits: Polynomial[], from: Vector, direction: Vector): number {
  const step = stepRange(limits, from, direction)?.high ?? 0;
  return step < Infinity ? step : 0;
}

/** How far inside the nearest limit a place lies; negative outside. */
export function depthAt(limits: Polynomial[], place: Vector): number {
  return limits.reduce((least, limit) => Math.min(least, -valueAt(limit, place)), Infinity);
}
