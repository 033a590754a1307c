import type { Highs, HighsCallbackMap, Model, ModelData } from 'highs';
import { startsOf } from '../../linalg/sparse-rows';
import { OPERATIONS_PER_SECOND } from '../../prover';
import { basisRanges } from '../../sensitivity/basis-ranges';
import { iterationsOf } from './highs-calls';
import type { Answer, Report, Task } from './highs-task';
import {
  costOf,
  hasBothKinds,
  hasIntegers,
  type LinearProgram,
  sizeOf,
  valueOf,
} from '../program/linear-program';

/** Work between two reports that have no better point. */
const REPORT_WORK = 0.01 * OPERATIONS_PER_SECOND;
/** Setting a solve up costs about as much as this many iterations. */
const CALL_ITERATIONS = 30;
const LEAST_TOLERANCE = 1e-10;
/**
 * Presolve's rule for parallel rows and columns, as a bit of `presolve_rule_off`. It merges an integer with a column whose
 * range is one step of it but for rounding, and loses points: it finds no way to make 0.0003x + 3n equal 7.5 with x up to 10,000.
 */
const PARALLEL_RULE = 1 << 13;

let loading: Promise<Highs> | undefined;

/** Fetches and compiles the WebAssembly when it is first needed. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs')
    .then(({ default: load }) => load())
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

function modelData({ columns, rows }: LinearProgram): ModelData {
  const size = { numCols: columns.length, numRows: rows.length };
  return {
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(({ low }) => low),
    colUpper: columns.map(({ high }) => high),
    rowLower: rows.map(({ low }) => low),
    rowUpper: rows.map(({ high }) => high),
    matrix: {
      ...size,
      format: 'csr',
      starts: startsOf(rows.map((row) => row.columns)),
      indices: rows.flatMap((row) => row.columns),
      values: rows.flatMap((row) => row.factors),
    },
    integrality: columns.map(({ integer }) => (integer ? 1 : 0)),
  };
}

/** Rough operations for a simplex iteration, and for what HiGHS does between two calls back, at the root and below it. */
function operationsOf(program: LinearProgram): Record<'iteration' | 'rootCall' | 'call', number> {
  const size = sizeOf(program);
  return { iteration: 8e4 + 40 * size, rootCall: 1e7 + 4000 * size, call: 2e5 + 100 * size };
}

function optionsOf({
  program,
  tolerance,
  skipsPresolve,
  onlyBranches,
  gap,
}: Task): Record<string, boolean | number | string> {
  const share = gap?.share ?? 0;
  return {
    output_flag: false,
    presolve: skipsPresolve ? 'off' : 'choose',
    presolve_rule_off: hasBothKinds(program) ? PARALLEL_RULE : 0,
    mip_heuristic_run_rins: !onlyBranches,
    mip_heuristic_run_rens: !onlyBranches,
    mip_heuristic_run_root_reduced_cost: !onlyBranches,
    mip_allow_restart: !onlyBranches,
    small_matrix_value: 1e-12,
    primal_feasibility_tolerance: Math.max(LEAST_TOLERANCE, tolerance / 10),
    dual_feasibility_tolerance: Math.max(LEAST_TOLERANCE, tolerance / 10),
    mip_feasibility_tolerance: Math.max(LEAST_TOLERANCE, tolerance),
    mip_abs_gap: tolerance,
    // HiGHS's gap is a share of the best value, not of the bound.
    mip_rel_gap: share / (1 + share),
  };
}

function solve(
  highs: Highs,
  model: Model,
  task: Task,
  post: (report: Report) => void,
  seconds: number,
): void {
  const { program, start, gap, workLimit = Infinity } = task;
  const { callbackType, modelStatus } = highs.constants;
  const [isMixed, operations, offset] = [hasIntegers(program), operationsOf(program), gap?.offset ?? 0];
  model.options.set(optionsOf(task));
  if (seconds < Infinity) model.options.set('time_limit', Math.max(0, seconds));
  if (!isMixed && workLimit < Infinity)
    model.options.set('simplex_iteration_limit', Math.min(2e9, Math.ceil(workLimit / operations.iteration)));
  model.passModel({ ...modelData(program), offset });
  if (start && isMixed) model.setSolution({ colValue: start });

  let [work, callWork, reportedWork] = [0, 0, 0];
  const callbacks: HighsCallbackMap = {
    [callbackType.mipImprovingSolution]: ({ data }) =>
      void post({ work, incumbent: [...data.mip_solution!] }),
    [callbackType.mipInterrupt]: (event) => {
      const {
        mip_node_count: nodes,
        mip_total_lp_iterations: iterations,
        mip_gap,
        mip_dual_bound,
      } = event.data;
      callWork += nodes ? operations.call : operations.rootCall;
      work = Math.max(work, callWork + Number(iterations) * operations.iteration);
      if (work >= workLimit) return void event.interrupt();
      if (work < reportedWork + REPORT_WORK) return;
      reportedWork = work;
      post({ work, bound: mip_gap! > (gap?.share ?? 0) + 1e-6 ? mip_dual_bound! - offset : undefined });
    },
  };
  const status = model.run(callbacks).modelStatus;
  const end = (answer: Answer): void => {
    const iterations = CALL_ITERATIONS + iterationsOf(model);
    post({ work: Math.max(work, callWork + iterations * operations.iteration), answer });
  };
  switch (status) {
    case modelStatus.optimal: {
      const { colValue, rowDual } = model.getSolution();
      const cost = valueOf(costOf(program), [...colValue]);
      const bound = isMixed && gap ? Math.min(cost, Number(model.info.get('mip_dual_bound')) - offset) : cost;
      const ranges = task.wantsRanges && !isMixed ? basisRanges(highs, model, program) : undefined;
      return end({ status: 'optimal', values: [...colValue], duals: [...rowDual], bound, ranges });
    }
    case modelStatus.infeasible:
      return end({ status: 'infeasible' });
    case modelStatus.unbounded:
    case modelStatus.unboundedOrInfeasible:
      return end({ status: 'no-optimum' });
    case modelStatus.iterationLimit:
    case modelStatus.interrupted:
      return end({ status: 'unfinished' });
    case modelStatus.timeLimit:
      return;
    default:
      return end({ status: 'failed' });
  }
}

/** One call of HiGHS, which blocks its thread until it ends. Where the `seconds` run out, no answer is reported. */
export function runHighs(highs: Highs, task: Task, post: (report: Report) => void, seconds = Infinity): void {
  try {
    highs.withModel((model) => solve(highs, model, task, post, seconds));
  } catch (error) {
    // After a trap, such as for want of memory, the instance cannot be trusted.
    if (error instanceof WebAssembly.RuntimeError) loading = undefined;
    else if (!(error instanceof highs.errors.HighsError)) throw error;
    post({ work: 0, answer: { status: 'failed' } });
  }
}

/** The far side of a thread. HiGHS blocks the thread that it runs in; in its own it can be ended at any moment. */
export async function serveTask(task: Task, post: (report: Report) => void): Promise<void> {
  runHighs(await loadHighs(), task, post);
}
