import { compare, type Candidate } from '../candidate';
import { clamp, samePoint } from '../geometry';
import type { SearchContext } from '../method';
import { evaluateOne, type Steps } from '../steps';
import type { Work } from '../work';
import { ScaledSubproblem } from './scaled-subproblem';
import type { LinearConstraints } from './quadratic-program';
import { addTo, cholesky, dot, norm, solveFactored, zeros, type Vector } from '../linalg/vectors';

const PROJECTION_ROUNDS = 12;
/** Keeps dependent or contradictory rows solvable, in the least-squares sense. */
const RIDGE = 1e-10;
const LARGEST_SYSTEM = 1e8;

/** Onto one constraint after another, as Kaczmarz does: rougher, but with no system to solve. */
function stepByProjections(
  { rows, residuals, isEquality, lower, upper }: LinearConstraints,
  work: Work,
): Vector {
  const step = zeros(lower.length);
  for (let round = 0; round < PROJECTION_ROUNDS; round++) {
    work.operations += 2 * rows.length * step.length;
    rows.forEach((row, i) => {
      const miss = residuals[i] + dot(row, step);
      const weight = isEquality[i] || miss > 0 ? miss / (dot(row, row) || Infinity) : 0;
      if (weight !== 0)
        row.forEach((entry, k) => (step[k] = clamp(step[k] - weight * entry, lower[k], upper[k])));
    });
  }
  return step;
}

/** A short step that meets the constraints or comes near: -J⁺c, over the variables that no bound stops. */
export function restoringStep(constraints: LinearConstraints, work: Work): Vector {
  const { rows, residuals, isEquality, lower, upper } = constraints;
  const step = zeros(lower.length);
  const isStopped = lower.map(() => false);
  const isHeld = isEquality.slice();
  for (let round = 0; round < PROJECTION_ROUNDS; round++) {
    const normals: Vector[] = [];
    const misses: Vector = [];
    let isChanged = round === 0;
    rows.forEach((row, i) => {
      const miss = residuals[i] + dot(row, step);
      if (!isHeld[i] && miss <= 0) return;
      isChanged ||= !isHeld[i];
      isHeld[i] = true;
      const length = norm(row);
      if (length === 0) return;
      normals.push(row.map((entry, k) => (isStopped[k] ? 0 : entry / length)));
      misses.push(miss / length);
    });
    if (normals.length ** 2 * (step.length + normals.length) > LARGEST_SYSTEM)
      return stepByProjections(constraints, work);
    work.operations +=
      normals.length ** 2 * (step.length + normals.length / 6) + 4 * rows.length * step.length;
    const factor = cholesky(
      normals.map((a, i) => normals.slice(0, i + 1).map((b) => dot(a, b) + (a === b ? RIDGE : 0))),
    );
    if (!factor) break;
    solveFactored(factor, misses).forEach((weight, i) => addTo(step, -weight, normals[i]));
    step.forEach((value, k) => {
      step[k] = clamp(value, lower[k], upper[k]);
      if (step[k] !== value) isStopped[k] = isChanged = true;
    });
    if (!isChanged) break;
  }
  return step;
}

/** Moves points onto the constraints by Newton steps. It keeps its last Jacobian, which is exact for linear ones. */
export class Repairer {
  private known?: { subproblem: ScaledSubproblem; rows: Vector[] };

  constructor(private readonly context: SearchContext) {}

  /** Returns the best point that it saw, which may still be infeasible. */
  *repair(candidate: Candidate, freshJacobians = 8): Steps<Candidate> {
    if (candidate.failed || this.context.space.continuous.length === 0) return candidate;
    let current = candidate;
    let { known } = this;
    let jacobiansLeft = freshJacobians;
    for (let round = 0; round < 5 + 3 * freshJacobians && current.violation > 0; round++) {
      const isFresh = !known;
      if (!known) {
        if (jacobiansLeft-- <= 0) break;
        const subproblem = new ScaledSubproblem(this.context, current.point);
        this.known = known = { subproblem, rows: (yield* subproblem.differentiate(current)).rows };
      }
      const step = restoringStep(known.subproblem.linearized(current, known.rows), this.context.work);
      const before = current;
      for (const length of isFresh ? [1, 0.3, 0.05] : [1]) {
        const point = known.subproblem.moved(before.point, step, length);
        if (samePoint(point, before.point)) break;
        const trial = yield* evaluateOne(point);
        if (compare(trial, before) >= 0) continue;
        current = trial;
        break;
      }
      if (isFresh && current === before) break;
      if (current.violation > 0.25 * before.violation) known = undefined;
    }
    return current;
  }

  /** For a population's trials: a Jacobian costs a point for each variable, so only some get new ones. */
  repairCheaply(candidate: Candidate): Steps<Candidate> {
    const { random, space } = this.context;
    return this.repair(candidate, random() * space.continuous.length < 1 ? 3 : 0);
  }
}
