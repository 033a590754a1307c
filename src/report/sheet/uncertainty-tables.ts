import { describeStatistic } from '../../model/statistic';
import { formatCount } from '../../model/wording';
import type { Run } from '../../solve/study/study';
import { describeRequirement } from '../../solve/uncertainty/describe-measurement';
import { atOneWidth } from '../../solve/uncertainty/histogram';
import type { ConstraintMeasurement, TargetMeasurement } from '../../solve/uncertainty/measurement';
import { axisFor, columnOf } from './chart-axis';
import { shortCondition } from './constraint-table';
import type { Names } from '../names';
import { amountIn, valueIn, type Entry } from './entries';
import type { Page } from './page';
import { SERIES_COLORS, STYLES } from './styles';

const VERDICTS: Record<ConstraintMeasurement['verdict'], Entry> = {
  met: 'Met',
  'near-miss': 'Within noise',
  missed: { value: 'Missed', format: STYLES.bad },
};

const percent = (value: number): Entry => ({ value, format: { numberFormat: '0.0%' } });

function addTargetFigures(page: Page, { plan }: Run, target: TargetMeasurement, names: Names): void {
  const { value, standardError, mean, stdev, p5, p95 } = target;
  const statistic = describeStatistic(plan.sampling!.statistic);
  const code = names.targetCode(0);
  page.table({
    header: [
      'Name',
      `Optimized: ${statistic}`,
      'Its standard error',
      'Mean',
      'Standard deviation',
      '5th percentile',
      '95th percentile',
    ],
    rows: [
      [
        names.target(0),
        { value, code, format: STYLES.strong },
        amountIn(code, standardError),
        valueIn(code, mean),
        amountIn(code, stdev),
        valueIn(code, p5),
        valueIn(code, p95),
      ],
    ],
  });
}

/** What the fresh draws say of the target and of each random constraint. */
export function addMeasurement(page: Page, run: Run, names: Names): void {
  const { measurement } = run.outcome;
  if (!measurement) return;
  const { draws, target, constraints, allHold } = measurement;
  page.section(
    `On ${formatCount(draws)} fresh draws`,
    "The search never saw these draws. The other tables have the values on the search's own.",
  );
  if (target) addTargetFigures(page, run, target, names);
  if (constraints.length === 0) return;
  if (target) page.gap();
  const rows = constraints.map(({ index, holds, meanSlack, verdict }): Entry[] => {
    const row = run.plan.readout.constraints[index];
    const requirement = shortCondition(describeRequirement(row));
    return [
      names.constraint(row),
      requirement,
      percent(holds),
      amountIn(names.constraintCode(row), meanSlack),
      VERDICTS[verdict],
    ];
  });
  page.table({
    header: ['Name', 'Constraint', 'Holds in', 'Mean slack', 'State'],
    rows: [...rows, ['All constraints together', undefined, percent(allHold)]],
    textColumns: 2,
  });
}

/** Leaves room for the chart here. The function that it returns adds the data, wherever the page then is. */
export function reserveHistogram(page: Page, { outcome: { measurement } }: Run, names: Names): () => void {
  const bins = measurement?.target?.histogram ?? [];
  if (bins.length < 2) return () => undefined;
  const draw = page.reserveChart();
  return () => {
    // The chart joins points by straight lines, so these trace each bar's outline.
    const corners = atOneWidth(bins).flatMap(({ from, to, count }) => [
      [from, 0],
      [from, count],
      [to, count],
      [to, 0],
    ]);
    const target = names.targetTitle(0);
    page.section('Data of the histogram', 'The first and the last bar also hold the few draws beyond them.');
    const rows = corners.map(([edge, count]) => [valueIn(names.targetCode(0), edge), count]);
    const block = page.table({ header: [target, 'Draws'], rows, textColumns: 0 });
    draw({
      kind: 'lines',
      title: 'Histogram: the target at the answer, on fresh draws',
      x: axisFor(
        target,
        corners.map(([edge]) => edge),
        names.targetCode(0),
      ),
      y: axisFor(
        'Draws',
        corners.map(([, count]) => count),
      ),
      series: [{ name: 'Draws', color: SERIES_COLORS[0], x: columnOf(block, 0), y: columnOf(block, 1) }],
    });
  };
}
