import { width } from '../../../src/workbook/address';
import type { Area } from '../../../src/workbook/cells';
import type { Sheet } from '../excel-state';
import {
  type ApiObject,
  colour,
  flag,
  kind,
  nothing,
  oneOf,
  positive,
  Refusal,
  text,
  whole,
  type Check,
  type Member,
} from './kind';
import { areaIn, isRange } from './range';

/** What was set, by property. Charts are recorded, not drawn. */
type Part = Record<string, unknown>;
type Series = Part & { name?: string; x?: Area; y?: Area };

interface Chart {
  id: string;
  sheet: Sheet;
  type: string;
  series: Series[];
  corners?: Area[];
  title: Part;
  legend: Part;
  x: Part;
  y: Part;
}

const MOST_SERIES = 255;
const charts = new WeakMap<Sheet, Chart[]>();

export function chartsOn(sheet: Sheet): Chart[] {
  if (!charts.has(sheet)) charts.set(sheet, []);
  return charts.get(sheet)!;
}

const isColumn: Check = (value) => isRange(value) && width(areaIn(value as ApiObject)) === 1;
/** Excel's object model reads a leading `=` as a link to a cell. */
const caption: Check = (value) => typeof value === 'string' && /^[^=][^]{0,254}$/.test(value);

function property(key: string, check: Check, since?: string): Member<Part> {
  return { since, takes: [check], set: (part, value) => void (part[key] = value) };
}

const lineObject = kind<Part>('ChartLineFormat', {
  Color: property('lineColor', colour),
  Weight: property('lineWeight', positive, '1.7'),
});
const fontObject = kind<Part>('ChartFont', { Size: property('fontSize', positive) });
const withLine = (name: string) => ({ get: kind<Part>(name, { Line: { get: lineObject } }) });

const titleObject = kind<Part>('ChartTitle', {
  Text: property('text', caption),
  Format: { get: kind<Part>('ChartTitleFormat', { Font: { get: fontObject } }) },
});

const legendObject = kind<Part>('ChartLegend', {
  Visible: property('visible', flag),
  Position: property('position', oneOf('Bottom')),
});

const gridlinesObject = kind<Part>('ChartGridlines', {
  Visible: property('hasGridlines', flag),
  Format: withLine('ChartGridlinesFormat'),
});

const axisObject = kind<Part>('ChartAxis', {
  Title: { get: kind<Part>('ChartAxisTitle', { Text: property('title', caption) }) },
  MajorGridlines: { get: gridlinesObject },
  TickLabelPosition: property('tickLabelPosition', oneOf('Low'), '1.7'),
  Minimum: property('minimum', Number.isFinite),
  ScaleType: property('scaleType', oneOf('Logarithmic'), '1.7'),
  NumberFormat: property('numberFormat', caption, '1.8'),
});

const axesObject = kind<Chart>('ChartAxes', {
  CategoryAxis: { get: ({ x }) => axisObject(x) },
  ValueAxis: { get: ({ y }) => axisObject(y) },
});

function seriesObject(chart: Chart, series: Series): ApiObject {
  const source = (key: 'x' | 'y'): Member<Part> => ({
    since: '1.7',
    takes: [isColumn],
    call: (part, range: ApiObject) => void (part[key] = areaIn(range)),
  });
  return kind<Part>('ChartSeries', {
    SetValues: source('y'),
    SetXAxisValues: source('x'),
    Format: withLine('ChartSeriesFormat'),
    MarkerStyle: property('markerStyle', oneOf('Circle'), '1.7'),
    MarkerSize: property('markerSize', whole, '1.7'),
    MarkerBackgroundColor: property('markerFill', colour, '1.7'),
    MarkerForegroundColor: property('markerLine', colour, '1.7'),
    Delete: {
      since: '1.7',
      call: () => void (chart.series = chart.series.filter((other) => other !== series)),
    },
  })(series);
}

const seriesListObject = kind<Chart>('ChartSeriesCollection', {
  Count: { get: ({ series }) => series.length },
  Add: {
    since: '1.7',
    takes: [caption, nothing],
    call(chart, name: string) {
      if (chart.series.length === MOST_SERIES) throw new Refusal('InvalidOperation', 'Too many series.');
      return seriesObject(chart, chart.series[chart.series.push({ name }) - 1]);
    },
  },
  GetItemAt: {
    takes: [whole],
    call(chart, index: number) {
      if (!chart.series[index]) throw new Refusal('InvalidArgument', 'There is no such series.');
      return seriesObject(chart, chart.series[index]);
    },
  },
});

const chartObject = kind<Chart>('Chart', {
  Id: { get: ({ id }) => id },
  Series: { get: seriesListObject },
  Axes: { get: axesObject },
  Title: { get: ({ title }) => titleObject(title) },
  Legend: { get: ({ legend }) => legendObject(legend) },
  Delete: {
    call: (chart) =>
      void charts.set(
        chart.sheet,
        chartsOn(chart.sheet).filter((other) => other !== chart),
      ),
  },
  SetPosition: {
    takes: [isRange, isRange],
    call: (chart, ...corners: ApiObject[]) => void (chart.corners = corners.map(areaIn)),
  },
});

export const chartsObject = kind<Sheet>('ChartCollection', {
  // How office.js finds a new chart again in the next sync.
  Item: {
    takes: [text],
    call: (sheet, key: string) => chartObject(chartsOn(sheet).find(({ id }) => id === key)!),
  },
  Add: {
    takes: [oneOf('XYScatter', 'XYScatterLinesNoMarkers'), isColumn, oneOf('Columns')],
    call(sheet, type: string, source: ApiObject) {
      const id = `{chart-${chartsOn(sheet).length + 1}}`;
      const chart = { id, sheet, type, series: [{ y: areaIn(source) }], title: {}, legend: {}, x: {}, y: {} };
      chartsOn(sheet).push(chart);
      return chartObject(chart);
    },
  },
});
