import type { Rectangle } from '../../workbook/cells';
import type { CellFormat, DesignedCell, DesignedChart, SheetDesign } from '../../workbook/sheet-design';
import { breakLines, textWidth } from './break-lines';
import { formatted, type Entry } from './entries';
import { STYLES } from './styles';

export type Fact = [name: string, value: string | number];

export interface Table {
  header: string[];
  rows: Entry[][];
  /** How many columns, from the first, hold text and stand left. */
  textColumns?: number;
}

const COLUMN_WIDTHS = [34, 16, 14, 14, 14, 14, 14];
/** How many columns a table has after its first. */
export const VALUE_COLUMNS = COLUMN_WIDTHS.length - 1;
/** How much bold text fits, as a share of plain text. */
const BOLD_FIT = 0.92;
/** Text widths err on the wide side, which would leave blank lines in many rows. */
const LIKELY_FIT = 1.07;
const CHART_ROWS = 22;
/** In points. */
const LINE_HEIGHT = 13.5;
const HIGHEST_ROW = 409;
/** A longer number could turn into #### or lose digits. */
const LONGEST_NUMBER = 11;

const widthFrom = (column: number): number =>
  COLUMN_WIDTHS.slice(column).reduce((sum, width) => sum + width, 0);

/** A sheet that is written from the top down, never wider than a printed page. */
export class Page {
  private readonly cells: DesignedCell[] = [];
  private readonly charts: DesignedChart[] = [];
  private readonly rowHeights: Record<number, number> = {};
  private row = 0;
  private printedRows?: number;

  /** LibreOffice does not always make a row as high as its wrapped text, so the height is given. */
  private wrapped(cell: DesignedCell): void {
    const { row, column, value, format } = cell;
    const width = COLUMN_WIDTHS[column] * (format?.bold ? BOLD_FIT : 1);
    if (typeof value !== 'string' || textWidth(value) <= width) return void this.cells.push(cell);
    this.cells.push({ ...cell, format: { ...format, wrap: true } });
    const lines = breakLines(value, width * LIKELY_FIT).length;
    if (lines > 1)
      this.rowHeights[row] = Math.min(HIGHEST_ROW, Math.max(this.rowHeights[row] ?? 0, lines * LINE_HEIGHT));
  }

  /** One row for each line: merged cells would not grow with their text. */
  text(text: string, format: CellFormat & { fontSize: number } = STYLES.text, column = 0): void {
    const width = (widthFrom(column) * STYLES.text.fontSize) / format.fontSize;
    for (const value of breakLines(text, width)) this.cells.push({ row: this.row++, column, value, format });
  }

  gap(): void {
    this.row++;
  }

  section(title: string, note?: string): void {
    this.gap();
    this.text(title, STYLES.section);
    if (note) this.text(note, STYLES.note);
  }

  facts(facts: Fact[]): void {
    for (const [name, value] of facts) {
      this.wrapped({ row: this.row, column: 0, value: name || undefined, format: STYLES.note });
      if (typeof value === 'string' || String(value).length > LONGEST_NUMBER)
        this.text(String(value), STYLES.text, 1);
      else this.cells.push({ row: this.row++, column: 1, value, format: { ...STYLES.text, align: 'left' } });
    }
  }

  /** Returns the cells below the header. */
  table({ header, rows, textColumns = 1 }: Table): Rectangle {
    const top = this.row + 1;
    header.forEach((title, column) => {
      const align = column < textColumns ? 'left' : 'right';
      this.wrapped({ row: this.row, column, value: title, format: { ...STYLES.header, align } });
      formatted(rows.map((row) => row[column])).forEach(({ value, format }, index) =>
        this.wrapped({ row: top + index, column, value, format: { ...STYLES.body, align, ...format } }),
      );
    });
    this.row = top + rows.length;
    return { top, left: 0, bottom: this.row - 1, right: header.length - 1 };
  }

  /** A table that is too wide goes on below, with its first column repeated. */
  wideTable({ header, rows }: Table): void {
    const parts = Math.ceil((header.length - 1) / VALUE_COLUMNS);
    const width = Math.ceil((header.length - 1) / parts);
    for (let first = 1; first < header.length; first += width) {
      const part = <Item>(row: Item[]): Item[] => [row[0], ...row.slice(first, first + width)];
      if (first > 1) this.gap();
      this.table({ header: part(header), rows: rows.map(part) });
    }
  }

  /** Leaves room for a chart, which can be drawn once its data has a place. */
  reserveChart(): (chart: Omit<DesignedChart, 'place'>) => void {
    this.gap();
    const place = { top: this.row, left: 0, bottom: this.row + CHART_ROWS - 1, right: VALUE_COLUMNS };
    this.row += CHART_ROWS;
    return (chart) => void this.charts.push({ ...chart, place });
  }

  /** What follows is not printed. */
  endPrinting(): void {
    this.printedRows = this.row;
  }

  toDesign(name: string): SheetDesign {
    const printArea = { top: 0, left: 0, bottom: (this.printedRows ?? this.row) - 1, right: VALUE_COLUMNS };
    const { cells, charts, rowHeights } = this;
    return { name, columnWidths: COLUMN_WIDTHS, rowHeights, cells, charts, printArea };
  }
}
