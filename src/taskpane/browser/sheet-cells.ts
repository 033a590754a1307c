import { contains } from '../../workbook/address';
import type { Area, CellContent, SheetOutline } from '../../workbook/cells';
import type { SheetStyles } from '../../xlsx/read/sheet-styles';
import { shownText } from '../../report/numbers/cell-text';
import { withFewerDecimals } from './content-text';
import { textWidth } from './text-width';

export const ROW_HEIGHT = 24;
export const LINE_HEIGHT = 17;
/** Both margins of a cell's text, and its grid line. */
export const CELL_PADDING = 12;
const TALLEST_ROW = 200;
const PIXELS_IN_A_POINT = 4 / 3;
/** In characters. */
const COLUMN_WIDTH = { usual: 9.14, widest: 60 };
/** Only this many cells can widen a column, so that a large sheet opens as quickly as a small one. */
const CELLS_MEASURED = 3000;
/** More than a window is wide. */
const LONGEST_TEXT = 500;
/** A text as short as <= says nothing once it is cut. */
const LONGEST_SIGN = 3;

/** One sheet's cells by row and column, as they were when read, and the room that they take in pixels. */
export class SheetCells {
  /** The areas that array formulas and data tables fill. */
  readonly arrays: Area[];
  private readonly rows: (CellContent | undefined)[][] = [];
  private readonly widths: number[] = [];
  private readonly heights: number[] = [];
  private readonly characterWidth = textWidth('0');

  constructor(
    readonly outline: SheetOutline,
    cells: CellContent[],
    readonly styles: SheetStyles,
    private readonly date1904: boolean,
  ) {
    this.arrays = cells.flatMap(({ filled }) => filled ?? []);
    for (const cell of cells) (this.rows[cell.row] ??= [])[cell.column] = cell;
    for (const cell of cells.slice(0, CELLS_MEASURED)) this.makeRoomFor(cell);
  }

  at(row: number, column: number): CellContent | undefined {
    return this.rows[row]?.[column];
  }

  /** The merged area that the cell is part of. */
  mergeAt(row: number, column: number): Area | undefined {
    return this.styles.merged.find((area) => contains(area, { sheet: area.sheet, row, column }));
  }

  textAt(row: number, column: number): string {
    const value = this.at(row, column)?.value ?? null;
    const format = this.styles.formatAt(row, column);
    let text = shownText(value, format.numberFormat, this.date1904).slice(0, LONGEST_TEXT);
    if (typeof value !== 'number') return format.wrap ? text : text.replaceAll('\n', ' ');
    if (format.numberFormat) return text;
    while (textWidth(text, format) + CELL_PADDING > this.roomAt(row, column)) {
      const shorter = withFewerDecimals(value, text);
      if (shorter === undefined) break;
      text = shorter;
    }
    return text;
  }

  /** The width of the cell, or of its merged area. */
  roomAt(row: number, column: number): number {
    const right = Math.min(this.mergeAt(row, column)?.right ?? column, column + 100);
    let room = 0;
    for (let next = column; next <= right; next++) room += this.widthOf(next);
    return room;
  }

  widthOf(column: number): number {
    return (this.widths[column] ??= this.pixelsFor(this.styles.columnWidth(column) ?? COLUMN_WIDTH.usual));
  }

  /** The file's height, or more where wrapped text needs it. */
  heightOf(row: number): number {
    if (this.heights[row] !== undefined) return this.heights[row];
    let height = Math.max(ROW_HEIGHT, (this.styles.rowHeight(row) ?? 0) * PIXELS_IN_A_POINT);
    this.rows[row]?.forEach((_, column) => {
      height = Math.max(height, ROW_HEIGHT + (this.lineCount(row, column) - 1) * LINE_HEIGHT);
    });
    return (this.heights[row] = Math.round(Math.min(height, TALLEST_ROW)));
  }

  private lineCount(row: number, column: number): number {
    const format = this.styles.formatAt(row, column);
    if (!format.wrap || typeof this.at(row, column)?.value !== 'string') return 1;
    const room = this.roomAt(row, column) - CELL_PADDING;
    let count = 0;
    for (const paragraph of this.textAt(row, column).split('\n')) {
      let line = '';
      for (const word of paragraph.split(' ')) {
        const fits = line === '' || textWidth(line + word, format) <= room;
        if (!fits) count++;
        line = `${fits ? line : ''}${word} `;
      }
      count++;
    }
    return count;
  }

  private pixelsFor(characters: number): number {
    return Math.max(
      CELL_PADDING,
      Math.round(Math.min(characters, COLUMN_WIDTH.widest) * this.characterWidth) + 4,
    );
  }

  /** Where Excel would show ####, or a sign would be cut, the column is widened, since nobody can drag it here. */
  private makeRoomFor({ row, column, value }: CellContent): void {
    if (typeof value === 'string' && value.length > LONGEST_SIGN) return;
    const needed = textWidth(this.textAt(row, column), this.styles.formatAt(row, column)) + CELL_PADDING;
    const lacking = Math.min(needed, this.pixelsFor(COLUMN_WIDTH.widest)) - this.roomAt(row, column);
    if (lacking > 0) this.widths[column] += lacking;
  }
}
