import { readFileSync } from 'node:fs';
import { findModel, sheetsWithModels } from '../../src/model/find-model';
import type { Model } from '../../src/model/model';
import { FileWorkbook } from '../../src/xlsx/file-workbook';

/** A file with the model that is stored on a sheet: by default, the first that has one. */
export async function openModel(
  path: string,
  sheet?: string,
): Promise<{ workbook: FileWorkbook; model: Model }> {
  const workbook = await FileWorkbook.open(readFileSync(path));
  const outline = await workbook.readOutline();
  return { workbook, model: findModel(outline, sheet ?? sheetsWithModels(outline)[0])!.model };
}
