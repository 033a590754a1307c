import { readFileSync } from 'node:fs';
import { findModel } from '../../src/model/find-model';
import type { Plan } from '../../src/model/plan';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { planOf } from './plan-of';

export async function openModel(
  path: string,
  sheet: string,
): Promise<{ workbook: FileWorkbook; plan: Plan }> {
  const workbook = await FileWorkbook.open(readFileSync(path));
  return { workbook, plan: await planOf(workbook, findModel(await workbook.readOutline(), sheet)!.model) };
}
