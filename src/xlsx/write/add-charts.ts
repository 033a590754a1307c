import { Element } from '@borgar/simple-xml';
import type { DesignedChart, SheetDesign } from '../../workbook/sheet-design';
import type { OpenedPackage } from '../package/open-package';
import { encodeText } from '../package/xml';
import { addPart, drawingNamespace, unusedTarget } from './book-parts';
import { chartXml } from './chart-xml';

function addCorner(anchor: Element, name: 'from' | 'to', row: number, column: number): void {
  const corner = anchor.createChild(name);
  for (const [key, value] of Object.entries({ col: column, colOff: 0, row, rowOff: 0 }))
    corner.createChild(key, null, String(value));
}

function addFrame(book: OpenedPackage, drawing: Element, { place, title }: DesignedChart, id: string): void {
  const anchor = drawing.createChild('twoCellAnchor');
  addCorner(anchor, 'from', place.top, place.left);
  addCorner(anchor, 'to', place.bottom + 1, place.right + 1);
  const frame = anchor.createChild('graphicFrame', { macro: '' });
  const number = drawing.children.length;
  const properties = frame.createChild('nvGraphicFramePr');
  properties.createChild('cNvPr', { id: number + 1, name: `Chart ${number}`, descr: encodeText(title) });
  properties.createChild('cNvGraphicFramePr');
  const transform = frame.createChild('xfrm');
  transform.createChild('a:off', { x: 0, y: 0 });
  transform.createChild('a:ext', { cx: 0, cy: 0 });
  const uri = drawingNamespace(book, 'chart');
  frame
    .createChild('a:graphic')
    .createChild('a:graphicData', { uri })
    .createChild('c:chart', { 'xmlns:c': uri, 'xmlns:r': book.relationshipNamespace, 'r:id': id });
  anchor.createChild('clientData');
}

/** A sheet points to one drawing, which places its charts. The sheet must have nothing that belongs after that. */
export function addCharts(book: OpenedPackage, sheetPath: string, design: SheetDesign): void {
  const { charts = [] } = design;
  if (charts.length === 0) return;
  const drawing = addPart(book, {
    owner: sheetPath,
    kind: 'drawing',
    target: unusedTarget(book, 'drawings/drawing'),
    xml: new Element('wsDr', {
      xmlns: drawingNamespace(book, 'spreadsheetDrawing'),
      'xmlns:a': drawingNamespace(book, 'main'),
    }).print(),
  });
  for (const chart of charts) {
    const target = unusedTarget(book, 'charts/chart');
    const { id } = addPart(book, {
      owner: drawing.path,
      kind: 'chart',
      target,
      xml: chartXml(book, chart, design).print(),
    });
    book.parts.editXml(drawing.path, (root) => addFrame(book, root, chart, id));
  }
  book.parts.editXml(sheetPath, (root) =>
    root.createChild('drawing', { 'xmlns:r': book.relationshipNamespace, 'r:id': drawing.id }),
  );
}
