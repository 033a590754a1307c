import { Element } from '@borgar/simple-xml';
import { addressOf, formatArea } from '../../workbook/address';
import type { Package } from '../package/package';
import { cellsIn, columnIn, parseFrame, referencedArea, rowsOf, splitSheet } from '../package/sheet-xml';
import { child, children, findElements, flag, parseElement } from '../package/xml';

export interface CellEdit {
  row: number;
  column: number;
  apply(cell: Element): void;
}

/** The style that a cell shows while the file does not mention it. */
function inheritedStyle(frame: Element, row: Element, column: number): string | null | undefined {
  if (flag(row, 'customFormat')) return row.getAttribute('s');
  return columnIn(children(child(frame, 'cols'), 'col'), column)?.getAttribute('style');
}

function patchRow(xml: string, edits: CellEdit[], frame: Element, path: string): string {
  const element = parseElement(xml, path);
  const cells = cellsIn(element, path);
  const present = [...cells];
  for (const edit of [...edits].sort((a, b) => a.column - b.column)) {
    let cell = cells.get(edit.column);
    if (!cell) {
      const next = present.find(([column]) => column > edit.column)?.[1] ?? child(element, 'extLst');
      cell = element.createChild('c', { r: addressOf(edit), s: inheritedStyle(frame, element, edit.column) });
      if (next) element.insertBefore(cell, next);
      element.removeAttribute('spans');
      cells.set(edit.column, cell);
    }
    edit.apply(cell);
  }
  return element.print();
}

/** Some readers look no further than the sheet's stated dimension. */
function widenDimension(head: string, edits: CellEdit[], path: string): string {
  const [span] = findElements(head, 'dimension', path);
  const dimension = span && parseElement(head.slice(span.start, span.end), path);
  const area = referencedArea(dimension, '');
  if (!area) return head;
  for (const { row, column } of edits) {
    area.top = Math.min(area.top, row);
    area.left = Math.min(area.left, column);
    area.bottom = Math.max(area.bottom, row);
    area.right = Math.max(area.right, column);
  }
  if (formatArea(area, '') === dimension.getAttribute('ref')) return head;
  dimension.setAttribute('ref', formatArea(area, ''));
  return head.slice(0, span.start) + dimension.print() + head.slice(span.end);
}

/** Edits of one cell apply in their order. Rows with no edit, and all around the rows, keep their text. */
export function patchSheet(parts: Package, path: string, edits: CellEdit[]): void {
  const sheet = splitSheet(parts, path);
  const frame = parseFrame(sheet);
  const editsByRow = new Map<number, CellEdit[]>();
  for (const edit of edits) {
    if (!editsByRow.has(edit.row)) editsByRow.set(edit.row, []);
    editsByRow.get(edit.row)!.push(edit);
  }

  const rows = [...rowsOf(sheet)];
  const present = new Set(rows.map(({ row }) => row));
  const rowTag = child(frame, 'sheetData')!.fullName.replace(/sheetData$/, 'row');
  for (const row of editsByRow.keys()) {
    if (!present.has(row)) rows.push({ row, xml: new Element(rowTag, { r: row + 1 }).print() });
  }
  const body = rows
    .sort((a, b) => a.row - b.row)
    .map((row) => {
      const own = editsByRow.get(row.row);
      return own ? patchRow(row.xml, own, frame, path) : row.xml;
    });
  parts.writeText(path, widenDimension(sheet.head, edits, path) + body.join('') + sheet.tail);
}
