/** What is taken over from a file in another format. Formulas are spelled as in an .xlsx file. */

import type { CellValue, DefinedName, Position, Rectangle } from '../../workbook/cells';
import { DEFAULT_ITERATION } from '../read/read-index';

/** The code of a number format, or the number of one that Excel has built in. */
export type SavedFormat = string | number;

export interface CellData extends Position {
  value?: CellValue;
  formula?: string;
  format?: SavedFormat;
}

export interface ArrayFormula {
  area: Rectangle;
  formula: string;
  /** It spills, and was not entered with Ctrl-Shift-Enter. */
  isDynamic?: boolean;
}

/** It has one input cell or both. */
export interface DataTable {
  area: Rectangle;
  rowInput?: Position;
  columnInput?: Position;
}

export interface ColumnData {
  first: number;
  last: number;
  /** In characters. */
  width?: number;
  isHidden: boolean;
}

export interface SheetData {
  name: string;
  isHidden: boolean;
  /** In any order. Of two in one place, the later counts. */
  cells: CellData[];
  arrays: ArrayFormula[];
  dataTables: DataTable[];
  merged: Rectangle[];
  columns: ColumnData[];
  hiddenRows: number[];
  /** Whether a filter is what hides rows. */
  isFiltered: boolean;
}

export interface NameData extends DefinedName {
  isHidden: boolean;
}

/** Another workbook, which formulas call `[1]`, `[2]` and so on, with the values last seen in it. */
export interface LinkedBook {
  path: string;
  sheets: { name: string; cells: CellData[] }[];
  names: string[];
}

export interface Calculation {
  date1904: boolean;
  precisionAsDisplayed: boolean;
  iterate: boolean;
  iterateCount: number;
  iterateDelta: number;
}

export interface BookData {
  sheets: SheetData[];
  names: NameData[];
  links: LinkedBook[];
  calculation: Calculation;
  /** Whether a formula's saved 0 may stand for another result. */
  mayHaveLostResults?: boolean;
}

export function emptySheet(name: string, isHidden: boolean): SheetData {
  const lists = { cells: [], arrays: [], dataTables: [], merged: [], columns: [], hiddenRows: [] };
  return { name, isHidden, isFiltered: false, ...lists };
}

export function defaultCalculation(): Calculation {
  return {
    date1904: false,
    precisionAsDisplayed: false,
    iterate: false,
    iterateCount: DEFAULT_ITERATION.maxIterations,
    iterateDelta: DEFAULT_ITERATION.maxChange,
  };
}
