import { type Candidate, roundingOf } from '../../candidate';
import { OPERATIONS_PER_SECOND, type ProverContext, unproved, type Verdict } from '../../prover';
import type { Ranges } from '../../sensitivity/ranges';
import type { WaitingSteps } from '../../steps';
import { type Duality, dualityOf, isEndlessDescent, withoutDust } from '../program/certificates';
import { optimumOf, type SolveOptions } from '../program/solve-scaled';
import { ACCURACY, LEEWAY, tolerancesFor } from '../program/tolerances';
import type { Formulation } from './formulation';
import {
  bulkOf,
  costOf,
  hasIntegers,
  type LinearProgram,
  roundingIn,
  sizesOf,
  valueOf,
} from '../program/linear-program';
import { evaluateValues, settle } from './settle';
import { type Solution, solveProgram } from '../program/solve-program';
import { tidied } from './tidied';
import { directionsOf, withMargins, withoutCost, withSlack } from '../program/variants';

/** `duality` comes with a program that has no integers, and so do `ranges` where there is a target. */
type ProgramVerdict =
  | Exclude<Verdict, { kind: 'optimal' }>
  | { kind: 'optimal'; answer: Candidate; duality?: Duality; ranges?: Ranges };

const NEAREST_MISS_WORK = 20 * OPERATIONS_PER_SECOND;

/** Turns what HiGHS claims of a program into bounds and proofs that the model itself confirms. */
export class ProgramProof {
  constructor(
    private readonly context: ProverContext,
    private readonly model: Formulation,
  ) {}

  *prove(): WaitingSteps<ProgramVerdict> {
    const { usual, strict } = tolerancesFor(this.context.problem);
    const verdict = yield* this.attempt(usual);
    return verdict.kind === 'unproved' ? yield* this.attempt(strict) : verdict;
  }

  private *attempt(tolerance: number): WaitingSteps<ProgramVerdict> {
    const { problem } = this.context;
    const { program } = this.model;
    const verdict = yield* this.optimize(program, tolerance);
    if (verdict.kind !== 'infeasible') return verdict;
    // Feasible means within the user's tolerance, as with three thirds typed as 0.3333333.
    const leeway = withMargins(program, (_, i) =>
      i < problem.constraints.length ? LEEWAY * problem.tolerance : 0,
    );
    const loose = yield* this.optimize(leeway, tolerance / 100);
    return loose.kind === 'infeasible' ? yield* this.nearestMiss(tolerance) : loose;
  }

  /** Each better point that HiGHS finds on its way is computed through the real formulas. */
  private solve(program: LinearProgram, options: SolveOptions): WaitingSteps<Solution> {
    const { context, model } = this;
    return solveProgram(context, program, {
      ...options,
      pointOf: (values) => tidied(model.pointOf(values), context.problem.variables),
    });
  }

  private *optimize(program: LinearProgram, tolerance: number): WaitingSteps<ProgramVerdict> {
    const { context, model } = this;
    const answer = yield* this.solve(program, {
      tolerance,
      wantsRanges: context.problem.goals.length > 0,
      searchesLocally: true,
      start: this.hasFeasible() ? model.valuesOf(context.best()!.point) : undefined,
      gap: { share: context.gap, offset: model.offset },
      onBound: (bound) => context.raiseBound(bound + model.offset, ACCURACY.ofCost * Math.abs(bound)),
    });
    if (answer.bigM !== undefined) {
      if (answer.status === 'optimal') yield* settle(context, model, program, answer.values, tolerance);
      return unproved('big-m', answer.bigM);
    }
    if (answer.status === 'failed') return unproved('numbers');
    if (answer.status === 'unfinished') return unproved('effort');
    if (answer.status === 'optimal') return yield* this.confirm(program, answer, tolerance);
    if (costOf(program).columns.length === 0) return { kind: 'infeasible' };
    // HiGHS's presolve may call an unbounded program infeasible, so look for a direction in either case.
    const descent = yield* this.endlessDescent(program, tolerance);
    if (!descent && answer.status === 'infeasible') return { kind: 'infeasible' };
    if (!this.hasFeasible()) {
      const any = yield* this.solve(withoutCost(program), { tolerance });
      if (any.status === 'infeasible') return { kind: 'infeasible' };
      if (any.status === 'optimal')
        yield* settle(context, model, withoutCost(program), any.values, tolerance);
    }
    return descent && this.hasFeasible() ? descent : unproved('unconfirmed');
  }

  private *endlessDescent(
    program: LinearProgram,
    tolerance: number,
  ): WaitingSteps<ProgramVerdict | undefined> {
    const directions = directionsOf(program);
    const steepest = yield* optimumOf(this.context, directions, { tolerance });
    if (!steepest) return undefined;
    const direction = withoutDust(steepest).map((change, j) => {
      const { low, high } = directions.columns[j];
      return change < 0 ? Math.max(change, low) : Math.min(change, high);
    });
    const runaway = [...this.context.problem.variables.keys()].filter((j) => direction[j] !== 0);
    return isEndlessDescent(program, direction) ? { kind: 'unbounded', runaway } : undefined;
  }

  private *confirm(
    program: LinearProgram,
    { values, duals, bound, ranges }: Solution & { status: 'optimal' },
    tolerance: number,
  ): WaitingSteps<ProgramVerdict> {
    const { context, model } = this;
    const duality = hasIntegers(program) ? undefined : dualityOf(program, duals);
    const answer = yield* settle(context, model, program, values, tolerance);
    if (answer.violation > 0) return unproved('unconfirmed');
    if (context.problem.goals.length === 0) {
      context.raiseBound(0);
      return { kind: 'optimal', answer };
    }
    const cost = answer.objective - model.offset;
    const accuracy =
      ACCURACY.ofCost * Math.abs(cost) +
      ACCURACY.ofTerms * bulkOf(model.target, values) +
      roundingOf(answer.outputs[0]) +
      (duality ? 0 : tolerance * sizesOf(model.target.factors).low);
    const least = duality?.bound ?? bound;
    const most = duality?.bound ?? valueOf(costOf(program), values);
    if (!(cost >= least - accuracy && cost <= most + accuracy)) return unproved('unconfirmed');
    context.raiseBound(least + model.offset, accuracy);
    return { kind: 'optimal', answer, duality, ranges };
  }

  /** The least total violation within the bounds and the whole numbers. */
  private *nearestMiss(tolerance: number): WaitingSteps<ProgramVerdict> {
    const { context, model } = this;
    const soft = withSlack(withoutCost(model.program), [...context.problem.constraints.keys()]);
    const workLimit = hasIntegers(soft) ? NEAREST_MISS_WORK : undefined;
    const miss = yield* this.solve(soft, { tolerance, workLimit });
    // The proof stands without the very nearest miss.
    if (miss.status === 'unfinished' && !this.hasFeasible()) return { kind: 'infeasible' };
    if (miss.status !== 'optimal') return unproved('unconfirmed');
    const rounding = soft.rows.reduce((total, row) => total + roundingIn(row, miss.values), 0);
    if (valueOf(costOf(soft), miss.values) <= rounding) return unproved('numbers');
    if (!hasIntegers(soft) && !(dualityOf(soft, miss.duals).bound > 0)) return unproved('unconfirmed');
    const answer = yield* evaluateValues(context, model, miss.values);
    return this.hasFeasible() ? unproved('unconfirmed') : { kind: 'infeasible', answer };
  }

  private hasFeasible(): boolean {
    return this.context.best()?.violation === 0;
  }
}
