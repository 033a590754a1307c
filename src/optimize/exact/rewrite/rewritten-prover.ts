import { roundingOf } from '../../candidate';
import type { Problem } from '../../problem';
import {
  type NoProof,
  OPERATIONS_PER_SECOND,
  type Prover,
  type ProverContext,
  unproved,
  type Verdict,
} from '../../prover';
import { DEFAULT_GAP } from '../../run/gap';
import type { WaitingSteps } from '../../steps';
import { bulkOf, costOf, hasIntegers, type LinearProgram, sizesOf, valueOf } from '../program/linear-program';
import { dualityOf } from '../program/certificates';
import { canLoadHighs, solveProgram } from '../program/solve-program';
import { ACCURACY, LEEWAY, type Tolerances, tolerancesFor } from '../program/tolerances';
import { withoutCost } from '../program/variants';
import { TooLarge } from './budget';
import { needsBox, searchWithinBox, searchClearOfThresholds, searchNearestMiss } from './good-points';
import { matchTotal } from './match-total';
import { narrowed } from './narrow';
import { realize, roughPointOf, valuesAt } from './points';
import { rewrite } from './rewrite';
import type { Rewriting } from './write/write-program';

const WIDE_LEEWAY = 0.01;

const reasonOf = (verdict: Verdict): NoProof['reason'] | undefined =>
  verdict.kind === 'unproved' ? verdict.why?.reason : undefined;

/** Well above the best objective, so that the best point stays in the program though it leans on a tolerance. */
function cutoffAboveBest(context: ProverContext): number {
  const best = context.best();
  return best?.violation === 0 ? best.objective + 1e-3 * (1 + Math.abs(best.objective)) : Infinity;
}

function missingBound({ ranges, model }: Rewriting): Verdict {
  const own = ranges.slice(0, model.problem.variables.length);
  const open = own.findIndex(({ high }) => high === Infinity);
  if (open >= 0) return unproved('no-upper-bound', open);
  const below = own.findIndex(({ low }) => low === -Infinity);
  return below >= 0 ? unproved('no-lower-bound', below) : unproved('unconfirmed');
}

function* isInfeasible(
  context: ProverContext,
  program: LinearProgram,
  tolerance: number,
): WaitingSteps<boolean> {
  const { status, bigM } = yield* solveProgram(context, withoutCost(program), { tolerance });
  return status === 'infeasible' && bigM === undefined;
}

/** `infeasible` is said of the program, which holds the feasible points up to the cutoff. */
function* solve(
  context: ProverContext,
  rewriting: Rewriting,
  cutoff: number,
  tolerance: number,
): WaitingSteps<Verdict> {
  const { program, offset } = rewriting;
  const raise = (cost: number, accuracy: number): void =>
    context.raiseBound(Math.min(cost + offset, cutoff), accuracy);
  const best = context.best();
  const start =
    best?.violation === 0 && hasIntegers(program) ? yield* valuesAt(context, program, best.point) : undefined;
  const solution = yield* solveProgram(context, program, {
    tolerance,
    start,
    gap: { share: context.gap, offset },
    pointOf: (values) => roughPointOf(rewriting, values),
    onBound: (bound) => raise(bound, ACCURACY.ofCost * Math.abs(bound)),
  });
  if (solution.status === 'unfinished') return unproved('effort');
  if (solution.status !== 'optimal') {
    if (solution.status === 'failed' || solution.bigM !== undefined) return unproved('numbers');
    // HiGHS's presolve may call an unbounded program infeasible.
    const isEmpty =
      costOf(program).columns.length === 0 || (yield* isInfeasible(context, program, tolerance));
    return isEmpty ? { kind: 'infeasible' } : missingBound(rewriting);
  }
  const { values, duals } = solution;
  const cost = costOf(program);
  const reached = valueOf(cost, values) + offset;
  const accuracy =
    ACCURACY.ofCost * Math.abs(reached) +
    ACCURACY.ofTerms * bulkOf(cost, values) +
    roundingOf(offset) +
    tolerance * Math.min(1, sizesOf(cost.factors).low);
  const answer = yield* realize(context, rewriting, program, values, reached + accuracy);
  if (solution.bigM !== undefined) return unproved('numbers');
  const least = hasIntegers(program) ? solution.bound : dualityOf(program, duals).bound;
  // A point below the bound shows that the solver was wrong.
  if (answer.violation === 0 && answer.objective < least + offset - accuracy) return unproved('unconfirmed');
  raise(least, accuracy);
  if (answer.violation === 0 && answer.objective <= reached + accuracy) return { kind: 'optimal', answer };
  return rewriting.unbounded.length > 0 ? missingBound(rewriting) : unproved('unconfirmed');
}

function* attempt(
  context: ProverContext,
  whole: Rewriting,
  { usual, strict }: Tolerances,
): WaitingSteps<Verdict> {
  let cutoff = cutoffAboveBest(context);
  let rewriting = yield* narrowed(context, whole, cutoff);
  if (needsBox(rewriting)) {
    // The value of a good point may bound what nothing else does.
    yield* searchWithinBox(context, rewriting);
    if (cutoffAboveBest(context) < cutoff)
      rewriting = yield* narrowed(context, rewriting, (cutoff = cutoffAboveBest(context)));
  }
  const verdict = yield* solve(context, rewriting, cutoff, usual);
  // A range that is narrowed to a sliver can be too much for the solver.
  if (reasonOf(verdict) === 'numbers' && rewriting !== whole && !needsBox(whole))
    return yield* solve(context, whole, Infinity, usual);
  if (reasonOf(verdict) !== 'unconfirmed') return verdict;
  yield* searchClearOfThresholds(context, rewriting);
  return yield* solve(context, rewriting, cutoff, strict);
}

/** A leeway of a millionth can leave ranges too narrow for the solver, which a wide one does not. */
function* isFarFromFeasible(context: ProverContext, tolerance: number): WaitingSteps<boolean> {
  const { problem, work } = context;
  const wide = rewrite(problem, work, { leeway: Math.max(WIDE_LEEWAY, problem.tolerance) });
  return !!wide && (yield* isInfeasible(context, wide.program, tolerance));
}

function* proveRewritten(context: ProverContext): WaitingSteps<Verdict> {
  const { problem, work } = context;
  const rewriting = rewrite(problem, work);
  if (!rewriting) return { kind: 'unproved' };
  // No point does better than to meet a wanted value, or with no target than to be feasible.
  if (problem.goals.every(({ kind }) => kind === 'value')) context.raiseBound(0);
  yield* matchTotal(context, rewriting.model);
  if (!(yield* canLoadHighs())) return unproved('no-webassembly');
  const { usual, strict } = tolerancesFor(problem);
  const verdict = yield* attempt(context, rewriting, { usual, strict });
  if (verdict.kind !== 'infeasible') return verdict;
  // Feasible means within the user's tolerance.
  const loose = rewrite(problem, work, { leeway: LEEWAY * problem.tolerance });
  const second = loose
    ? yield* attempt(context, loose, { usual: usual / 100, strict })
    : unproved('unconfirmed');
  const isTooFine = reasonOf(second) === 'numbers';
  if (second.kind !== 'infeasible' && !(isTooFine && (yield* isFarFromFeasible(context, usual))))
    return second;
  if (context.best()?.violation !== 0) yield* searchNearestMiss(context);
  // Where no point has given numbers, the search's report names the cell with the error.
  if (!context.best()) return { kind: 'unproved' };
  return context.best()!.violation === 0 ? unproved('unconfirmed') : verdict;
}

/** Solves a problem whose IFs, MAXs, look-ups and the like can all be rewritten as a mixed-integer linear program. */
const rewrittenProver: Prover = {
  defaultGap: DEFAULT_GAP.linear,
  effort: 20 * OPERATIONS_PER_SECOND,
  patience: 5 * OPERATIONS_PER_SECOND,
  whenAhead: { effort: 80 * OPERATIONS_PER_SECOND, patience: 20 * OPERATIONS_PER_SECOND },
  searchShare: 0.15,
  grounds: 'The model was rewritten as a linear one with whole numbers, which HiGHS solved exactly.',
  *prove(context) {
    try {
      return yield* proveRewritten(context);
    } catch (error) {
      if (error instanceof TooLarge) return unproved('too-large');
      throw error;
    }
  },
};

/** For an all-different order, where the search is quick and sure, and the program's bound is mostly far off. */
const briefProver: Prover = {
  ...rewrittenProver,
  effort: OPERATIONS_PER_SECOND,
  whenAhead: { effort: 4 * OPERATIONS_PER_SECOND, patience: 2 * OPERATIONS_PER_SECOND },
  searchShare: 1,
};

export function rewrittenProverFor({ allDifferent }: Problem): Prover {
  return allDifferent.length > 0 ? briefProver : rewrittenProver;
}
