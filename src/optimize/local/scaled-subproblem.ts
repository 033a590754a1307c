import type { Candidate } from '../candidate';
import { clamp, widthOf, withValue } from '../geometry';
import type { SearchContext } from '../method';
import type { Point } from '../problem';
import { nearestAllowed, stepped } from '../space/allowed-values';
import type { Steps } from '../steps';
import { exactSlopes } from './exact-slopes';
import type { LinearConstraints } from './quadratic-program';
import { addTo, largest, type Vector, zeros } from '../linalg/vectors';

/** First derivatives at a point, for steps in a subproblem's units. */
export interface Derivatives {
  gradient: Vector;
  /** One for each constraint. */
  rows: Vector[];
  /** The objective's second derivative along each variable, where both sides were tried; else 0. */
  curvature: Vector;
}

export function lagrangianGradient({ gradient, rows }: Derivatives, multipliers: Vector): Vector {
  const sum = gradient.slice();
  rows.forEach((row, i) => addTo(sum, multipliers[i], row));
  return sum;
}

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

/** Beyond this many times a variable's own size, its range is no guide to how far it should move. */
const WIDEST_SCALE = 100;

/** A local solver's view of a problem: some variables move, each in units that suit it, and the rest stay. */
export class ScaledSubproblem {
  /** The size of a unit step for each of the `free` variables. */
  readonly scales: Vector;
  readonly isEquality: boolean[];
  private readonly wanted?: number;
  private isAtStart = true;

  constructor(
    readonly context: SearchContext,
    origin: Point,
    readonly free = context.space.continuous,
  ) {
    const { problem, space } = context;
    const window = space.window(1);
    const unscaled = new Set(space.unscaled);
    const goal = problem.goals.at(0);
    this.wanted = goal?.kind === 'value' ? goal.value : undefined;
    this.isEquality = problem.constraints.map((kind) => kind === 'equality');
    const sizes = free
      .map((j) => Math.abs(origin[j]))
      .filter((size) => size > 0)
      .sort((a, b) => a - b);
    // A zero says nothing of a variable's size, so it borrows from the others.
    const borrowed = 0.1 * (sizes[sizes.length >> 1] ?? 0);
    this.scales = free.map((j) => {
      const least = Math.min(1, space.sizes[j]);
      const size = Math.max(Math.abs(origin[j]) || (least < 1 ? 0 : borrowed), least);
      const range = widthOf(window[j]);
      const isGuide = !unscaled.has(j) && !space.variables[j].choices && range > 0;
      return Math.min(widthOf(space.variables[j]), isGuide ? Math.min(range, WIDEST_SCALE * size) : size);
    });
  }

  /** The objective in a smooth form: the distance from a wanted value is squared. */
  objective({ objective }: Candidate): number {
    return this.wanted === undefined ? objective : objective * objective;
  }

  residuals({ outputs }: Candidate): Vector {
    return outputs.slice(this.context.problem.goals.length);
  }

  /** By how much a constraint with this residual is missed, with no tolerance. */
  miss(constraint: number, residual: number): number {
    return this.isEquality[constraint] ? Math.abs(residual) : Math.max(0, residual);
  }

  /** The allowed point nearest to `length` times the step. */
  moved(from: Point, step: Vector, length = 1): Point {
    const point = from.slice();
    this.free.forEach((j, k) => {
      const variable = this.context.space.variables[j];
      const change = length * step[k] * this.scales[k];
      if (change === 0 || Number.isNaN(change)) return;
      const value = from[j] + change;
      const bound = change > 0 ? variable.high : variable.low;
      // A step that was aimed at a bound lands on it exactly.
      const isAtBound = Number.isFinite(change) && Math.abs(value - bound) <= 1e-14 * Math.abs(change);
      point[j] = isAtBound ? bound : nearestAllowed(variable, value);
    });
    return point;
  }

  stepBetween(from: Point, to: Point): Vector {
    return this.free.map((j, k) => (to[j] - from[j]) / this.scales[k]);
  }

  /** The bounds and the constraints, as they look to a short step from `at`. */
  linearized(at: Candidate, rows: Vector[]): LinearConstraints {
    const { variables } = this.context.space;
    const room = (end: 'low' | 'high'): Vector =>
      this.free.map((j, k) => (variables[j][end] - at.point[j]) / this.scales[k]);
    return {
      rows,
      residuals: this.residuals(at),
      isEquality: this.isEquality,
      lower: room('low'),
      upper: room('high'),
    };
  }

  /** Exact where the formulas allow, and by finite differences for the other variables. */
  *differentiate(at: Candidate, differences: Differences = {}): Steps<Derivatives> {
    const { measuresCurvature } = differences;
    const { slopes, isExact } = exactSlopes(this, at, {
      isAtStart: this.isAtStart,
      isCounted: !measuresCurvature,
    });
    this.isAtStart = false;
    const found = yield* this.trialsBeside(at, measuresCurvature ? [] : isExact, {
      ...differences,
      central: measuresCurvature || differences.central,
    });
    return this.derivativesFrom(at, found, slopes, isExact);
  }

  /** Within the bounds, in one batch; a second tries the other side of any error. */
  private *trialsBeside(at: Candidate, isSkipped: boolean[], differences: Differences): Steps<Candidate[][]> {
    // A constraint's rounding comes from its largest terms, and would drown a small variable's tiny step.
    const sizes = this.isEquality.length > 0 ? this.free.map((j, k) => at.point[j] / this.scales[k]) : [];
    const leastSize = clamp(largest(sizes), 0.01, 100);
    const sides = this.free.map((_, k) =>
      isSkipped[k] ? [] : this.neighbours(at, k, leastSize, differences),
    );
    const found: Candidate[][] = this.free.map(() => []);
    const wanted = differences.central ? 2 : 1;
    for (const isRetry of [false, true]) {
      const owners: number[] = [];
      const points: Point[] = [];
      sides.forEach((values, k) => {
        if (found[k].length > 0) return;
        for (const value of isRetry ? values.slice(wanted) : values.slice(0, wanted)) {
          owners.push(k);
          points.push(withValue(at.point, this.free[k], value));
        }
      });
      if (points.length === 0) break;
      (yield points).forEach((candidate, index) => candidate.failed || found[owners[index]].push(candidate));
    }
    return found;
  }

  /** Up to two other values of a variable to take differences at, the better first. */
  private neighbours(
    at: Candidate,
    k: number,
    leastSize: number,
    { central, coarse, curvature }: Differences,
  ): number[] {
    const variable = this.context.space.variables[this.free[k]];
    const value = at.point[this.free[k]];
    if (variable.integer || variable.choices) {
      const places = Math.ceil(1e-7 * Math.abs(variable.choices ? 1 : value)) || 1;
      return [stepped(variable, value, places), stepped(variable, value, -places)].filter(
        (other) => other !== value,
      );
    }
    const scale = this.scales[k];
    const size = Math.min(Math.max(Math.abs(value), leastSize * scale), 1e4 * scale);
    const balanced = curvature
      ? 2 * scale * Math.sqrt((Number.EPSILON * Math.abs(this.objective(at))) / curvature[k])
      : 1e-7 * size;
    const forward = coarse ? 1e-3 * scale : clamp(balanced || 0, 1e-8 * size, 1e-4 * size);
    const step = Math.max(central ? 30 * forward : forward, 4 * Number.EPSILON * Math.abs(value));
    const inside = [value + step, value - step, value + 2 * step, value - 2 * step].filter(
      (other) => other >= variable.low && other <= variable.high && other !== value,
    );
    return inside.slice(0, 2);
  }

  private derivativesFrom(
    at: Candidate,
    found: Candidate[][],
    slopes: Vector[],
    isExact: boolean[],
  ): Derivatives {
    const { goals } = this.context.problem;
    const curvature = zeros(this.free.length);
    found.forEach(([first, second], k) => {
      if (!first) return;
      const offset = ({ point }: Candidate): number =>
        (point[this.free[k]] - at.point[this.free[k]]) / this.scales[k];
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
    if (goals.length === 0) return { gradient: zeros(this.free.length), rows, curvature };
    const sign = goals[0].kind === 'max' ? -1 : 1;
    const outer = this.wanted === undefined ? sign : 2 * (at.outputs[0] - this.wanted);
    return {
      gradient: slopes[0].map((slope) => outer * slope),
      rows,
      curvature: curvature.map(
        (bend, k) => outer * bend + (this.wanted === undefined ? 0 : 2 * slopes[0][k] ** 2),
      ),
    };
  }
}
