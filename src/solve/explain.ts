import { switches } from '../expression/derivatives/thresholds';
import type { Formulas } from '../expression/graph';
import type { Readout } from '../model/plan';
import { readFormulas, type Reading } from '../model/problem-structure';
import type { Candidate } from '../optimize/candidate';
import type { Conflict } from '../optimize/conflict/conflict';
import type { DirectEvaluator } from '../optimize/evaluator';
import { isLinear } from '../optimize/exact/linear/is-linear';
import type { Outputs, Point, Problem, Variable } from '../optimize/problem';
import { variableUnder } from '../optimize/restriction';
import type { SearchHooks, SearchResult } from '../optimize/run/search-request';
import { multipliersAt } from '../optimize/sensitivity/multipliers';
import { type EngineResult, isUncompilable } from './engine';
import type { PlainRequest } from './study/orders';

/** What a run on compiled formulas was made of. */
interface CompiledRun {
  request: PlainRequest;
  /** With its formulas. */
  problem: Problem;
  /** As compiled, so they hold beyond the bounds too. */
  formulas: Formulas;
  readout: Readout;
  evaluator: DirectEvaluator;
  hooks: SearchHooks;
}

function readWithin({ formulas, readout }: CompiledRun, variables: Variable[]): Reading {
  return readFormulas(formulas, readout, variables);
}

async function searchForConflict(
  run: CompiledRun,
  result: SearchResult,
  nearestMiss: Candidate,
): Promise<Conflict | undefined> {
  const { request, problem, evaluator, hooks } = run;
  const { restrictions, seed, limits: { maxEvaluations = Infinity, maxSeconds = Infinity } = {} } = request;
  const left = {
    maxEvaluations: maxEvaluations - result.evaluations,
    maxSeconds: maxSeconds - result.seconds,
  };
  if (!restrictions || left.maxEvaluations <= 0 || left.maxSeconds <= 0) return undefined;
  const { findConflict } = await import('../optimize/conflict/find-conflict');
  const { SubproblemSolver } = await import('../optimize/conflict/subproblem-solver');
  const evaluate = (trial: Point): Outputs => {
    try {
      return evaluator.evaluate(trial);
    } catch (error) {
      // Beyond the bounds, OFFSET and its like may lead to a cell that only Excel can compute.
      if (isUncompilable(error)) return [...problem.goals, ...problem.constraints].map(() => NaN);
      throw error;
    }
  };
  return findConflict(
    { problem, restrictions, evaluator: { kind: 'direct', evaluate }, read: (box) => readWithin(run, box) },
    { nearestMiss, isProved: result.proof === 'infeasible' },
    // The subproblems' points break the model's bounds, so the user must never be shown one.
    new SubproblemSolver(seed, left, {
      ...hooks,
      onProgress: undefined,
      onPause: () => hooks.onPause?.(result),
    }),
  );
}

/** MAX(A1,3) is a line where A1 is at least 5, but not as far as that bound might be moved. */
function isLinearBeyondBounds(run: CompiledRun): boolean {
  if (!run.formulas.graph.nodes.some(switches)) return true;
  const free = run.problem.variables.map(() => variableUnder([]));
  return isLinear({ ...run.problem, structure: readWithin(run, free).structure() });
}

/** Adds to a result why it is infeasible, or what its limits are worth. */
export async function explained(result: SearchResult, run: CompiledRun): Promise<EngineResult> {
  const { best, stop, proof, ranges, shadowPrices } = result;
  if (!best || stop === 'stopped' || stop === 'unbounded' || proof === 'unbounded') return result;
  if (best.violation > 0) return { ...result, conflict: await searchForConflict(run, result, best) };
  if (ranges && !isLinearBeyondBounds(run)) return { ...result, ranges: { ...ranges, bounds: [] } };
  return shadowPrices ? result : { ...result, ...multipliersAt(run.problem, best) };
}
