import { parseA1Range } from '@borgar/fx';
import type { Element } from '@borgar/simple-xml';
import { areaWithEdges } from '../../workbook/address';
import { COLUMN_COUNT, ROW_COUNT, type Area } from '../../workbook/cells';
import { damaged } from '../file-errors';
import type { Package } from './package';
import { children, findElements, parseElement } from './xml';

/** A worksheet part, cut so that its rows can be taken one at a time. */
export interface SheetXml {
  path: string;
  /** Up to and including `<sheetData>`. */
  head: string;
  body: string;
  /** From `</sheetData>` on. */
  tail: string;
}

export interface RowXml {
  row: number;
  xml: string;
}

export function splitSheet(parts: Package, path: string): SheetXml {
  const xml = parts.readText(path);
  const [data] = findElements(xml, 'sheetData', path);
  if (!data) throw damaged(`${path} has no cells`);
  const [head, tail] = [xml.slice(0, data.contentStart), xml.slice(data.contentEnd)];
  if (data.contentStart < data.end)
    return { path, head, body: xml.slice(data.contentStart, data.contentEnd), tail };
  const [name] = xml.slice(data.start + 1, data.end).split(/[\s/]/);
  return { path, head: `${xml.slice(0, data.start)}<${name}>`, body: '', tail: `</${name}>${tail}` };
}

/** The sheet without its rows. */
export function parseFrame({ head, tail, path }: SheetXml): Element {
  return parseElement(head + tail, path);
}

/** A row that gives no number takes that of its cells, or else follows the row before. */
export function* rowsOf({ body, path }: SheetXml): Generator<RowXml> {
  let row = -1;
  for (const { start, end } of findElements(body, 'row', path)) {
    const xml = body.slice(start, end);
    const number = /<[^<>]*?\sr\s*=\s*["'][A-Za-z]*(\d+)/.exec(xml);
    row = number ? Number(number[1]) - 1 : row + 1;
    if (row < 0 || row >= ROW_COUNT) throw damaged(`${path} has a row ${row + 1}`);
    yield { row, xml };
  }
}

/** By column. A cell that gives no address follows the cell before. */
export function cellsIn(row: Element, path: string): Map<number, Element> {
  const cells = new Map<number, Element>();
  let column = -1;
  for (const cell of children(row, 'c')) {
    const address = cell.getAttribute('r');
    column = address ? (parseA1Range(address)?.left ?? -1) : column + 1;
    if (column < 0 || column >= COLUMN_COUNT) throw damaged(`${path} has a cell outside the sheet`);
    cells.set(column, cell);
  }
  return cells;
}

/** Which of a sheet's `<col>` elements gives a column its width and style. */
export function columnIn(columns: Element[], column: number): Element | undefined {
  return columns.find(
    (span) =>
      Number(span.getAttribute('min')) <= column + 1 && column + 1 <= Number(span.getAttribute('max')),
  );
}

/** The area in an element's attribute. */
export function referencedArea(
  element: Element | undefined,
  sheet: string,
  attribute = 'ref',
): Area | undefined {
  const range = parseA1Range(element?.getAttribute(attribute) ?? '');
  return range ? areaWithEdges(sheet, range) : undefined;
}
