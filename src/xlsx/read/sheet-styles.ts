import type { Element } from '@borgar/simple-xml';
import type { Area } from '../../workbook/cells';
import type { CellFormat } from '../../workbook/sheet-design';
import type { OpenedPackage } from '../package/open-package';
import { cellsIn, columnIn, parseFrame, rowsOf, splitSheet } from '../package/sheet-xml';
import { child, children, flag, numberIn, parseElement } from '../package/xml';
import { readCellFormats } from './read-cell-formats';
import type { Sheet } from './read-sheet';

interface RowStyles {
  height?: number;
  /** Style indices: of the whole row, and of single cells by column. */
  whole?: number;
  cells: Map<number, number>;
}

const PLAIN: CellFormat = {};

function positive(element: Element | undefined, name: string): number | undefined {
  const value = numberIn(element, name);
  return value > 0 && value < Infinity ? value : undefined;
}

function parseRow(xml: string, path: string): RowStyles {
  const row = parseElement(xml, path);
  return {
    height: positive(row, 'ht'),
    whole: flag(row, 'customFormat') ? Number(row.getAttribute('s')) : undefined,
    cells: new Map([...cellsIn(row, path)].map(([column, cell]) => [column, Number(cell.getAttribute('s'))])),
  };
}

/** How a sheet looks. A row is parsed when it is first asked for. */
export class SheetStyles {
  readonly merged: Area[];
  readonly showsGridLines: boolean;
  private readonly path: string;
  private readonly formats: CellFormat[];
  private readonly columns: Element[];
  private readonly defaultWidth?: number;
  private readonly rows = new Map<number, string | RowStyles>();

  constructor(book: OpenedPackage, { path, merged }: Sheet) {
    const sheetXml = splitSheet(book.parts, path);
    const frame = parseFrame(sheetXml);
    this.path = path;
    this.merged = merged;
    this.showsGridLines = flag(child(child(frame, 'sheetViews'), 'sheetView'), 'showGridLines', true);
    this.formats = readCellFormats(book);
    this.columns = children(child(frame, 'cols'), 'col');
    this.defaultWidth = positive(child(frame, 'sheetFormatPr'), 'defaultColWidth');
    for (const { row, xml } of rowsOf(sheetXml)) this.rows.set(row, xml);
  }

  /** The cell's own format, or else its row's or its column's. General is no `numberFormat`. */
  formatAt(row: number, column: number): CellFormat {
    const styles = this.rowAt(row);
    const index =
      styles?.cells.get(column) ?? styles?.whole ?? positive(columnIn(this.columns, column), 'style') ?? 0;
    return this.formats[index] ?? PLAIN;
  }

  /** In characters, margins included. Undefined where the file gives none. */
  columnWidth(column: number): number | undefined {
    return positive(columnIn(this.columns, column), 'width') ?? this.defaultWidth;
  }

  /** In points. */
  rowHeight(row: number): number | undefined {
    return this.rowAt(row)?.height;
  }

  private rowAt(row: number): RowStyles | undefined {
    const known = this.rows.get(row);
    if (typeof known !== 'string') return known;
    const parsed = parseRow(known, this.path);
    this.rows.set(row, parsed);
    return parsed;
  }
}
