import type { Rectangle } from './cells';

/** A new sheet as plain data, which Excel and the file writer both know how to lay down. */
export interface SheetDesign {
  name: string;
  /** In characters, from column A. */
  columnWidths: number[];
  /** In points, by row index, for the rows that need more than the usual height. */
  rowHeights?: Record<number, number>;
  cells: DesignedCell[];
  charts?: DesignedChart[];
  /** What is printed, one page wide. */
  printArea?: Rectangle;
}

/** A scatter chart. It has a legend if it has several series. Its texts are at most 255 characters long. */
export interface DesignedChart {
  kind: 'lines' | 'points';
  title: string;
  /** The cells that it covers. */
  place: Rectangle;
  x: DesignedAxis;
  y: DesignedAxis;
  series: DesignedSeries[];
}

export interface DesignedAxis {
  title: string;
  numberFormat: string;
  logarithmic?: boolean;
  /** The lowest value; automatic if absent. */
  start?: number;
}

export interface DesignedSeries {
  name: string;
  color: string;
  /** Each is part of one column, and holds numbers. */
  x: Rectangle;
  y: Rectangle;
}

/** What all charts share, in Excel and in files. Sizes are in points. */
export const CHART_STYLE = { titleSize: 12, lineWidth: 2, markerSize: 5, gridColor: '#E3E3E3' };

export interface DesignedCell {
  row: number;
  column: number;
  /** Text stays text, whatever it begins with. */
  value?: number | string | boolean;
  /** English A1 notation without the `=`. */
  formula?: string;
  format?: CellFormat;
}

/** Colours are `#RRGGBB`. */
export interface CellFormat {
  numberFormat?: string;
  bold?: boolean;
  italic?: boolean;
  fontSize?: number;
  color?: string;
  fill?: string;
  align?: 'left' | 'center' | 'right';
  wrap?: boolean;
  /** The colour of a thin line above the cell. */
  lineAbove?: string;
}

const LONGEST_SHEET_NAME = 31;

/** With an underscore for each character that Excel does not allow there. */
export function allowedSheetName(name: string): string {
  return name.replace(/[\\/?*:[\]]|^'|'$/g, '_');
}

/** `wanted`, or `wanted (2)` and so on. Sheet names differ by more than letter case. */
export function unusedSheetName(wanted: string, taken: string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? '' : ` (${number})`;
    const name = wanted.slice(0, LONGEST_SHEET_NAME - suffix.length) + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
