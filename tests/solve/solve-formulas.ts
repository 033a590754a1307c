import { emptyModel, type Model } from '../../src/model/model';
import { parseConstraint } from '../../src/model/parse/parse-constraint';
import { planRun } from '../../src/model/plan-run';
import type { SolveOptions } from '../../src/solve/options';
import { recordOf } from '../../src/solve/outcome-record';
import { runStudy } from '../../src/solve/solve';
import { FileWorkbook } from '../../src/xlsx/file-workbook';

/** Solves for A1:A3, with the formulas in B1, B2 and so on. With a goal, B1 is the target. */
export async function solveFormulas(
  formulas: string[],
  lines: string[],
  { goal, ...changes }: Partial<Model> & { goal?: 'min' | 'max' } = {},
  options: SolveOptions = {},
) {
  const workbook = FileWorkbook.create();
  const cells = formulas.map((formula, row) => ({ row, column: 1, formula }));
  await workbook.addSheet({ name: 'Model', columnWidths: [], cells });
  const { plan, findings } = await planRun(workbook, {
    ...emptyModel('Model'),
    changing: 'A1:A3',
    seed: '1',
    targets: goal ? [{ cell: 'B1', goal, value: '' }] : [],
    constraints: lines.map(parseConstraint),
    ...changes,
  });
  if (!plan) throw new Error(JSON.stringify(findings));
  return recordOf(await runStudy(workbook, [plan], options), { withRuns: false });
}

export const sumOf = (factors: number[]) => factors.map((factor, j) => `${factor}*A${j + 1}`).join('+');
