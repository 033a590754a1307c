import { counted } from '../../model/wording';
import { distinctOptima } from '../../solve/study/optima';
import { statisticsOf, type ScenarioStatistics } from '../../solve/study/statistics';
import type { Study } from '../../solve/study/study';
import { amountIn, formatted, valueIn, type Entry } from './entries';
import { scenarioTitle, type Names } from '../names';
import { VALUE_COLUMNS, type Page } from './page';
import { STYLES } from './styles';

const MOST_OPTIMA = 2 * VALUE_COLUMNS;
const TARGET_FIGURES = [
  ['Best', 'best'],
  ['Median', 'median'],
  ['Mean', 'mean'],
  ['Worst', 'worst'],
] as const;

type Figure = Exclude<keyof ScenarioStatistics, 'scenario' | 'method'>;

const count = (value: number): Entry => ({ value, format: { numberFormat: '#,##0' } });

/** The values are formatted together, since they are compared both down and across. */
function targetRows(statistics: ScenarioStatistics[], code: string | undefined): Entry[][] {
  const values = formatted(
    TARGET_FIGURES.flatMap(([, figure]) => statistics.map((each) => valueIn(code, each[figure] ?? 'none'))),
  );
  const { length } = statistics;
  return [
    ...TARGET_FIGURES.map(([name], index) => [name, ...values.slice(index * length, (index + 1) * length)]),
    [
      'Spread (standard deviation)',
      ...formatted(statistics.map(({ spread }) => amountIn(code, spread ?? 'none'))),
    ],
  ];
}

export function addStatistics(page: Page, study: Study, names: Names): void {
  const statistics = statisticsOf(study);
  const row = (name: string, figure: Figure, numberFormat: string): Entry[] => [
    name,
    ...statistics.map(({ [figure]: value }) => ({ value: value ?? 'none', format: { numberFormat } })),
  ];
  const hasTarget = study.best.plan.targets.length > 0;
  const subject = hasTarget ? `The values are those of ${names.targetTitle(0)} in the feasible runs. ` : '';
  page.section('Study', `${subject}Evaluations needed is the median, over the runs that reached the best.`);
  page.wideTable({
    header: ['Method set-up', ...study.scenarios.map(({ plan }) => scenarioTitle(plan))],
    rows: [
      row('Runs finished', 'runs', '#,##0'),
      row('Feasible runs', 'feasibleRuns', '#,##0'),
      row('Reached the best', 'reachedShare', '0%'),
      row('Evaluations needed', 'evaluationsNeeded', '#,##0'),
      ...(hasTarget ? targetRows(statistics, names.targetCode(0)) : []),
    ],
  });
}

export function addOptima(page: Page, study: Study, names: Names): void {
  const { targets, inputs } = study.best.plan;
  const all = targets.length > 1 ? [] : distinctOptima(study);
  if (all.length === 0) return;
  const optima = all.slice(0, MOST_OPTIMA);
  const shown = all.length > optima.length ? ` These are the best ${optima.length}.` : '';
  page.section(
    'Distinct optima',
    `The feasible runs ended in ${counted(all.length, 'distinct place')}.${shown}`,
  );
  const row = (name: string, code: string | undefined, values: number[], format = {}): Entry[] => [
    { value: name, format },
    ...formatted(values.map((value) => ({ value, code, format }))),
  ];
  page.wideTable({
    header: ['Name', ...optima.map((_, index) => `Optimum ${index + 1}`)],
    rows: [
      ...targets.map((_, index) =>
        row(
          names.targetTitle(index),
          names.targetCode(index),
          optima.map(({ candidate }) => candidate.outputs[index]),
          STYLES.strong,
        ),
      ),
      ['Runs that ended here', ...optima.map(({ runs }) => count(runs))],
      ...inputs.map((_, index) =>
        row(
          names.variableTitle(index),
          names.variableCode(index),
          optima.map(({ candidate }) => candidate.point[index]),
        ),
      ),
    ],
  });
}
