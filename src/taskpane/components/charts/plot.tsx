import { makeStyles } from '@fluentui/react-components';
import { useEffect, useRef, type ReactElement } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { useTheme } from '../../use-theme';
import { tickLabels } from './tick-labels';

const useStyles = makeStyles({ plot: { flexShrink: 0, overflow: 'hidden' } });

/** What a chart needs to follow the theme. A canvas cannot use CSS variables by name. */
interface Look {
  color: (variable: string) => () => string;
  /** The bottom axis, by its label, and the upright one. */
  axes: (label: string, upright: uPlot.Axis) => uPlot.Axis[];
}

export type PlotOptions = (look: Look) => Omit<uPlot.Options, 'width' | 'height'>;

function lookOf(element: HTMLElement): Look {
  const color = (variable: string) => (): string => getComputedStyle(element).getPropertyValue(variable);
  const font = `11px ${color('--fontFamilyBase')()}`;
  const axis = (changes: uPlot.Axis): uPlot.Axis => ({
    stroke: color('--colorNeutralForeground3'),
    grid: { stroke: color('--colorNeutralStroke3'), width: 1 },
    ticks: { show: false },
    font,
    labelFont: font,
    labelSize: 16,
    values: (_, ticks) => tickLabels(ticks),
    ...changes,
  });
  return { color, axes: (label, upright) => [axis({ size: 20, space: 55, label }), axis(upright)] };
}

interface PlotProps {
  label: string;
  height: number;
  /** A new function makes a new chart. */
  options: PlotOptions;
  data: uPlot.AlignedData;
}

export function Plot({ label, height, options, data }: PlotProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const theme = useTheme();

  useEffect(() => {
    const element = container.current as HTMLElement;
    const size = (): { width: number; height: number } => ({ width: element.clientWidth, height });
    const common = {
      padding: [8, 14, 0, 0] as uPlot.Padding,
      legend: { show: false },
      cursor: { show: false },
    };
    const created = (plot.current = new uPlot(
      { ...common, ...options(lookOf(element)), ...size() },
      [[]],
      element,
    ));
    const observer = new ResizeObserver(() => created.setSize(size()));
    observer.observe(element);
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [options, height, theme]);

  useEffect(() => plot.current?.setData(data), [options, height, theme, data]);

  return (
    <div ref={container} role="img" aria-label={label} className={useStyles().plot} style={{ height }} />
  );
}
