import type { CellShift } from '../workbook/cell-shift';
import type { Area, Cell } from '../workbook/cells';
import type { Workbook } from '../workbook/workbook';

export interface Selection {
  sheet: string;
  activeCell: Cell;
  areas: Area[];
}

/** Where cells moved, it is told so at once, and gets the details later. */
export type SheetListener = (shift?: Promise<CellShift | undefined>) => void;

/** The Excel window that the pane sits in. */
export interface ExcelHost {
  workbook: Workbook;
  /**
   * As much as Excel tells. There are no cells while a chart or shape is selected, no sheet on a chart
   * sheet, and before ExcelApi 1.9 no areas if there are several.
   */
  readSelection(): Promise<Partial<Selection>>;
  /** Brings its sheet to the front, too. */
  select(area: Area): Promise<void>;
  /**
   * Tells when another sheet is activated, a sheet is renamed or deleted, or cells are inserted or
   * deleted, as far as this version of Excel allows. Returns the function that stops it.
   */
  onSheetChange(listener: SheetListener): () => void;
  /** Likewise, when what cells hold is changed. */
  onCellEdit(listener: () => void): () => void;
  /** Likewise, when other cells are selected. */
  onSelectionChange(listener: () => void): () => void;
  /** Refuses the user's edits until the returned function is called. Excel cannot, so a run watches for them. */
  lockCells?(): () => void;
}
