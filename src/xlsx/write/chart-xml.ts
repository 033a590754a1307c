import { Element } from '@borgar/simple-xml';
import { absoluteAddress, contains, height } from '../../workbook/address';
import type { Rectangle } from '../../workbook/cells';
import {
  CHART_STYLE,
  type DesignedAxis,
  type DesignedChart,
  type SheetDesign,
} from '../../workbook/sheet-design';
import type { OpenedPackage } from '../package/open-package';
import { encodeText } from '../package/xml';
import { drawingNamespace } from './book-parts';

const UNITS_A_POINT = 12_700;
const QUARTER_TURN = -5_400_000;
const THIN = 0.75;
const AXIS_COLOR = '#BFBFBF';
const AXIS_TITLE_SIZE = 10;
const AXES = { x: { id: 1, crosses: 2, side: 'b' }, y: { id: 2, crosses: 1, side: 'l' } };

/** Adds `<c:name val="..."/>` for each entry. Excel insists on the schema's order, here and throughout. */
function addValues(parent: Element, values: Record<string, string | number>): Element {
  for (const [name, val] of Object.entries(values)) parent.createChild(`c:${name}`, { val });
  return parent;
}

function addFill(parent: Element, color: string | undefined): void {
  if (color) parent.createChild('a:solidFill').createChild('a:srgbClr', { val: color.slice(1) });
  else parent.createChild('a:noFill');
}

function addShape(
  parent: Element,
  { fill, line, width = THIN }: { fill?: string; line?: string; width?: number },
): void {
  const shape = parent.createChild('c:spPr');
  if (fill) addFill(shape, fill);
  addFill(shape.createChild('a:ln', { w: width * UNITS_A_POINT }), line);
}

function addTitle(parent: Element, text: string, size: number, isTurned = false): void {
  const title = parent.createChild('c:title');
  const rich = title.createChild('c:tx').createChild('c:rich');
  rich.createChild('a:bodyPr', isTurned ? { rot: QUARTER_TURN, vert: 'horz' } : null);
  const run = rich.createChild('a:p').createChild('a:r');
  run.createChild('a:rPr', { sz: size * 100, b: 0 });
  run.createChild('a:t', null, encodeText(text));
  addValues(title, { overlay: 0 });
}

/** With a copy of the numbers, for viewers that do not look at the cells. */
function addNumbers(parent: Element, block: Rectangle, { name: sheet, cells }: SheetDesign): void {
  const area = { ...block, sheet };
  const reference = parent.createChild('c:numRef');
  reference.createChild('c:f', null, encodeText(absoluteAddress(area)));
  const cache = addValues(reference.createChild('c:numCache'), { ptCount: height(area) });
  for (const { row, column, value } of cells) {
    if (typeof value === 'number' && contains(area, { sheet, row, column }))
      cache.createChild('c:pt', { idx: row - area.top }).createChild('c:v', null, String(value));
  }
}

function addSeries(plot: Element, { kind, series }: DesignedChart, sheet: SheetDesign): void {
  series.forEach(({ name, color, x, y }, index) => {
    const element = addValues(plot.createChild('c:ser'), { idx: index, order: index });
    element.createChild('c:tx').createChild('c:v', null, encodeText(name));
    addShape(element, { line: kind === 'lines' ? color : undefined, width: CHART_STYLE.lineWidth });
    const marker = element.createChild('c:marker');
    if (kind === 'lines') addValues(marker, { symbol: 'none' });
    else
      addShape(addValues(marker, { symbol: 'circle', size: CHART_STYLE.markerSize }), {
        fill: color,
        line: color,
      });
    addNumbers(element.createChild('c:xVal'), x, sheet);
    addNumbers(element.createChild('c:yVal'), y, sheet);
    addValues(element, { smooth: 0 });
  });
}

function addAxis(
  area: Element,
  which: keyof typeof AXES,
  { title, numberFormat, logarithmic, start }: DesignedAxis,
): void {
  const { id, crosses, side } = AXES[which];
  const axis = addValues(area.createChild('c:valAx'), { axId: id });
  addValues(axis.createChild('c:scaling'), {
    ...(logarithmic && { logBase: 10 }),
    orientation: 'minMax',
    ...(start !== undefined && { min: start }),
  });
  addValues(axis, { delete: 0, axPos: side });
  addShape(axis.createChild('c:majorGridlines'), { line: CHART_STYLE.gridColor });
  addTitle(axis, title, AXIS_TITLE_SIZE, which === 'y');
  axis.createChild('c:numFmt', { formatCode: numberFormat, sourceLinked: 0 });
  addValues(axis, { majorTickMark: 'none', minorTickMark: 'none', tickLblPos: 'low' });
  addShape(axis, { line: AXIS_COLOR });
  addValues(axis, { crossAx: crosses, crosses: 'min', crossBetween: 'midCat' });
}

export function chartXml(book: OpenedPackage, design: DesignedChart, sheet: SheetDesign): Element {
  const root = new Element('c:chartSpace', {
    'xmlns:c': drawingNamespace(book, 'chart'),
    'xmlns:a': drawingNamespace(book, 'main'),
  });
  const chart = addValues(root, { roundedCorners: 0 }).createChild('c:chart');
  addTitle(chart, design.title, CHART_STYLE.titleSize);
  const area = addValues(chart, { autoTitleDeleted: 0 }).createChild('c:plotArea');
  const plot = addValues(area.createChild('c:scatterChart'), { scatterStyle: 'lineMarker', varyColors: 0 });
  addSeries(plot, design, sheet);
  for (const which of ['x', 'y'] as const) {
    addValues(plot, { axId: AXES[which].id });
    addAxis(area, which, design[which]);
  }
  if (design.series.length > 1) addValues(chart.createChild('c:legend'), { legendPos: 'b', overlay: 0 });
  addValues(chart, { plotVisOnly: 0 });
  addShape(root, { fill: '#FFFFFF', line: CHART_STYLE.gridColor });
  return root;
}
