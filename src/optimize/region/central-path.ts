import { along, cholesky, dot, solveFactored, type Vector, zeros } from '../linalg/vectors';
import type { Polynomial } from '../../expression/polynomial';
import { gradientAt, valueAt } from './algebra';
import { depthAt, longestStep } from './step-range';

const NEWTON_STEPS = 40;
const LAST_WEIGHT = 1e-13;
/** Near a face, the curvature across it leaves no digits for the curvature along it. */
const DAMPING = 1 + 1e-13;

/** Newton's step for `cost·z / weight - Σ log(-limit(z))`, and the gain that it promises. */
function newtonStep(
  limits: Polynomial[],
  cost: Vector,
  weight: number,
  place: Vector,
): { step: Vector; promise: number } | undefined {
  const downhill = cost.map((value) => -value / weight);
  const curvature = place.map(() => zeros(place.length));
  for (const limit of limits) {
    const slack = -valueAt(limit, place);
    const gradient = gradientAt(limit, place);
    const used = [...gradient.keys()].filter((k) => gradient[k] !== 0);
    for (const i of used) {
      downhill[i] -= gradient[i] / slack;
      for (const j of used) curvature[i][j] += (gradient[i] * gradient[j]) / (slack * slack);
    }
    for (const { first, second, factor } of limit.quadratic) {
      curvature[first][second] += factor / slack;
      curvature[second][first] += factor / slack;
    }
  }
  curvature.forEach((row, k) => (row[k] *= DAMPING));
  const factored = cholesky(curvature);
  const step = factored && solveFactored(factored, downhill);
  return step && { step, promise: dot(step, downhill) };
}

function recentre(limits: Polynomial[], cost: Vector, weight: number, from: Vector): Vector {
  let place = from;
  for (let round = 0; round < NEWTON_STEPS; round++) {
    const newton = newtonStep(limits, cost, weight, place);
    if (!newton || !(newton.promise > 1e-3)) break;
    const { step } = newton;
    const here = place;
    const gains = (length: number): boolean => {
      const there = along(here, length, step);
      const barrier = limits.reduce((sum, g) => sum + Math.log(valueAt(g, there) / valueAt(g, here)), 0);
      return barrier > (length * dot(cost, step)) / weight;
    };
    let length = Math.min(1, 0.9 * (longestStep(limits, place, step) || Infinity));
    while (length > 1e-12 && !gains(length)) length /= 2;
    if (length <= 1e-12) break;
    place = along(place, length, step);
  }
  return place;
}

/**
 * The barrier method: from a place strictly inside bounded convex limits, ever nearer to the least `cost·z`.
 * That least value is at most `gap` below each place's own.
 */
export function* centralPath(
  limits: Polynomial[],
  cost: Vector,
  from: Vector,
): Generator<{ place: Vector; gap: number }> {
  let place = from;
  for (let weight = 1; weight >= LAST_WEIGHT; weight /= 10) {
    place = recentre(limits, cost, weight, place);
    yield { place, gap: weight * limits.length };
  }
}

/** Yu (3.8) and (6.4): maximizes t with every `limit + t <= 0`. Where the limits leave no room, it lies outside. */
export function deepestPlace(limits: Polynomial[], size: number): Vector {
  let deepest = zeros(size).fill(0.5);
  if (size === 0) return deepest;
  const t = { variable: size, factor: 1 };
  const lifted = limits.map((limit) => ({ ...limit, linear: [...limit.linear, t] }));
  const from = [...deepest, depthAt(limits, deepest) - 1];
  for (const { place, gap } of centralPath(lifted, [...zeros(size), -1], from)) {
    deepest = place.slice(0, size);
    if (gap < 0.01 * Math.abs(place[size])) break;
  }
  return deepest;
}
