import { Field, Select, Slider } from '@fluentui/react-components';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import type uPlot from 'uplot';
import type { Candidate } from '../../../optimize/candidate';
import { samePoint } from '../../../optimize/geometry';
import { Plot, type PlotOptions } from '../../components/charts/plot';

const PIXELS_NEAR_A_POINT = 24;
const MILLISECONDS_BEFORE_WRITING = 250;

interface FrontChartProps {
  front: Candidate[];
  names: string[];
  inSheet?: Candidate;
  onChoose?: (candidate: Candidate) => void;
}

function nearestTo(
  plot: uPlot,
  { offsetX, offsetY }: MouseEvent,
  front: Candidate[],
  upright: number,
): number {
  const distances = front.map(({ outputs }) =>
    Math.hypot(plot.valToPos(outputs[0], 'x') - offsetX, plot.valToPos(outputs[upright], 'y') - offsetY),
  );
  const least = Math.min(...distances);
  return least <= PIXELS_NEAR_A_POINT ? distances.indexOf(least) : -1;
}

function padded(_: uPlot, low: number | null, high: number | null): [number, number] {
  const [from, to] = [low ?? 0, high ?? 1];
  const margin = (to - from || Math.abs(to) || 1) / 20;
  return [from - margin, to + margin];
}

export function FrontChart({ front: given, names, inSheet, onChoose }: FrontChartProps): ReactElement {
  const front = useMemo(() => [...given].sort((a, b) => a.outputs[0] - b.outputs[0]), [given]);
  const [upright, setUpright] = useState(1);
  const [picked, setPicked] = useState<Candidate>();
  const shown = picked ?? inSheet;
  const marked = shown ? front.findIndex(({ point }) => samePoint(point, shown.point)) : -1;

  // The slider passes over many points; only the one where it rests is written.
  useEffect(() => {
    if (!picked || picked === inSheet) return undefined;
    const timer = setTimeout(() => onChoose?.(picked), MILLISECONDS_BEFORE_WRITING);
    return () => clearTimeout(timer);
  }, [picked, inSheet, onChoose]);

  const latestFront = useRef(front);
  useEffect(() => void (latestFront.current = front), [front]);
  const [across, up, choosable] = [names[0], names[upright], onChoose !== undefined];
  const options = useCallback<PlotOptions>(
    ({ axes, color }) => {
      const dots = (size: number, variable: string): uPlot.Series => ({
        paths: () => null,
        points: { show: true, size, width: 0, fill: color(variable), stroke: color(variable) },
      });
      const listen = (plot: uPlot): void => {
        plot.over.style.cursor = 'pointer';
        plot.over.addEventListener('click', (event) => {
          const index = nearestTo(plot, event, latestFront.current, upright);
          if (index >= 0) setPicked(latestFront.current[index]);
        });
      };
      return {
        scales: { x: { time: false, range: padded }, y: { range: padded } },
        axes: axes(across, { size: 46, space: 30, label: up }),
        series: [{}, dots(5, '--colorBrandStroke1'), dots(12, '--colorPaletteDarkOrangeForeground1')],
        hooks: choosable ? { init: [listen] } : {},
      };
    },
    [across, up, upright, choosable],
  );
  const heights = front.map(({ outputs }) => outputs[upright]);
  const data: uPlot.AlignedData = [
    front.map(({ outputs }) => outputs[0]),
    heights,
    heights.map((height, index) => (index === marked ? height : null)),
  ];

  return (
    <>
      <Plot
        label={`Chart of the trade-off between ${across} and ${up}`}
        height={210}
        options={options}
        data={data}
      />
      {names.length > 2 && (
        <Field label="Upright axis">
          <Select value={upright} onChange={(_, { value }) => setUpright(Number(value))}>
            <option value={1}>{names[1]}</option>
            <option value={2}>{names[2]}</option>
          </Select>
        </Field>
      )}
      {choosable && (
        <Field
          label="Point in the sheet"
          hint="Click a point or move the slider. No point beats another in every target."
        >
          <Slider
            min={1}
            max={front.length}
            value={Math.max(marked, 0) + 1}
            onChange={(_, { value }) => setPicked(front[value - 1])}
          />
        </Field>
      )}
    </>
  );
}
