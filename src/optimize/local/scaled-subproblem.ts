import type { Candidate } from '../candidate';
import { widthOf } from '../geometry';
import type { SearchContext } from '../method';
import type { Point } from '../problem';
import { nearestAllowed } from '../space/allowed-values';
import type { Steps } from '../steps';
import type { Derivatives, ScaledView } from './derivatives';
import { exactSlopes } from './exact-slopes';
import { derivativesFrom, type Differences, trialsBeside } from './finite-differences';
import type { LinearConstraints } from './quadratic-program';
import type { Vector } from '../linalg/vectors';

/** Beyond this many times a variable's own size, its range is no guide to how far it should move. */
const WIDEST_SCALE = 100;

/** A local solver's view of a problem: some variables move, each in units that suit it, and the rest stay. */
export class ScaledSubproblem implements ScaledView {
  /** The size of a unit step for each of the `free` variables. */
  readonly scales: Vector;
  readonly isEquality: boolean[];
  /** The value that the target is to reach, where that is the goal. */
  readonly wanted?: number;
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
    const found = yield* trialsBeside(this, at, measuresCurvature ? [] : isExact, {
      ...differences,
      central: measuresCurvature || differences.central,
    });
    return derivativesFrom(this, at, found, slopes, isExact);
  }
}
