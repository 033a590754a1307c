import type { CellValue } from '../../workbook/cells';
import { formatNumber } from '../../model/wording';
import type { Goal, Problem } from '../../optimize/problem';
import type { Run } from '../../solve/study/study';
import { changeOf } from '../describe-outcome';
import type { Names } from '../names';
import { shownText } from '../numbers/cell-text';
import { amountIn, valueIn, type Entry } from './entries';
import type { Page } from './page';
import { STYLES } from './styles';

export function describeGoal(goal: Goal): string {
  if (goal.kind === 'value') return `Reach ${formatNumber(goal.value)}`;
  return goal.kind === 'min' ? 'Minimize' : 'Maximize';
}

function originalEntry(value: CellValue): Entry {
  return typeof value === 'number' ? value : shownText(value);
}

function finalTitle({ outcome: { status } }: Run): string {
  if (status === 'infeasible') return 'Nearest miss';
  return status === 'unbounded' ? 'Last tried' : 'Final';
}

export function addTargets(page: Page, run: Run, names: Names): void {
  const { targets, originalTargets, problem } = run.plan;
  if (targets.length === 0) return;
  const rows = targets.map((cell, index): Entry[] => {
    const [original, final] = [originalTargets[index], run.outcome.best?.outputs[index]];
    const change =
      typeof original === 'number' && final !== undefined ? changeOf(original, final) : undefined;
    const code = names.targetCode(index);
    return [
      names.target(index),
      names.address(cell),
      valueIn(code, originalEntry(original)),
      { value: final, code, format: STYLES.strong },
      amountIn(code, change),
      describeGoal(problem.goals[index]),
    ];
  });
  page.section(targets.length > 1 ? 'Targets' : 'Target');
  page.table({
    header: ['Name', 'Cell', 'Original', finalTitle(run), 'Change', 'Goal'],
    rows,
    textColumns: 2,
  });
}

function describeVariable(
  { variables, allDifferent }: Problem,
  index: number,
  value: number | undefined,
): string {
  const { low, high, integer, choices } = variables[index];
  if (allDifferent.some((group) => group.includes(index))) return 'All different';
  if (choices) return 'From a list';
  if (low === high) return 'Fixed';
  if (integer && low === 0 && high === 1) return 'Binary';
  if (value === low) return 'At low bound';
  if (value === high) return 'At high bound';
  return integer ? 'Whole number' : '';
}

export function addVariables(page: Page, run: Run, names: Names): void {
  const { inputs, original, problem } = run.plan;
  const bound = (value: number): Entry =>
    Number.isFinite(value) ? value : { value: 'none', format: STYLES.note };
  const rows = inputs.map((cell, index): Entry[] => {
    const final = run.outcome.best?.point[index];
    const code = names.variableCode(index);
    return [
      names.variable(index),
      names.address(cell),
      valueIn(code, originalEntry(original[index])),
      { value: final, code, format: STYLES.strong },
      valueIn(code, bound(problem.variables[index].low)),
      valueIn(code, bound(problem.variables[index].high)),
      describeVariable(problem, index, final),
    ];
  });
  page.section('Changing cells');
  const header = ['Name', 'Cell', 'Original', finalTitle(run), 'Low bound', 'High bound'];
  const hasNotes = rows.some((row) => row.at(-1) !== '');
  page.table({ header: hasNotes ? [...header, 'Note'] : header, rows, textColumns: 2 });
}
