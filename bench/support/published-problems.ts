import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { planRun } from '../../src/model/plan-run';
import { objectiveOf } from '../../src/optimize/candidate';
import { solve } from '../../tests/support/solve-plan';
import { openModel } from './open-model';
import { readIndex } from './read-index';

const FOLDER = fileURLToPath(new URL('../problems', import.meta.url));
export const SEEDS = [1, 2, 3, 4, 5];
export const BUDGET = 100_000;

/** The evaluations that each seed needed; null where the budget was not enough. */
export type Runs = (number | null)[];

interface Entry {
  file: string;
  variables: number;
  reach: number;
  scipyDe: Runs;
  scipySlsqp: Runs;
}

export const PROBLEMS = readIndex<Entry>(FOLDER);

export const titleOf = ({ file, variables }: Entry): string => `${file.replace('.xlsx', '')} (${variables})`;
export const successesOf = (runs: Runs): number[] => runs.filter((run) => run !== null);

export const openProblem = (file: string): ReturnType<typeof openModel> => openModel(join(FOLDER, file));

/** With no use of the values in the sheet. Undefined where the method refuses the problem. */
export async function runsOn(
  { file, reach }: Entry,
  method: string,
  settings = {},
): Promise<Runs | undefined> {
  const { workbook, model } = await openProblem(file);
  const { plan, findings } = await planRun(workbook, { ...model, method, settings });
  if (findings.some(({ field }) => field === 'method')) return undefined;
  if (!plan) throw new Error(`${file}: ${findings.map(({ message }) => message).join(' ')}`);
  const fresh = {
    ...plan,
    problem: { ...plan.problem, start: undefined },
    limits: { maxEvaluations: BUDGET, reach },
  };
  const runs: Runs = [];
  for (const seed of SEEDS) {
    const { best, evaluations } = await solve(workbook, { ...fresh, seed });
    // A run that reaches the value and proves it at once stops as `proved`.
    const hasReached = best?.violation === 0 && best.objective <= objectiveOf(plan.problem.goals[0], reach);
    runs.push(hasReached ? evaluations : null);
  }
  return runs;
}
