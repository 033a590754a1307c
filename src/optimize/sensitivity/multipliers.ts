/** Lagrange multipliers at a point, as the least-squares solution of the Karush-Kuhn-Tucker conditions. */
import { BINDING_SHARE, type Candidate } from '../candidate';
import { dampedLeastSquares } from '../linalg/damped-least-squares';
import { columnNorms, type SparseRows, startsOf } from '../linalg/sparse-rows';
import { zeros, type Vector } from '../linalg/vectors';
import { derivativesOf } from '../local/model-derivatives';
import type { Point, Problem } from '../problem';
import type { Prices } from '../prover';
import { isDiscrete } from '../space/allowed-values';

/** A slope counts as 0 below a share of its terms, or where a step of the variable's size would gain next to nothing. */
const FLAT = { ofTerms: 1e-4, ofTarget: 1e-6, least: 1e-9 };
/** A round drops the constraints whose multipliers have the wrong sign, or frees one variable from its bound. */
const MOST_ROUNDS = 20;

/** For each variable, its slopes in the binding constraints. */
type Slopes = { constraint: number; slope: number }[][];

/** Undefined on a kink, and where some slope is unknown. */
function jacobianAt(problem: Problem, point: Point): SparseRows | undefined {
  const derivatives = derivativesOf(problem);
  if (!derivatives || derivatives.first.opaqueInputs.length > 0) return undefined;
  if (derivatives.thresholds.inputsAt(point)) return undefined;
  derivatives.first.moveTo(point);
  return derivatives.first.jacobian();
}

function readSlopes(
  { constraints, tolerance }: Problem,
  { point, outputs }: Candidate,
  { starts, columns, values }: SparseRows,
): { gradient: Vector; slopes: Slopes } {
  const gradient = zeros(point.length);
  for (let at = starts[0]; at < starts[1]; at++) gradient[columns[at]] = values[at];
  const slopes: Slopes = point.map(() => []);
  constraints.forEach((_, constraint) => {
    const [first, end] = [starts[constraint + 1], starts[constraint + 2]];
    let bulk = 0;
    for (let at = first; at < end; at++) bulk += Math.abs(values[at] * point[columns[at]]);
    if (-outputs[constraint + 1] > Math.max(tolerance, BINDING_SHARE * bulk)) return;
    for (let at = first; at < end; at++) slopes[columns[at]].push({ constraint, slope: values[at] });
  });
  return { gradient, slopes };
}

/** The multipliers that best cancel the gradient, each variable counting by its weight. Those `dropped` are 0. */
function fit(gradient: Vector, slopes: Slopes, weights: Vector, dropped: boolean[]): Vector | undefined {
  const rows = slopes.map((row, j) =>
    row.filter(({ constraint, slope }) => !dropped[constraint] && slope * weights[j] !== 0),
  );
  const used = [...new Set(rows.flat().map(({ constraint }) => constraint))];
  const placeOf = new Map(used.map((constraint, place) => [constraint, place]));
  const matrix: SparseRows = {
    starts: startsOf(rows),
    columns: Int32Array.from(rows.flat(), ({ constraint }) => placeOf.get(constraint)!),
    values: Float64Array.from(rows.flatMap((row, j) => row.map(({ slope }) => slope * weights[j]))),
  };
  const norms = columnNorms(matrix, used.length);
  matrix.columns.forEach((place, at) => (matrix.values[at] /= norms[place]));
  // The damping shares a price among constraints that depend on each other.
  const solve = dampedLeastSquares(matrix, used.length)?.(matrix, zeros(used.length).fill(1e-6), {
    operations: 0,
  });
  const found = solve?.(gradient.map((slope, j) => slope * weights[j]));
  if (!found) return undefined;
  const multipliers = zeros(dropped.length);
  used.forEach((constraint, place) => (multipliers[constraint] = found[place] / norms[place]));
  return multipliers;
}

/** Prices of a minimum or maximum over continuous variables. Undefined unless the conditions hold at the answer. */
export function multipliersAt(problem: Problem, answer: Candidate): Prices | undefined {
  const { variables, goals, constraints, tolerance } = problem;
  if (goals.length !== 1 || goals[0].kind === 'value') return undefined;
  if (variables.some(isDiscrete)) return undefined;
  const { point } = answer;
  const jacobian = jacobianAt(problem, point);
  if (!jacobian) return undefined;
  const sign = goals[0].kind === 'min' ? 1 : -1;
  const { gradient: ofTarget, slopes } = readSlopes(problem, answer, jacobian);
  const gradient = ofTarget.map((slope) => sign * slope);

  const isOn = (bound: number, j: number): boolean =>
    Math.abs(point[j] - bound) <= Math.max(tolerance, BINDING_SHARE * Math.abs(point[j]));
  const sizes = variables.map(({ low, high }, j) => Math.max(Math.abs(point[j]), Math.min(1, high - low)));
  const weights = variables.map(({ low, high }, j) => (isOn(low, j) || isOn(high, j) ? 0 : sizes[j]));
  const dropped = constraints.map(() => false);
  const negligible = FLAT.ofTarget * Math.abs(answer.objective) + FLAT.least;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const multipliers = fit(gradient, slopes, weights, dropped);
    if (!multipliers) return undefined;
    const negative = [...constraints.keys()].filter(
      (i) => constraints[i] !== 'equality' && multipliers[i] < 0,
    );
    for (const i of negative) dropped[i] = true;
    if (negative.length > 0) continue;

    let worst: { variable: number; gain: number } | undefined;
    const reduced = zeros(point.length);
    for (const [j, { low, high }] of variables.entries()) {
      const terms = [gradient[j], ...slopes[j].map((each) => multipliers[each.constraint] * each.slope)];
      const slope = terms.reduce((sum, term) => sum + term);
      if (!Number.isFinite(slope)) return undefined;
      const bulk = terms.reduce((sum, term) => sum + Math.abs(term), 0);
      const gain = Math.abs(slope) * sizes[j];
      if (isOn(slope > 0 ? low : high, j)) reduced[j] = Math.abs(slope) > 1e-9 * bulk ? slope : 0;
      else if (Math.abs(slope) > FLAT.ofTerms * bulk && gain > (worst?.gain ?? negligible))
        worst = { variable: j, gain };
    }
    if (!worst) {
      return {
        shadowPrices: multipliers.map((multiplier) => 0 - sign * multiplier),
        reducedCosts: reduced.map((slope) => 0 + sign * slope),
      };
    }
    // Its bound does not hold it back, so the constraints must.
    if (weights[worst.variable] > 0) return undefined;
    weights[worst.variable] = sizes[worst.variable];
  }
  return undefined;
}
