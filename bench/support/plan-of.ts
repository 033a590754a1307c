import type { Model } from '../../src/model/model';
import type { Plan } from '../../src/model/plan';
import { planRun } from '../../src/model/plan-run';
import type { Workbook } from '../../src/workbook/workbook';

export async function planOf(workbook: Workbook, model: Model): Promise<Plan> {
  const { plan, findings } = await planRun(workbook, model);
  if (!plan) throw new Error(findings.map(({ message }) => message).join(' '));
  return plan;
}
