import { formatCell } from '../../workbook/address';
import { counted, formatNumber } from '../../model/wording';
import { statisticsTable } from '../../report/describe-statistics';
import { thinned } from '../../report/thinned';
import { distinctOptima } from '../../solve/study/optima';
import type { Run, Study } from '../../solve/study/study';
import { formatTable } from './table';

const MOST_OPTIMA_LISTED = 5;
const MOST_FRONT_POINTS_LISTED = 12;

function optimaLines(study: Study): string[] {
  const optima = study.best.plan.targets.length === 1 ? distinctOptima(study) : [];
  if (optima.length === 0) return [];
  const rows = optima
    .slice(0, MOST_OPTIMA_LISTED)
    .map(({ candidate, runs }) => [formatNumber(candidate.outputs[0]), counted(runs, 'run')]);
  const more = optima.length > rows.length ? `; the best ${rows.length} are` : '';
  return [
    '',
    `The runs ended in ${counted(optima.length, 'distinct place')}${more}:`,
    ...formatTable(rows, 0),
  ];
}

export function studySummary(study: Study): string[] {
  const { header, rows } = statisticsTable(study);
  return ['', ...formatTable([header, ...rows], 1), ...optimaLines(study)];
}

export function frontSummary({ plan: { targets, model }, outcome: { front = [] } }: Run): string[] {
  if (front.length === 0) return [];
  const shown = thinned([...front.keys()], MOST_FRONT_POINTS_LISTED);
  const rows = shown.map((index) => [
    String(index + 1),
    ...targets.map((_, target) => formatNumber(front[index].outputs[target])),
  ]);
  return [
    '',
    `The front has ${counted(front.length, 'point')}. --json lists them all, and --pick with --out writes one.`,
    ...formatTable([['Point', ...targets.map((cell) => formatCell(cell, model.sheet))], ...rows], 0),
  ];
}
