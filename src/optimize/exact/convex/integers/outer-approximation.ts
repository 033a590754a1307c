/** Outer approximation (Duran and Grossmann, 1986): HiGHS chooses the integers, and each choice gives new tangents. */
import { type Candidate, compare } from '../../../candidate';
import { type ProverContext, unproved, type Verdict } from '../../../prover';
import { isWithinGap } from '../../../run/gap';
import type { WaitingSteps } from '../../../steps';
import { FIRST_SLICE } from '../../highs/highs-reports';
import { costOf, valueOf, type Values } from '../../program/linear-program';
import { canLoadHighs, type Solution, solveProgram } from '../../program/solve-program';
import { solveScaled } from '../../program/solve-scaled';
import { ACCURACY } from '../../program/tolerances';
import { withIntegersFixed } from '../../program/variants';
import { candidateOf, finished } from '../answers';
import { bulkAt, curveAt, sumAt } from '../convex-program';
import { NO_OUTER } from '../recognize/outer-functions';
import { solveConvex, solveFrom } from '../continuous/solve-convex';
import { thresholdOf } from '../threshold';
import type { MixedModel } from './mixed-model';
import { TangentProgram } from './tangent-program';
import { subproblemAt } from './subproblem';

/** HiGHS's usual tolerance, and the one for when the gap stays open though no cut is missing. */
const TOLERANCES = [1e-6, 1e-8];
const MOST_CUTTING_ROUNDS = 15;
/** No solve is broken off with less work than this, since that much is computed in one go. */
const LEAST_WORK = 0.9 * FIRST_SLICE;
const WIDEST_GAP = 0.01;

export class OuterApproximation {
  private tangents!: TangentProgram;
  /** The best feasible point that it has found itself. */
  private incumbent?: { candidate: Candidate; values: Values };
  private readonly tried = new Set<string>();
  private least = -Infinity;
  private tolerance = TOLERANCES[0];
  /** One side of an equality has proved to allow more than the model does. */
  private isLoose = false;

  constructor(
    private readonly context: ProverContext,
    private readonly model: MixedModel,
  ) {}

  *prove(): WaitingSteps<Verdict> {
    const { context, model } = this;
    const relaxed = yield* solveConvex(context, model.program);
    if (!relaxed) return unproved('too-large');
    if (relaxed.isSolved && this.leavesEqualityOpen(relaxed.values)) return { kind: 'unproved' };
    if (!(yield* canLoadHighs())) return unproved('no-webassembly');
    this.tangents = new TangentProgram(model.program, relaxed.values);
    if (relaxed.isSolved) this.least = relaxed.bound;
    for (;;) {
      const best = context.best();
      const isBetter =
        best?.violation === 0 && (!this.incumbent || compare(best, this.incumbent.candidate) < 0);
      if (isBetter && !model.pointOf)
        yield* this.follow(model.program.columns.map(({ start }, j) => best.point[j] ?? start));
      const verdict = yield* this.conclude();
      if (verdict) return verdict;
      if (this.isTooCoarse()) return unproved('numbers');

      const [share, cuts] = [this.gapShare(), this.tangents.cutCount];
      const solution = yield* this.solveTangents(share);
      if (!solution) continue;
      if (solution.bigM !== undefined || solution.status === 'failed') return unproved('numbers');
      if (solution.status !== 'optimal') return { kind: 'unproved' };
      yield* this.cutOff(solution.values);
      this.least = Math.max(this.least, this.costBound(solution.bound));
      if (this.tangents.cutCount > cuts || this.gapShare() < 0.9 * share) continue;
      if (this.tolerance === TOLERANCES[1]) return (yield* this.conclude()) ?? unproved('unconfirmed');
      this.tolerance = TOLERANCES[1];
    }
  }

  /**
   * One solve, in which each better point of HiGHS's is followed up. After a point that only the missing
   * tangents made good, the solve cannot close the gap, so it is broken off once it finds no more.
   */
  private *solveTangents(share: number): WaitingSteps<Solution | undefined> {
    const { context, tangents, incumbent } = this;
    const offset = this.model.program.cost.constant;
    const passed: Values[] = [];
    const steps = solveProgram(context, tangents.program, {
      tolerance: this.tolerance,
      start: incumbent && tangents.valuesAt(incumbent.values),
      gap: { share, offset },
      onlyBranches: true,
      pointOf: (values) => void passed.push(values),
      onBound: (bound) => this.raise(this.costBound(bound)),
    });
    let [work, mostWork] = [0, Infinity];
    try {
      for (let candidates: Candidate[] = []; work < mostWork;) {
        const before = context.work.operations;
        const step = steps.next(candidates);
        work += context.work.operations - before;
        if (step.done) return step.value;
        candidates = yield step.value;
        for (const values of passed.splice(0))
          if (yield* this.cutOff(values)) mostWork = Math.max(LEAST_WORK, 1.5 * work);
      }
      return undefined;
    } finally {
      steps.return({ status: 'unfinished' });
    }
  }

  /** Follows a point of the tangent program up. True where it seemed better than the best point, and is now cut off. */
  private *cutOff(values: Values): WaitingSteps<boolean> {
    const { context, model, tangents } = this;
    const cuts = tangents.cutCount;
    const cost = valueOf(costOf(tangents.program), values) + model.program.cost.constant;
    yield* this.follow(values);
    if (cost >= this.costAt(context.cutoff())) return false;
    tangents.cutAt(values, this.tolerance);
    return tangents.cutCount > cuts;
  }

  /** Raises the bound. The answer is finished first, since a closed gap ends the prover. */
  private *conclude(): WaitingSteps<Verdict | undefined> {
    const found = this.incumbent?.candidate;
    const value = this.model.outer(this.least);
    const isProved = found && isWithinGap(found, { value, accuracy: accuracyAt(value) }, this.context.gap);
    const answer = isProved && Number.isFinite(value) ? yield* finished(this.context, found) : undefined;
    this.raise(this.least);
    return answer ? { kind: 'optimal', answer } : this.isLoose ? { kind: 'unproved' } : undefined;
  }

  /** What HiGHS's bound on the tangent program proves of the convex program's cost. */
  private costBound(bound: number): number {
    return bound + this.model.program.cost.constant - this.tangents.costError;
  }

  /** The error alone would keep the gap wide open. */
  private isTooCoarse(): boolean {
    const { costError } = this.tangents;
    return costError === Infinity || costError > WIDEST_GAP * Math.abs(this.costAt(this.context.cutoff()));
  }

  private raise(cost: number): void {
    const value = this.model.outer(cost);
    this.context.raiseBound(value, accuracyAt(value));
  }

  private costAt(objective: number): number {
    return thresholdOf((cost) => this.model.outer(cost) >= objective);
  }

  /** Half of the gap that would prove the best point, in terms of the program's cost. */
  private gapShare(): number {
    const best = this.context.best();
    if (best?.violation !== 0) return this.model.outer === NO_OUTER ? 0.499 * this.context.gap : WIDEST_GAP;
    const [reached, enough] = [this.costAt(best.objective), this.costAt(this.context.cutoff())];
    return Math.min(WIDEST_GAP, (0.5 * (reached - enough)) / Math.abs(reached) || 0);
  }

  private leavesEqualityOpen(values: Values): boolean {
    const { program, constraints } = this.model;
    const heights = program.curves.map((curve) => curveAt(curve, values));
    const isOpen = (i: number): boolean =>
      -sumAt(program.rows[i], values, heights) > 1e-5 * (1 + bulkAt(program.rows[i], values, heights));
    return constraints.some(({ isRelaxed }, i) => isRelaxed && isOpen(i));
  }

  /** Finds the best point with these integers, and cuts there. */
  private *follow(given: Values): WaitingSteps<void> {
    const { context, model, tangents, tolerance } = this;
    const { columns } = model.program;
    const key = columns.map(({ integer }, j) => (integer ? Math.round(given[j]) : '')).join();
    if (this.tried.has(key)) return;
    this.tried.add(key);
    const solution = yield* solveFrom(context, subproblemAt(model.program, given), given);
    if (solution) tangents.cutAt(solution.values, tolerance);
    if (solution?.isSolved) {
      this.isLoose ||= this.leavesEqualityOpen(solution.values);
      return yield* this.offer(solution);
    }
    // Most often these integers allow no point. Cuts go on until they show that, or close in on the best one.
    for (let round = 0; round < MOST_CUTTING_ROUNDS; round++) {
      const linear = withIntegersFixed(tangents.program, given);
      const answer = yield* solveScaled(context, linear, { tolerance: TOLERANCES[1] });
      if (answer.status !== 'optimal') break;
      const values = answer.values.slice(0, columns.length);
      const cuts = tangents.cutCount;
      tangents.cutAt(values, tolerance / 10);
      yield* this.offer({ values, snapped: values });
      if (tangents.cutCount === cuts) break;
    }
  }

  private *offer(solution: Record<'values' | 'snapped', Values>): WaitingSteps<void> {
    const candidate = yield* candidateOf(this.context, solution, this.model.pointOf);
    if (candidate.violation === 0 && (!this.incumbent || compare(candidate, this.incumbent.candidate) < 0))
      this.incumbent = { candidate, values: solution.values };
  }
}

const accuracyAt = (bound: number): number => ACCURACY.ofCost * Math.abs(bound);
