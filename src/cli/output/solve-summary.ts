import { formatCell } from '../../workbook/address';
import type { CellValue } from '../../workbook/cells';
import type { Labels } from '../../model/labels';
import type { Plan } from '../../model/plan';
import { formatNumber } from '../../model/wording';
import { detailsOf, effortOf, headlineOf } from '../../report/describe-outcome';
import type { Outcome } from '../../solve/outcome';
import { canKeepProving, type Study } from '../../solve/study/study';
import { formatTable } from './table';

const MOST_VARIABLES_LISTED = 40;
const LONGEST_LABEL = 40;

const before = (value: CellValue): string => (typeof value === 'number' ? formatNumber(value) : '-');

function valueTable(
  { inputs, original, targets, originalTargets, model }: Plan,
  { best }: Outcome,
  labels: Labels,
): string[] {
  if (!best) return [];
  const rows = [
    ['Cell', '', 'Before', 'After'],
    ...targets.map((cell, index) => [
      formatCell(cell, model.sheet),
      labels.ofResult(cell).slice(0, LONGEST_LABEL),
      before(originalTargets[index]),
      formatNumber(best.outputs[index]),
    ]),
    ['', '', '', ''],
    ...inputs
      .slice(0, MOST_VARIABLES_LISTED)
      .map((cell, index) => [
        formatCell(cell, model.sheet),
        labels.ofEntry(cell).slice(0, LONGEST_LABEL),
        before(original[index]),
        formatNumber(best.point[index]),
      ]),
  ];
  const unlisted = inputs.length - MOST_VARIABLES_LISTED;
  return [
    '',
    ...formatTable(rows, 2),
    ...(unlisted > 0 ? [`  and ${unlisted} more: --json and --out have them all`] : []),
  ];
}

/** What does the job of the pane's Keep proving. */
function adviceOnProof(study: Study): string[] {
  if (!canKeepProving(study)) return [];
  const { maxSeconds } = study.best.plan.limits;
  const seconds = Math.max(600, Math.ceil(10 * (maxSeconds ?? 0)));
  return [
    `To keep proving, give --max-time ${seconds} as the only limit: the proof then goes on until it is done or the time is up. ` +
      'A file saved with --out starts from this answer.',
  ];
}

export function solveSummary(study: Study, labels: Labels): string[] {
  const { plan, outcome } = study.best;
  return [
    `${headlineOf(plan, outcome)} on sheet "${plan.model.sheet}"`,
    ...valueTable(plan, outcome, labels),
    '',
    ...detailsOf(plan, outcome),
    effortOf(plan, outcome),
    ...adviceOnProof(study),
    ...outcome.warnings.map((warning) => `Warning: ${warning}`),
  ];
}
