import { formatCount, formatNumber } from '../model/wording';
import { statisticsOf, type ScenarioStatistics } from '../solve/study/statistics';
import type { Study } from '../solve/study/study';

const orDash = (value: number | null, format = formatNumber): string =>
  value === null ? '-' : format(value);

function describeStatistics(statistics: ScenarioStatistics): { name: string; value: string }[] {
  const { runs, feasibleRuns } = statistics;
  return [
    { name: 'Runs', value: feasibleRuns === runs ? formatCount(runs) : `${runs} (${feasibleRuns} feasible)` },
    {
      name: 'Reached the best',
      value: orDash(statistics.reachedShare, (share) => `${Math.round(share * 100)}%`),
    },
    {
      name: 'Evaluations needed',
      value: orDash(statistics.evaluationsNeeded, (count) => formatCount(Math.round(count))),
    },
    { name: 'Best', value: orDash(statistics.best) },
    { name: 'Median', value: orDash(statistics.median) },
    { name: 'Mean', value: orDash(statistics.mean) },
    { name: 'Worst', value: orDash(statistics.worst) },
    {
      name: 'Spread (st. dev.)',
      value: orDash(statistics.spread, (spread) => formatNumber(Number(spread.toPrecision(3)))),
    },
  ];
}

/** A column for each scenario and a row for each figure, for a terminal and for the pane. */
export function statisticsTable(study: Study): { header: string[]; rows: string[][] } {
  const statistics = statisticsOf(study);
  const columns = statistics.map(describeStatistics);
  return {
    header: ['', ...statistics.map(({ scenario, method }) => scenario || method)],
    rows: columns[0].map(({ name }, row) => [name, ...columns.map((figures) => figures[row].value)]),
  };
}
