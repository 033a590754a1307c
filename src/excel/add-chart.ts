import { areaOf } from '../workbook/address';
import type { Rectangle } from '../workbook/cells';
import { CHART_STYLE, type DesignedAxis, type DesignedChart } from '../workbook/sheet-design';
import { supports, type Session } from './session';

const CHART_TYPES = { lines: 'XYScatterLinesNoMarkers', points: 'XYScatter' } as const;

/** Excel may take a chart's text for a formula. An apostrophe would show here, and a space does not. */
function asText(text: string): string {
  return /^[=+\-@]/.test(text) ? ` ${text}` : text;
}

type Step = () => unknown;

function axisSteps(axis: Excel.ChartAxis, { title, numberFormat, logarithmic, start }: DesignedAxis): Step[] {
  return [
    () => (axis.title.text = asText(title)),
    () => (axis.tickLabelPosition = 'Low'),
    () => (axis.majorGridlines.visible = true),
    () => (axis.majorGridlines.format.line.color = CHART_STYLE.gridColor),
    () => logarithmic && (axis.scaleType = 'Logarithmic'),
    () => start !== undefined && (axis.minimum = start),
    () => supports('1.8') && (axis.numberFormat = numberFormat),
  ];
}

function styleSeries(series: Excel.ChartSeries, kind: DesignedChart['kind'], color: string): void {
  if (kind === 'lines') {
    series.format.line.color = color;
    series.format.line.weight = CHART_STYLE.lineWidth;
  } else {
    series.markerStyle = 'Circle';
    series.markerSize = CHART_STYLE.markerSize;
    series.markerBackgroundColor = color;
    series.markerForegroundColor = color;
  }
}

function styleSteps(chart: Excel.Chart, { kind, series, title, x, y }: DesignedChart): Step[] {
  return [
    ...series.map(
      ({ color }, index) =>
        () =>
          styleSeries(chart.series.getItemAt(index), kind, color),
    ),
    () => (chart.title.text = asText(title)),
    () => (chart.title.format.font.size = CHART_STYLE.titleSize),
    () => (chart.legend.visible = series.length > 1),
    () => series.length > 1 && (chart.legend.position = 'Bottom'),
    ...axisSteps(chart.axes.categoryAxis, x),
    ...axisSteps(chart.axes.valueAxis, y),
  ];
}

/** A setting that Excel refuses is left out. A chart that would show other data than the design's gives way to a note. */
export async function addChart(session: Session, sheet: string, design: DesignedChart): Promise<void> {
  const range = (block: Rectangle): Excel.Range => session.range({ ...block, sheet });
  const cell = (row: number, column: number): Excel.Range => range(areaOf({ sheet, row, column }));
  const { top, left, bottom, right } = design.place;
  const chart = session
    .sheet(sheet)
    .charts.add(CHART_TYPES[design.kind], range(design.series[0].y), 'Columns');
  // A chart cannot be added without data, from which Excel guesses some series. Ours replace them.
  const guessed = chart.series.load('count');
  const setData = (): void => {
    const guessedCount = guessed.count;
    for (const { name, x, y } of design.series) {
      const series = chart.series.add(asText(name));
      series.setValues(range(y));
      series.setXAxisValues(range(x));
    }
    for (let index = guessedCount - 1; index >= 0; index--) chart.series.getItemAt(index).delete();
  };
  if ((await session.attempt()) && (await session.attempt(setData))) {
    const place = (): void => chart.setPosition(cell(top, left), cell(bottom, right));
    return session.attemptEach([place, ...styleSteps(chart, design)]);
  }
  await session.attempt(() => chart.delete());
  cell(top, left).values = [[`Excel could not draw the chart "${design.title}".`]];
  await session.sync();
}
