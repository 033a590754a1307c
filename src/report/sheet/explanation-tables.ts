import { constraintStates } from '../../solve/constraint-states';
import { conflictOf } from '../../solve/stated-conflict';
import type { Run } from '../../solve/study/study';
import { CONFLICT_HEADER, CONFLICT_NOTE, CONFLICT_TITLE, conflictRows } from '../describe-conflict';
import {
  ALLOWANCE_HEADER,
  allowanceEntries,
  COEFFICIENT_HEADER,
  sensitivityTerms,
} from '../describe-sensitivity';
import { shortCondition } from './constraint-table';
import type { Names } from '../names';
import { amountIn, valueIn, type Entry } from './entries';
import type { Page } from './page';

export function addConflict(page: Page, { plan, outcome }: Run, names: Names): void {
  const conflict = conflictOf(plan, outcome);
  if (!conflict) return;
  const rows = conflictRows(conflict, names).map(({ name, condition, amount, statement }) => [
    name,
    shortCondition(condition),
    amountIn(names.constraintCode(statement), amount),
  ]);
  page.section(CONFLICT_TITLE, CONFLICT_NOTE);
  page.table({ header: CONFLICT_HEADER, rows, textColumns: 2 });
}

function addVariableSensitivity(page: Page, { plan, outcome }: Run, names: Names): void {
  const { best, reducedCosts, ranges } = outcome;
  if (!best || !reducedCosts || (!ranges && reducedCosts.every((cost) => cost === 0))) return;
  const rows = plan.inputs.map((cell, j): Entry[] => [
    names.variable(j),
    names.address(cell),
    valueIn(names.variableCode(j), best.point[j]),
    ...[reducedCosts[j], ...(ranges ? [ranges.factors[j], ...allowanceEntries(ranges.costs[j])] : [])].map(
      (amount) => amountIn(names.targetCode(0), amount),
    ),
  ]);
  const terms = sensitivityTerms(outcome);
  const linear = ranges ? COEFFICIENT_HEADER : [];
  page.section('Sensitivity of the changing cells', terms.reducedCostNote);
  page.table({ header: ['Name', 'Cell', 'Final', terms.reducedCost, ...linear], rows, textColumns: 2 });
}

/** Without ranges, the table of the constraints says all that there is. */
function addLimitSensitivity(page: Page, { plan, outcome }: Run, names: Names): void {
  const rows = (outcome.ranges ? constraintStates(plan, outcome) : []).map((row): Entry[] => [
    names.constraint(row),
    shortCondition(row.label),
    amountIn(names.targetCode(0), row.shadowPrice),
    valueIn(names.constraintCode(row), row.limit ?? 'varies'),
    ...allowanceEntries(row.allowance).map((amount) => amountIn(names.constraintCode(row), amount)),
  ]);
  if (rows.length === 0) return;
  const terms = sensitivityTerms(outcome);
  page.section('Sensitivity of the limits', terms.priceNote);
  page.table({
    header: ['Name', 'Constraint', terms.price, 'Limit', ...ALLOWANCE_HEADER],
    rows,
    textColumns: 2,
  });
}

export function addSensitivity(page: Page, run: Run, names: Names): void {
  addVariableSensitivity(page, run, names);
  addLimitSensitivity(page, run, names);
}
