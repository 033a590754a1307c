/** Plain data about a workbook's cells. All of it can be posted to a worker. */

/** Rows and columns count from 0. `sheet` is spelled exactly as the workbook spells it. */
export interface Cell {
  sheet: string;
  row: number;
  column: number;
}

/** A rectangle of cells; all four edges belong to it. */
export interface Area {
  sheet: string;
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A cell and an area whose sheet goes without saying, or has no name yet. */
export type Position = Omit<Cell, 'sheet'>;
export type Rectangle = Omit<Area, 'sheet'>;

export interface ErrorValue {
  /** As Excel shows it, such as `#DIV/0!`. */
  error: string;
}

/** `null` is a blank cell. Dates are serial numbers. */
export type CellValue = number | string | boolean | ErrorValue | null;

export interface CellContent extends Cell {
  /** Absent for a formula whose result was never saved. */
  value?: CellValue;
  /** English A1 notation without the `=`. File prefixes such as `_xlfn.` may be left in. */
  formula?: string;
  /**
   * How the formula treats a range where one value is expected.
   * - `legacy`: implicit intersection. An ordinary formula in a file.
   * - `dynamic` (the default): it works on whole arrays and may spill; intersection is written `@`.
   * - `array`: entered with Ctrl-Shift-Enter over `filled`.
   * - `data-table`: a what-if table over `filled`.
   */
  formulaKind?: 'legacy' | 'dynamic' | 'array' | 'data-table';
  /** The cells that this formula fills. The others in it have a value and no formula. */
  filled?: Area;
}

export interface DefinedName {
  name: string;
  /** The sheet that the name belongs to; absent for a name of the whole workbook. */
  sheet?: string;
  /** Without the `=`. Relative references are as seen from A1. */
  formula: string;
}

export interface Table {
  name: string;
  /** Header and totals rows included. */
  area: Area;
  columns: string[];
  hasHeaderRow: boolean;
  hasTotalsRow: boolean;
}

export interface SheetOutline {
  name: string;
  /** Every cell with content lies within this many rows and columns of A1. */
  rowCount: number;
  columnCount: number;
  /** Absent where there are none. Excel gives them only through `readHiddenRows`. */
  hiddenRows?: HiddenRows;
}

export interface HiddenRows {
  /** By a filter or by hand. */
  hidden: number[];
  filtered: number[];
}

/** The copy that a file keeps of the values that it takes from another workbook. */
export interface LinkedWorkbook {
  sheets: { name: string; cells: CellContent[] }[];
  names: DefinedName[];
}

/** Everything about a workbook but its cells. */
export interface Outline {
  /** Such as `.xls`, where the formulas were translated from another file format. */
  convertedFrom?: string;
  /** In tab order. */
  sheets: SheetOutline[];
  names: DefinedName[];
  tables: Table[];
  precisionAsDisplayed: boolean;
  date1904: boolean;
  /** Present where iterative calculation is on. */
  iteration?: { maxIterations: number; maxChange: number };
  /** A formula's `[1]` is the first. Office.js does not give them. */
  links?: LinkedWorkbook[];
}

export interface Moment {
  /** What NOW gives. */
  now: number;
  /** A cell shows it, so the saved values of other cells are of the same day. */
  isShown: boolean;
}

/** An outline with some or all of the cells. Blank cells are left out. */
export interface Snapshot extends Outline {
  cells: CellContent[];
  /** As from `Date.now`. It keeps TODAY and NOW the same in every thread. */
  readAt?: number;
  /** Given to another machine, which may have another time zone, and lacks the cell that shows the date. */
  moment?: Moment;
}

export const ROW_COUNT = 1_048_576;
export const COLUMN_COUNT = 16_384;
/** The most characters that a cell holds. */
export const LONGEST_TEXT = 32_767;

/** The errors that every version of Excel has, in the order of ERROR.TYPE's numbers. */
export const PLAIN_ERRORS = ['#NULL!', '#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#N/A'];

export function isErrorValue(value: unknown): value is ErrorValue {
  return typeof value === 'object' && value !== null && 'error' in value;
}
