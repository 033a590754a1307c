import { buildPortfolio } from '../../src/examples/financial-planning';
import { compileModel } from '../../src/formula/compile-model';
import { emptyModel, type Model } from '../../src/model/model';
import { structureOf } from '../../src/model/problem-structure';
import type { DirectEvaluator } from '../../src/optimize/evaluator';
import type { Method } from '../../src/optimize/method';
import type { Problem } from '../../src/optimize/problem';
import type { SearchResult } from '../../src/optimize/run/search-request';
import { runSearch } from '../../src/optimize/run/run-search';
import type { SettingValues } from '../../src/optimize/settings';
import type { Limits } from '../../src/optimize/run/stop-rules';
import { jobOf } from '../../src/solve/engine';
import { readOut } from '../../src/solve/readout';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { planOf } from '../support/plan-of';
import { openProblem } from '../support/published-problems';
import { meanAndCount } from '../support/report';

/** A workbook's model, compiled, with the values in the sheet ignored. */
export interface Subject {
  problem: Problem;
  evaluator: DirectEvaluator;
}

async function subjectOf(workbook: FileWorkbook, model: Model): Promise<Subject> {
  const plan = await planOf(workbook, { ...model, method: 'auto', settings: {} });
  const job = jobOf(plan);
  const compiled = compileModel(job.snapshot, job);
  const values = job.outputs.map(() => NaN);
  return {
    problem: { ...plan.problem, start: undefined, structure: structureOf(job, plan.problem.variables) },
    evaluator: {
      kind: 'direct',
      evaluate(point) {
        compiled.evaluate(point, values);
        return readOut(job.readout, point, values);
      },
    },
  };
}

export async function fromFile(name: string): Promise<Subject> {
  const { workbook, model } = await openProblem(`${name}.xlsx`);
  return subjectOf(workbook, model);
}

/** Minimizes a formula of the first `count` cells of column A, keeping another at or below zero. */
export async function fromFormulas(
  count: number,
  [low, high]: number[],
  target: string,
  limit?: string,
): Promise<Subject> {
  const workbook = FileWorkbook.create();
  const cells = [
    ...Array.from({ length: count }, (_, row) => ({ row, column: 0, value: 0 })),
    ...(limit ? [target, limit] : [target]).map((formula, row) => ({ row, column: 1, formula })),
  ];
  return subjectOf(workbook, {
    ...emptyModel(await workbook.addSheet({ name: 'Model', columnWidths: [], cells })),
    targets: [{ cell: 'B1', goal: 'min', value: '' }],
    changing: `A1:A${count}`,
    low: String(low),
    high: String(high),
    constraints: limit ? [{ left: 'B2', relation: '<=', right: '0' }] : [],
  });
}

/** The example at the thesis's size, with its constraint (5.12) that the weights add up to 1. */
export async function financialPlan(beta: number): Promise<Subject> {
  const { design, model } = buildPortfolio(100);
  const { row } = design.cells.find(({ value }) => String(value).startsWith('Beta'))!;
  const cells = design.cells.map((cell) =>
    cell.row === row && typeof cell.value === 'number' ? { ...cell, value: beta } : cell,
  );
  const workbook = FileWorkbook.create();
  return subjectOf(workbook, {
    ...model,
    sheet: await workbook.addSheet({ ...design, cells }),
    constraints: [{ left: `SUM(${model.changing})`, relation: '=', right: '1' }],
  });
}

/** The papers make one run each time, so the method is not told of the budget, which it would spend on fresh starts. */
export async function runOnceEach(
  runs: number,
  { problem, evaluator }: Subject,
  published: Method,
  settings: SettingValues,
  limits: Limits,
): Promise<SearchResult[]> {
  const method: Method = {
    ...published,
    search: (context, values) => published.search({ ...context, budgeted: false }, values),
  };
  const results: SearchResult[] = [];
  for (let seed = 1; seed <= runs; seed++)
    results.push(await runSearch({ problem, method, settings, seed, limits }, evaluator));
  return results;
}

export const targetOf = ({ best }: SearchResult): number => best?.outputs[0] ?? NaN;

/** The mean evaluations of the runs that reached their mark, and how many did. */
export function costToReach(results: SearchResult[]): string {
  return meanAndCount(results.filter(({ stop }) => stop === 'reach').map(({ evaluations }) => evaluations));
}
