import type { Point, Variable } from '../../problem';
import { nearestAllowed } from '../../space/allowed-values';
import { sizesOf } from '../program/linear-program';

/** What elimination leaves of rounding, as a share of a value. */
const NOISE = 1e-13;

/** The point without the noise of its arithmetic: 3 for 2.9999999999999996, and 0 for 1e-17. */
export function tidied(point: Point, variables: Variable[]): Point {
  const largest = sizesOf(point).high;
  return point.map((value, j) => {
    const { low, high } = variables[j];
    const dust = NOISE * Math.min(Math.max(largest, 1), 1e4, high - low);
    const round = Math.abs(value) <= dust ? 0 : Number(value.toPrecision(10));
    const near = [low, high, round].find((other) => Math.abs(other - value) <= NOISE * Math.abs(value));
    return nearestAllowed(variables[j], round === 0 ? 0 : (near ?? value));
  });
}
