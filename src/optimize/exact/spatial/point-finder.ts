import { type Candidate, clearlyBetter, largestShortfall } from '../../candidate';
import { descend } from '../../local/descend';
import type { Descent, DescentOptions } from '../../local/descent';
import type { Point } from '../../problem';
import type { ProverContext } from '../../prover';
import { evaluateOne, type Steps } from '../../steps';
import { OPERATIONS_PER_EVALUATION } from '../../work';
import type { Part } from './decompose';

/** The share of the prover's work that descents may take, while they find nothing better. */
const DESCENT_SHARE = { promising: 0.25, other: 0.08 };
/** A descent is cut short after these operations and this share of the work so far. */
const LONGEST_DESCENT = { operations: 1e8, share: 0.1 };
/** The share of the objective that counts as a gain. */
const LEAST_GAIN = 1e-4;
/** With more variables than this, those that a relaxation has put on a bound stay there. */
const MOST_FREE = 40;
/** Farther out than this many times its size, rounding can pass for a gain. */
const FARTHEST = 1e7;
/** The most that leaning on the tolerance is taken to be worth, in tolerances. */
const MOST_TOLERANCE_GAIN = 100;

/** Turns the solutions of relaxations into points of the model: by rounding, and by the local solver. */
export class PointFinder {
  private wasted = 0;
  private measured?: { objective: number; gain: number };

  constructor(private readonly context: ProverContext) {}

  /** What the best point could gain by missing its binding constraints by the tolerance; 0 until it is measured. */
  get toleranceGain(): number {
    return this.isMeasured() ? this.measured!.gain : 0;
  }

  /** The other parts keep the values of the best point. */
  *tryPoint({ indices }: Part, values: number[], isPromising: boolean): Steps<void> {
    const { context } = this;
    const { space, work, problem } = context;
    const best = context.best();
    const merged = (best?.point ?? space.anchor).slice();
    indices.forEach((j, k) => (merged[j] = values[k]));
    const own = new Set(indices);
    if (space.open.some((j) => own.has(j) && Math.abs(merged[j]) > FARTHEST * space.sizes[j])) return;
    const start = yield* this.evaluateAside(space.nearest(merged));
    const isBetter = !best || clearlyBetter(start, best);
    const free = best?.violation === 0 ? space.continuous.filter((j) => own.has(j)) : space.continuous;
    // A relaxation leans on the tolerance, which an answer should not do if it can be helped.
    const isClean = free.length === 0 || largestShortfall(problem, start.outputs) <= 1e-3 * problem.tolerance;
    if (isBetter && isClean) yield [start.point.slice()];
    const isAffordable = this.wasted <= DESCENT_SHARE[isPromising ? 'promising' : 'other'] * work.operations;
    if ((isBetter && start.violation === 0) || isAffordable) yield* this.descendFrom(start, free);
  }

  /** Finds `toleranceGain` for the best point, where that may matter beside the gap. */
  *reviewBest(): Steps<void> {
    const { context } = this;
    const { problem } = context;
    const best = context.best();
    if (best?.violation !== 0 || problem.constraints.length === 0) return;
    const most = MOST_TOLERANCE_GAIN * problem.tolerance;
    if (best.objective - context.cutoff() >= most || this.isMeasured()) return;
    const { descent } = yield* this.descendBriefly(best, { precise: true });
    this.measured = {
      objective: context.best()!.objective,
      gain: descent?.end === 'minimum' ? Math.min(most, 2 * descent.toleranceGain) : 0,
    };
  }

  private isMeasured(): boolean {
    const { measured } = this;
    return !!measured && measured.objective - this.context.best()!.objective <= measured.gain;
  }

  private *evaluateAside(point: Point): Steps<Candidate> {
    this.context.ineligible.add(point);
    try {
      return yield* evaluateOne(point);
    } finally {
      this.context.ineligible.delete(point);
    }
  }

  private *descendFrom(start: Candidate, movable: number[]): Steps<void> {
    const { context } = this;
    const before = context.best();
    const isInside = (j: number): boolean => {
      const { low, high } = context.problem.variables[j];
      return Math.min(start.point[j] - low, high - start.point[j]) > 1e-9;
    };
    const free = movable.length > MOST_FREE ? movable.filter(isInside) : movable;
    const { descent, spent } = yield* this.descendBriefly(start, { free, incumbent: () => context.best() });
    // A descent that cannot move ends at its start, which has not counted yet.
    const isLeft = !descent || descent.candidate === start;
    if (isLeft && (!context.best() || clearlyBetter(start, context.best()!))) yield [start.point.slice()];
    const best = context.best();
    const hasGained =
      best?.violation === 0 &&
      (!before || clearlyBetter(best, before, LEAST_GAIN * Math.abs(best.objective)));
    this.wasted += hasGained ? spent / 2 : spent;
  }

  /** There is no descent where it was cut short. */
  private *descendBriefly(
    start: Candidate,
    options: DescentOptions,
  ): Steps<{ descent?: Descent; spent: number }> {
    const { work } = this.context;
    const before = work.operations;
    const steps = descend(this.context, start, options);
    let [step, evaluations, spent] = [steps.next(), 0, 0];
    while (!step.done && spent < LONGEST_DESCENT.operations + LONGEST_DESCENT.share * before) {
      evaluations += step.value.length;
      step = steps.next(yield step.value);
      spent = work.operations - before + OPERATIONS_PER_EVALUATION * evaluations;
    }
    return { descent: step.done ? step.value : undefined, spent };
  }
}
