import type { Model } from '../model/model';
import type { SheetDesign } from '../workbook/sheet-design';
import { saveModel } from '../model/stored-model';
import type { Workbook } from '../workbook/workbook';

/** The model names no sheet, since a workbook that has the design's name already gives the sheet another. */
export interface SheetWithModel {
  design: SheetDesign;
  model: Omit<Model, 'sheet'>;
}

/** The one definition behind both the pane's button and the file in examples/. */
export interface Example extends SheetWithModel {
  /** Also the file's name, without `.xlsx`. */
  id: string;
  title: string;
  /** One line for the pane's list. */
  summary: string;
  optimum: KnownOptimum;
}

/** The tests derive each one afresh, without the optimizer. With several targets, it is the first one's. */
export interface KnownOptimum {
  /** The target's value, to at least nine digits. */
  value: number;
  /** Changing cells' values that give it, row by row, to about six digits. */
  point: number[];
}

/** Returns the new sheet's name. */
export async function insertExample(workbook: Workbook, example: SheetWithModel): Promise<string> {
  const sheet = await workbook.addSheet(example.design);
  await saveModel(workbook, { ...example.model, sheet });
  return sheet;
}
