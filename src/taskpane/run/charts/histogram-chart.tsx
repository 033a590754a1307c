import { useCallback, useMemo, type ReactElement } from 'react';
import uPlot from 'uplot';
import { formatNumber } from '../../../model/wording';
import { atOneWidth, type Bin } from '../../../solve/uncertainty/histogram';
import { styleOf } from '../../components/charts/legend';
import { Plot, type PlotOptions } from '../../components/charts/plot';

/** The share of the fresh draws in each of two or more bins. */
export function HistogramChart({ bins, name }: { bins: Bin[]; name: string }): ReactElement {
  const bars = useMemo(() => atOneWidth(bins), [bins]);
  const data = useMemo((): uPlot.AlignedData => {
    const total = bars.reduce((sum, { count }) => sum + count, 0);
    return [bars.map(({ from, to }) => (from + to) / 2), bars.map(({ count }) => (100 * count) / total)];
  }, [bars]);
  const options = useCallback<PlotOptions>(
    ({ axes, color }) => ({
      scales: {
        x: { time: false, range: [bars[0].from, bars[bars.length - 1].to] },
        y: { range: (_, __, most) => [0, 1.05 * (most ?? 1)] },
      },
      axes: axes(name, { size: 40, space: 26, values: (_, ticks) => ticks.map((tick) => `${tick}%`) }),
      series: [
        {},
        {
          fill: color(styleOf(0).color),
          width: 0,
          points: { show: false },
          paths: uPlot.paths.bars?.({ size: [0.9] }),
        },
      ],
    }),
    [bars, name],
  );
  const fullest = bins.reduce((best, bin) => (bin.count > best.count ? bin : best));
  const [from, to] = [fullest.from, fullest.to].map(formatNumber);
  const label = `Histogram of ${name} on the fresh draws. The highest bar is from ${from} to ${to}.`;
  return <Plot label={label} height={140} options={options} data={data} />;
}
