import type { Candidate } from '../candidate';
import { clamp, samePoint } from '../geometry';
import { evaluateOne, type Steps } from '../steps';
import type { ScaledSubproblem } from './scaled-subproblem';
import { largest, type Vector } from '../linalg/vectors';

export interface Line {
  from: Candidate;
  step: Vector;
  /** What is to be lowered; infinite at an error. */
  merit: (candidate: Candidate) => number;
  /** The merit's derivative along the step, below zero. */
  slope: number;
  /** A step that makes up for the constraints' curvature, given the full step's result. */
  correct?: (full: Candidate) => Vector | undefined;
}

/** c₁ of the Armijo condition, (3.4) in Nocedal and Wright: the share of the predicted gain that is enough. */
export const SUFFICIENT_DECREASE = 1e-4;
/** With this share of it the line is still nearly straight, and a longer step should gain more. */
const NEARLY_LINEAR = 0.8;
const LONGEST_FIRST_STEP = 10;
const SHORTEST_STEP = 1e-13;
const LENGTHS_AT_ONCE = [1, 0.5, 2, 0.25, 4, 0.1, 16, 0.03, 100, 0.01, 1e-3, 1e-4, 1e-6];

/** Powell's (1978) rule for a constraint's weight in an ℓ₁ merit function: above its multiplier, and slow to fall. */
export function nextPenalty(penalty: number, multiplier: number): number {
  const size = Math.abs(multiplier);
  return Math.max(1.5 * size, (penalty + size) / 2);
}

/** A point along the step with a lower merit, if there is one. */
export function* searchLine(subproblem: ScaledSubproblem, line: Line): Steps<Candidate | undefined> {
  const { from, step, merit, slope } = line;
  const start = merit(from);
  const size = largest(step);
  const gains = (trial: Candidate, length: number, share: number): boolean =>
    merit(trial) < start && merit(trial) - start <= share * length * slope;
  let length = Math.min(1, LONGEST_FIRST_STEP / size);

  if (subproblem.context.remote) {
    const trials = yield LENGTHS_AT_ONCE.map((factor) => subproblem.moved(from.point, step, factor * length));
    const corrected =
      length === 1 &&
      !gains(trials[0], 1, SUFFICIENT_DECREASE) &&
      !trials[0].failed &&
      line.correct?.(trials[0]);
    if (corrected) trials.push(yield* evaluateOne(subproblem.moved(from.point, corrected)));
    const best = trials.reduce((least, trial) => (merit(trial) < merit(least) ? trial : least), from);
    return best === from ? undefined : best;
  }

  for (let tries = 0; tries < 20 && length * size > SHORTEST_STEP; tries++) {
    const point = subproblem.moved(from.point, step, length);
    if (samePoint(point, from.point)) break;
    let trial = yield* evaluateOne(point);
    if (gains(trial, length, SUFFICIENT_DECREASE)) {
      while (tries === 0 && gains(trial, length, NEARLY_LINEAR) && length * size < 1e6) {
        const further = subproblem.moved(from.point, step, (length *= 3));
        if (samePoint(further, trial.point)) break;
        const longer = yield* evaluateOne(further);
        if (!(merit(longer) < merit(trial)) || longer.violation > trial.violation) break;
        trial = longer;
      }
      return trial;
    }
    const corrected = length === 1 && !trial.failed && line.correct?.(trial);
    if (corrected) {
      const second = yield* evaluateOne(subproblem.moved(from.point, corrected));
      if (gains(second, 1, SUFFICIENT_DECREASE)) return second;
    }
    // The lowest point of the parabola that fits what is known of the line.
    const share = (-slope * length) / (2 * (merit(trial) - start - slope * length));
    length *= trial.failed ? 0.3 : clamp(share || 0, 0.1, 0.5);
  }
  return undefined;
}
