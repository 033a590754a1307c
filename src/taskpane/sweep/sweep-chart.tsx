import { useCallback, useMemo, type ReactElement } from 'react';
import type uPlot from 'uplot';
import { shortened } from '../../report/shortened';
import type { SweepView } from '../../report/sweep/sweep-view';
import { Legend, MOST_SERIES, styleOf } from '../components/charts/legend';
import { Plot, type PlotOptions } from '../components/charts/plot';

const LONGEST_AXIS_TITLE = 40;

export function SweepChart({ view }: { view: SweepView }): ReactElement | null {
  const curves = useMemo(() => view.curves(MOST_SERIES), [view]);
  const [title] = view.inputTitles;
  const options = useCallback<PlotOptions>(
    ({ axes, color }) => ({
      scales: { x: { time: false } },
      axes: axes(shortened(title, LONGEST_AXIS_TITLE), { size: 52, space: 26 }),
      series: [
        {},
        ...curves.map((_, index) => {
          const stroke = color(styleOf(index).color);
          // Dots are always drawn, since an answer between two points that have none gets no line.
          return {
            stroke,
            dash: styleOf(index).dash,
            width: 2,
            points: { show: true, size: 5, fill: stroke },
          };
        }),
      ],
    }),
    [curves, title],
  );
  if (curves.length === 0) return null;
  const data: uPlot.AlignedData = [curves[0].x, ...curves.map(({ y }) => y)];
  return (
    <>
      <Plot label={`Chart of ${view.headline}`} height={170} options={options} data={data} />
      {view.inputTitles.length > 1 && <Legend names={curves.map(({ name }) => name)} />}
    </>
  );
}
