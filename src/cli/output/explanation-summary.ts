import { formatNumber } from '../../model/wording';
import { CONFLICT_HEADER, CONFLICT_NOTE, CONFLICT_TITLE, conflictRows } from '../../report/describe-conflict';
import {
  ALLOWANCE_HEADER,
  allowanceEntries,
  bindingLimits,
  formatPrice,
  sensitivityTerms,
} from '../../report/describe-sensitivity';
import { Names } from '../../report/names';
import { shortened } from '../../report/shortened';
import { conflictOf } from '../../solve/stated-conflict';
import type { Run } from '../../solve/study/study';
import type { Workbook } from '../../workbook/workbook';
import { formatTable } from './table';

const MOST_ROWS = 20;
const LONGEST_TEXT = 40;

function section(title: string, header: string[], rows: (string | number)[][], note: string): string[] {
  const textOf = (entry: string | number): string =>
    typeof entry === 'number' ? formatNumber(entry) : shortened(entry, LONGEST_TEXT);
  const shown = rows.slice(0, MOST_ROWS).map((row) => row.slice(0, header.length).map(textOf));
  const unlisted = rows.length - shown.length;
  return [
    '',
    title,
    // With no heading, a column of empty names is left out.
    ...formatTable([['', ...header.slice(1)], ...shown], 2),
    ...(unlisted > 0 ? [`  and ${unlisted} more: --json has them all`] : []),
    note,
  ];
}

/** A table of the conflict, or of the binding limits. */
export async function explanationSummary(workbook: Workbook, { plan, outcome }: Run): Promise<string[]> {
  const conflict = conflictOf(plan, outcome);
  const limits = bindingLimits(plan, outcome);
  if (!conflict && limits.length === 0) return [];
  const names = await Names.read(workbook, plan);
  if (conflict) {
    const rows = conflictRows(conflict, names).map(({ name, condition, amount }) => [
      name,
      condition,
      amount,
    ]);
    return section(CONFLICT_TITLE, CONFLICT_HEADER, rows, CONFLICT_NOTE);
  }
  const { price, priceNote } = sensitivityTerms(outcome);
  const header = ['Name', 'Constraint', 'Limit', price, ...(outcome.ranges ? ALLOWANCE_HEADER : [])];
  const rows = limits.map((row) => [
    names.constraint(row),
    row.label,
    row.limit ?? 'varies',
    formatPrice(row.shadowPrice),
    ...allowanceEntries(row.allowance),
  ]);
  return section('Binding limits, most valuable first', header, rows, priceNote);
}
