import type { SheetWithModel } from '../../src/examples/example';
import type { Model } from '../../src/model/model';
import type { Plan } from '../../src/model/plan';
import { planRun } from '../../src/model/plan-run';
import type { Workbook } from '../../src/workbook/workbook';
import { FileWorkbook } from '../../src/xlsx/file-workbook';

export async function planOf(workbook: Workbook, model: Model): Promise<Plan> {
  const { plan, findings } = await planRun(workbook, model);
  if (!plan) throw new Error(findings.map(({ message }) => message).join(' '));
  return plan;
}

export async function planInNewWorkbook({
  design,
  model,
}: SheetWithModel): Promise<{ workbook: Workbook; plan: Plan }> {
  const workbook = FileWorkbook.create();
  return { workbook, plan: await planOf(workbook, { ...model, sheet: await workbook.addSheet(design) }) };
}
