import type { Candidate } from '../candidate';
import { clamp, withValue } from '../geometry';
import { largest, zeros, type Vector } from '../linalg/vectors';
import type { Point } from '../problem';
import { isDiscrete, stepped } from '../space/allowed-values';
import type { Steps } from '../steps';
import type { Derivatives, ScaledView } from './derivatives';

export interface Differences {
  /** Both sides of the point: twice the evaluations, and far less error. */
  central?: boolean;
  /** Both sides even where the slopes are exact, for `Derivatives.curvature`. */
  measuresCurvature?: boolean;
  /** A long step, for slopes that rounding hardly touches where the model is linear. */
  coarse?: boolean;
  /** An estimate of each second derivative, which lets the step balance rounding against truncation. */
  curvature?: Vector;
}

/** Within the bounds, in one batch; a second tries the other side of any error. */
export function* trialsBeside(
  view: ScaledView,
  at: Candidate,
  isSkipped: boolean[],
  differences: Differences,
): Steps<Candidate[][]> {
  // A constraint's rounding comes from its largest terms, and would drown a small variable's tiny step.
  const sizes = view.isEquality.length > 0 ? view.free.map((j, k) => at.point[j] / view.scales[k]) : [];
  const leastSize = clamp(largest(sizes), 0.01, 100);
  const sides = view.free.map((_, k) =>
    isSkipped[k] ? [] : neighbours(view, at, k, leastSize, differences),
  );
  const found: Candidate[][] = view.free.map(() => []);
  const wanted = differences.central ? 2 : 1;
  for (const isRetry of [false, true]) {
    const owners: number[] = [];
    const points: Point[] = [];
    sides.forEach((values, k) => {
      if (found[k].length > 0) return;
      for (const value of isRetry ? values.slice(wanted) : values.slice(0, wanted)) {
        owners.push(k);
        points.push(withValue(at.point, view.free[k], value));
      }
    });
    if (points.length === 0) break;
    (yield points).forEach((candidate, index) => candidate.failed || found[owners[index]].push(candidate));
  }
  return found;
}

/** Up to two other values of a variable to take differences at, the better first. */
function neighbours(
  view: ScaledView,
  at: Candidate,
  k: number,
  leastSize: number,
  { central, coarse, curvature }: Differences,
): number[] {
  const variable = view.context.space.variables[view.free[k]];
  const value = at.point[view.free[k]];
  if (isDiscrete(variable)) {
    const places = Math.ceil(1e-7 * Math.abs(variable.choices ? 1 : value)) || 1;
    return [stepped(variable, value, places), stepped(variable, value, -places)].filter(
      (other) => other !== value,
    );
  }
  const scale = view.scales[k];
  const size = Math.min(Math.max(Math.abs(value), leastSize * scale), 1e4 * scale);
  const balanced = curvature
    ? 2 * scale * Math.sqrt((Number.EPSILON * Math.abs(view.objective(at))) / curvature[k])
    : 1e-7 * size;
  const forward = coarse ? 1e-3 * scale : clamp(balanced || 0, 1e-8 * size, 1e-4 * size);
  const step = Math.max(central ? 30 * forward : forward, 4 * Number.EPSILON * Math.abs(value));
  const inside = [value + step, value - step, value + 2 * step, value - 2 * step].filter(
    (other) => other >= variable.low && other <= variable.high && other !== value,
  );
  return inside.slice(0, 2);
}

/** Completes the exact `slopes`, in place, from the trials that were found beside the point. */
export function derivativesFrom(
  view: ScaledView,
  at: Candidate,
  found: Candidate[][],
  slopes: Vector[],
  isExact: boolean[],
): Derivatives {
  const { goals } = view.context.problem;
  const curvature = zeros(view.free.length);
  found.forEach(([first, second], k) => {
    if (!first) return;
    const offset = ({ point }: Candidate): number =>
      (point[view.free[k]] - at.point[view.free[k]]) / view.scales[k];
    const a = offset(first);
    const b = second && offset(second);
    for (let i = 0; i < slopes.length; i++) {
      const chord = (first.outputs[i] - at.outputs[i]) / a;
      // The parabola through three points, wherever they lie.
      const bend = second ? ((second.outputs[i] - at.outputs[i]) / b - chord) / (b - a) : 0;
      const slope = chord - bend * a;
      if (!isExact[k]) slopes[i][k] = Number.isFinite(slope) ? slope : 0;
      if (i === 0 && goals.length > 0 && Number.isFinite(bend)) curvature[k] = 2 * bend;
    }
  });
  const rows = slopes.slice(goals.length);
  if (goals.length === 0) return { gradient: zeros(view.free.length), rows, curvature };
  const sign = goals[0].kind === 'max' ? -1 : 1;
  const outer = view.wanted === undefined ? sign : 2 * (at.outputs[0] - view.wanted);
  return {
    gradient: slopes[0].map((slope) => outer * slope),
    rows,
    curvature: curvature.map(
      (bend, k) => outer * bend + (view.wanted === undefined ? 0 : 2 * slopes[0][k] ** 2),
    ),
  };
}
