import { useCallback, type ReactElement } from 'react';
import uPlot from 'uplot';
import type { Progress } from '../../../optimize/run/search-request';
import type { Timeline } from '../bound-timeline';
import { curvesOf, seriesOf, type Series } from './chart-data';
import { Legend, styleOf } from '../../components/charts/legend';
import { Plot, type PlotOptions } from '../../components/charts/plot';
import { tickLabels } from '../../components/charts/tick-labels';

/** The exponents are drawn on a plain scale, which keeps the ticks few over many powers of ten. */
const POWERS: uPlot.Axis = {
  incrs: [1, 2, 4, 5, 10],
  values: (_, ticks) => tickLabels(ticks.map((tick) => 10 ** tick)),
};

function useOptions(count: number, logarithmic: boolean, unit: string): PlotOptions {
  return useCallback<PlotOptions>(
    ({ axes, color }) => ({
      scales: { x: { time: false, range: (_, __, last) => [0, last ?? 1] } },
      axes: axes(unit, { size: 52, space: 26, ...(logarithmic && POWERS) }),
      series: [
        {},
        ...Array.from({ length: count }, (_, index) => ({
          stroke: color(styleOf(index).color),
          dash: styleOf(index).dash,
          width: 2,
          points: { show: false },
          paths: uPlot.paths.stepped?.({ align: 1 }),
        })),
      ],
    }),
    [count, logarithmic, unit],
  );
}

export function ConvergenceChart({
  series,
  subject = 'the best value',
  unit = 'Evaluations',
}: {
  series: Series[];
  subject?: string;
  unit?: string;
}): ReactElement {
  const { lines, logarithmic } = curvesOf(series);
  const count = series.length;
  const options = useOptions(count, logarithmic, unit);
  return (
    <>
      <Plot
        label={`Chart of ${subject} against ${unit.toLowerCase()}`}
        height={150}
        options={options}
        data={uPlot.join(lines)}
      />
      {count > 1 && <Legend names={series.map(({ name }) => name)} />}
    </>
  );
}

/** Against time where the bound has been followed for a while, and otherwise against evaluations. */
export function RunChart({ progress, timeline }: { progress: Progress; timeline?: Timeline }): ReactElement {
  const timed = timeline ? seriesOf(timeline) : [];
  const series = timed.length > 1 ? timed : seriesOf(progress);
  return (
    <ConvergenceChart
      series={series}
      subject={series.length > 1 ? 'the best value and the bound' : undefined}
      unit={series === timed ? 'Seconds' : undefined}
    />
  );
}
