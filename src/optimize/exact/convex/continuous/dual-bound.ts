/**
 * Weak duality. The curves' tangents and any multipliers of the right signs make an affine function that is nowhere
 * above the cost of a feasible point. Its least value over the box is a bound, however the multipliers were found.
 */
import type { Values } from '../../program/linear-program';
import type { ConvexProgram } from '../convex-program';
import type { InteriorPoint } from './interior-point';
import type { Minorant } from './tangents';

/** Along a column with no bound, what is left of a slope is taken for rounding below this share of its terms. */
const NOISE = 2e-14;
/** A bound this far out, such as the customary 1E30, stands for none. */
const NO_BOUND = 1e15;
const REFINEMENTS = 5;
/** A correction that leaves less than this share of a number has cancelled it. */
const CANCELLED = 1e-5;

/** The least of the minorant over the columns' implied ranges, less what rounding may have added. */
export function leastOf({ columns }: ConvexProgram, minorant: Minorant, values: Values): number {
  let [least, bulk, doubt] = [minorant.constant, minorant.constantBulk, 0];
  columns.forEach(({ implied }, j) => {
    const slope = minorant.gradient[j];
    const end = slope > 0 ? implied.low : implied.high;
    const isLevel =
      slope === 0 || (Math.abs(end) >= NO_BOUND && Math.abs(slope) <= NOISE * minorant.bulks[j]);
    const at = isLevel ? values[j] : end;
    least += slope * at;
    bulk += Math.abs(slope * at) + minorant.bulks[j] * Math.abs(values[j]);
    // The slope's last digit counts over the whole way, and to either end where it could turn the sign.
    const lastDigit = Number.EPSILON * minorant.bulks[j];
    const ends = Math.abs(slope) > lastDigit ? [at] : [implied.low, implied.high];
    const ways = ends.map((to) => (Math.abs(to) < NO_BOUND ? Math.abs(to - values[j]) : 0));
    doubt += lastDigit * Math.max(...ways);
  });
  const bound = least - NOISE * bulk - doubt;
  return Number.isNaN(bound) ? -Infinity : bound;
}

/**
 * Where a column has no bound, only a slope of 0 gives a bound at all. So Newton's method moves the multipliers, and
 * the places where the tangents touch, until the slopes cancel. It can go on after the point itself has no digits left.
 */
function refinedBound(solver: InteriorPoint, rowCount: number, dropsSlackRows: boolean): number {
  const { program, tangents, system, position, trends } = solver;
  const { rows, curves } = program;
  const { values } = position;
  const multipliers = solver.multipliers.map((value, i) => (dropsSlackRows && trends[i] > 0 ? 0 : value));
  const corrected = (value: number, change: number): number =>
    Math.abs(value + change) < CANCELLED * Math.abs(value) ? 0 : value + change;
  tangents.moveTo(values);
  system.factorize(
    tangents,
    tangents.minorant(multipliers).curveWeights,
    solver.softnessOf(multipliers, 1e-8),
    solver.diagonalOf(solver.scale),
  );
  let best = -Infinity;
  for (let round = 0; round < REFINEMENTS; round++) {
    const slopes = tangents.minorant(multipliers).gradient.map((slope) => -slope);
    const { dx, dy } = system.solve(slopes, new Float64Array(rows.length));
    rows.forEach(({ isEquality }, i) => {
      multipliers[i] = Math.max(isEquality ? -Infinity : 0, corrected(multipliers[i], dy[i]));
    });
    curves.forEach(({ argument, divisor, shape }, k) => {
      const ratio = tangents.ratios[k];
      const change = argument.columns.reduce(
        (total, j, i) => total + (argument.factors[i] - ratio * divisor.factors[i]) * dx[j],
        0,
      );
      const next = corrected(ratio, change / tangents.divisors[k]);
      if (next > shape.domain.low && next < shape.domain.high) tangents.touch(k, next);
    });
    best = Math.max(best, leastOf(program, tangents.minorant(multipliers.slice(0, rowCount)), values));
  }
  tangents.moveTo(values);
  return best;
}

/** No point of the program, which is the one that the solver was given, costs less. */
export function dualBound(program: ConvexProgram, solver: InteriorPoint): number {
  const { values, cost } = solver.position;
  const rowCount = program.rows.length;
  let bound = leastOf(program, solver.tangents.minorant(solver.multipliers.slice(0, rowCount)), values);
  for (const dropsSlackRows of [true, false]) {
    if (cost - bound > 1e-10 * solver.scale)
      bound = Math.max(bound, refinedBound(solver, rowCount, dropsSlackRows));
  }
  // Where constraints contradict each other by a hair, any bound is true; a point within the tolerance is the limit.
  return Math.min(bound, cost);
}
