// Symbols and equation numbers are those of Nocedal and Wright, Numerical Optimization, second edition.
import { compare, roundingOf, type Candidate } from '../candidate';
import type { Steps } from '../steps';
import { type Derivatives, lagrangianGradient } from './derivatives';
import { type Descent, type DescentOptions, isAsGoodAs, toleranceGainOf } from './descent';
import { StallDetector } from './stall-detector';
import type { ScaledSubproblem } from './scaled-subproblem';
import { nextPenalty, searchLine } from './line-search';
import { solveQuadratic } from './quadratic-program';
import { restoringStep } from './repair';
import {
  addTo,
  cholesky,
  diagonal,
  dot,
  invertLower,
  largest,
  norm,
  zeros,
  type Vector,
} from '../linalg/vectors';

/** In the subproblem's units. */
const FIRST_STEP = 0.6;
const NEGLIGIBLE_STEP = 1e-9;
/** After moving this far, the subproblem's units no longer fit. */
const OUTGROWN = 100;

/** Line-search SQP, Algorithm 18.3: damped BFGS on the Lagrangian, and Powell's (1978) ℓ₁ merit function. */
export function* sqp(
  subproblem: ScaledSubproblem,
  start: Candidate,
  options: DescentOptions,
): Steps<Descent> {
  const { work, problem } = subproblem.context;
  const size = subproblem.free.length;
  const central = options.precise;
  const stallDetector = new StallDetector(4 + Math.ceil(size / 3), options);
  let current = start;
  let best = start;
  const measuresCurvature = central || options.measuresCurvature;
  let derivatives = yield* subproblem.differentiate(current, { measuresCurvature });
  let hessian = firstHessian(derivatives);
  let weights = zeros(derivatives.rows.length);
  let toleranceGain = 0;
  const ended = (end: Descent['end']): Descent => ({
    candidate: isAsGoodAs(current, best, toleranceGain) ? current : best,
    end,
    toleranceGain,
  });
  if (largest(derivatives.gradient) === 0 && start.violation === 0) return ended('flat');

  for (let iteration = 0; iteration < 100 + 30 * size; iteration++) {
    work.operations += size ** 3 / 3;
    const factor = cholesky(hessian);
    if (!factor) return ended('unfinished');
    const inverse = invertLower(factor);
    const constraints = subproblem.linearized(current, derivatives.rows);
    // The step p and the multipliers λ, (18.11).
    const solution = solveQuadratic(inverse, derivatives.gradient, constraints, work);
    if (!solution) {
      const restored = yield* restore(subproblem, current, derivatives);
      if (!restored) return ended('stuck');
      current = restored;
      derivatives = yield* subproblem.differentiate(current, { central });
    } else {
      const { step, multipliers } = solution;
      toleranceGain = toleranceGainOf(problem, multipliers);
      // μ, with one for each constraint.
      weights = weights.map((weight, i) => nextPenalty(weight, multipliers[i]));
      // D(φ₁; p), (18.29).
      const slope = dot(derivatives.gradient, step) - penalty(subproblem, current, weights);
      const isSettled =
        largest(step) <= (central ? 1e-3 : 1) * NEGLIGIBLE_STEP ||
        -slope <= roundingOf(subproblem.objective(current)) / 8;
      if (isSettled && meetsConstraints(subproblem, current)) return ended('minimum');

      const { gradient, rows } = derivatives;
      const base = subproblem.objective(current);
      const next = yield* searchLine(subproblem, {
        from: current,
        step,
        slope: Math.min(slope, 0),
        // φ₁, (18.27).
        merit: (trial) =>
          trial.failed ? Infinity : subproblem.objective(trial) - base + penalty(subproblem, trial, weights),
        // The second-order correction, against the Maratos effect.
        correct: (full) => {
          if (penalty(subproblem, full, weights) < -0.1 * slope) return undefined;
          const residuals = subproblem.residuals(full).map((residual, i) => residual - dot(rows[i], step));
          return solveQuadratic(inverse, gradient, { ...constraints, residuals }, work)?.step;
        },
      });
      if (!next) {
        if (!meetsConstraints(subproblem, current))
          current = (yield* restore(subproblem, current, derivatives)) ?? current;
        if (compare(current, best) < 0) best = current;
        return ended(largest(step) < 1e-5 ? 'minimum' : 'stuck');
      }
      const taken = subproblem.stepBetween(current.point, next.point);
      const before = lagrangianGradient(derivatives, multipliers);
      current = next;
      derivatives = yield* subproblem.differentiate(current, {
        central,
        curvature: hessian.map((row, k) => row[k]),
      });
      const change = lagrangianGradient(derivatives, multipliers);
      addTo(change, -1, before);
      if (iteration === 0 && !measuresCurvature && dot(taken, change) > 0) {
        hessian = diagonal(
          taken.map(() => Math.max(dot(taken, change) / dot(taken, taken), 1e-3 * hessian[0][0])),
        );
      } else if (largest(taken) > 0.99 * largest(step)) selfScale(hessian, taken, change);
      updateHessian(hessian, taken, change);
    }
    if (compare(current, best) < 0) best = current;
    const stop = stallDetector.check(current);
    if (stop) return ended(stop);
    if (largest(subproblem.stepBetween(start.point, current.point)) > OUTGROWN) break;
  }
  return ended('unfinished');
}

function firstHessian({ gradient, curvature }: Derivatives): Vector[] {
  const typical = largest(gradient) / FIRST_STEP || 1;
  if (largest(curvature) === 0) return diagonal(curvature.map(() => typical));
  return diagonal(curvature.map((bend, k) => Math.max(Math.abs(bend), Math.abs(gradient[k]) / 3) || typical));
}

function penalty(subproblem: ScaledSubproblem, candidate: Candidate, weights: Vector): number {
  return subproblem
    .residuals(candidate)
    .reduce((sum, residual, i) => sum + weights[i] * subproblem.miss(i, residual), 0);
}

/** With next to none of the tolerance used. */
function meetsConstraints(subproblem: ScaledSubproblem, candidate: Candidate): boolean {
  const allowed = 1e-3 * subproblem.context.problem.tolerance;
  return subproblem.residuals(candidate).every((residual, i) => subproblem.miss(i, residual) <= allowed);
}

/** BFGS is slow to unlearn too much curvature, so after a full step that found less, all of it shrinks. */
function selfScale(hessian: Vector[], step: Vector, change: Vector): void {
  const ratio =
    dot(step, change) /
    dot(
      step,
      hessian.map((row) => dot(row, step)),
    );
  if (ratio > 0 && ratio < 1) for (const row of hessian) addTo(row, Math.max(0.4, ratio) - 1, row);
}

/** Damped BFGS, Procedure 18.2, which keeps B positive definite. `step` is s and `change` is y, (18.13). */
function updateHessian(hessian: Vector[], step: Vector, change: Vector): void {
  const image = hessian.map((row) => dot(row, step)); // Bs
  const expected = dot(step, image);
  const seen = dot(step, change);
  const theta = seen >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - seen); // (18.15)
  const damped = change.map((value, k) => theta * value + (1 - theta) * image[k]); // r
  const curvature = dot(step, damped);
  if (!(expected > 0 && curvature > 0 && curvature < Infinity)) return;
  // B - Bs (Bs)ᵀ / sᵀBs + r rᵀ / sᵀr, (18.16)
  hessian.forEach((row, k) => {
    addTo(row, damped[k] / curvature, damped);
    addTo(row, -image[k] / expected, image);
  });
}

/** Feasibility restoration: where no step meets all the linearized constraints, one that lessens the distance to them. */
function* restore(
  subproblem: ScaledSubproblem,
  from: Candidate,
  { rows }: Derivatives,
): Steps<Candidate | undefined> {
  const lengths = rows.map(norm);
  const merit = (trial: Candidate): number =>
    trial.failed
      ? Infinity
      : norm(
          subproblem
            .residuals(trial)
            .map((residual, i) => (lengths[i] > 0 ? subproblem.miss(i, residual) / lengths[i] : 0)),
        );
  const step = restoringStep(subproblem.linearized(from, rows), subproblem.context.work);
  const next = yield* searchLine(subproblem, { from, step, merit, slope: -merit(from) });
  return next && merit(next) < 0.999 * merit(from) ? next : undefined;
}
