import type { Plan } from '../../src/model/plan';
import type { SolveOptions } from '../../src/solve/options';
import { runStudy } from '../../src/solve/solve';
import type { Workbook } from '../../src/workbook/workbook';

/** The outcome of one plan's best run. */
export async function solve(workbook: Workbook, plan: Plan, options?: SolveOptions) {
  return (await runStudy(workbook, [plan], options)).best.outcome;
}
