import type { SheetDesign } from '../../workbook/sheet-design';
import { counted, formatCount } from '../../model/wording';
import type { Workbook } from '../../workbook/workbook';
import type { Candidate } from '../../optimize/candidate';
import { samePoint } from '../../optimize/geometry';
import { detailsOf, effortOf, headlineOf } from '../describe-outcome';
import { isSuccess, type Outcome } from '../../solve/outcome';
import { isRepeated, measurementAt, type Run, type Study } from '../../solve/study/study';
import { addTargets, addVariables } from './answer-tables';
import { addConstraints } from './constraint-table';
import { reserveConvergence } from './convergence';
import { addConflict, addSensitivity } from './explanation-tables';
import { reserveFront } from './front';
import { inLabels } from './in-labels';
import { Names } from '../names';
import { Page } from './page';
import { addRecipe } from './recipe-facts';
import { addOptima, addStatistics } from './study-tables';
import { STYLES } from './styles';
import { addMeasurement, reserveHistogram } from './uncertainty-tables';

function describeStudy({ scenarios }: Study): string {
  const planned = scenarios.reduce((sum, { plan }) => sum + plan.runs, 0);
  const finished = scenarios.reduce((sum, runs) => sum + runs.finished.length, 0);
  if (finished < planned)
    return `The study was stopped when ${formatCount(finished)} of its ${counted(planned, 'run')} had finished. This is its best run.`;
  const spread = scenarios.length > 1 ? ` in ${counted(scenarios.length, 'method set-up')}` : '';
  return `This is the best of ${counted(planned, 'run')}${spread}.`;
}

function describePlaceOnFront({ best, front = [] }: Outcome): string[] {
  if (front.length === 0) return [];
  const index = front.findIndex(({ point }) => best && samePoint(point, best.point));
  const which = index < 0 ? 'the best point found for the first target' : `point ${index + 1}`;
  return [`The final values are those of ${which}. The front's points are listed at the end.`];
}

function addVerdict(page: Page, study: Study, { plan, outcome }: Run, names: Names): void {
  const today = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  page.text('Optimization report', STYLES.title);
  page.text(`Sheet "${plan.model.sheet}", ${today}`, STYLES.note);
  page.gap();
  page.text(headlineOf(plan, outcome), isSuccess(outcome) ? STYLES.verdict : STYLES.badVerdict);
  if (isRepeated(study)) page.text(describeStudy(study));
  for (const sentence of describePlaceOnFront(outcome)) page.text(sentence);
  for (const detail of detailsOf(plan, outcome, { phrasing: inLabels(plan, names) })) page.text(detail);
  page.text(effortOf(plan, outcome), STYLES.note);
  for (const warning of outcome.warnings) page.text(`Warning: ${warning}`, STYLES.warning);
}

/** The charts come early, where the end of a printed page cannot cut them. */
async function designReport(workbook: Workbook, study: Study, chosen?: Candidate): Promise<SheetDesign> {
  const { plan, outcome } = study.best;
  const answer = chosen ?? outcome.best;
  const best = { plan, outcome: { ...outcome, best: answer, measurement: measurementAt(study, answer) } };
  const names = await Names.read(workbook, plan);
  const page = new Page();
  addVerdict(page, study, best, names);
  addConflict(page, best, names);
  addTargets(page, best, names);
  addMeasurement(page, best, names);
  const addHistogramData = reserveHistogram(page, best, names);
  const addChartData = reserveConvergence(page, study, names);
  const addFront = reserveFront(page, best, names);
  if (isRepeated(study)) addStatistics(page, study, names);
  addVariables(page, best, names);
  await addConstraints(page, best, names);
  addSensitivity(page, best, names);
  if (isRepeated(study)) addOptima(page, study, names);
  addRecipe(page, study, names);
  addFront();
  page.endPrinting();
  addHistogramData();
  addChartData();
  return page.toDesign('Report');
}

/**
 * Adds a report on a new sheet, as values, and returns the sheet's name. `chosen` is the point of a front
 * that the user took in place of the run's own answer.
 */
export async function addReport(workbook: Workbook, study: Study, chosen?: Candidate): Promise<string> {
  return workbook.addSheet(await designReport(workbook, study, chosen));
}
