import type { Plan } from '../../model/plan';
import { planOnce, planStudy } from '../../model/plan-run';
import type { Workbook } from '../../workbook/workbook';
import { warningsFrom } from '../../model/findings';
import { errorFrom } from './explain-findings';
import { modelFromFlags, type ModelFlags } from './model-from-flags';
import { readFlagNumber } from './read-numbers';

export interface PlanFlags extends ModelFlags {
  reach?: string;
  fresh?: boolean;
}

export async function plansFromFlags(
  workbook: Workbook,
  flags: PlanFlags,
): Promise<{ plans: Plan[]; warnings: string[] }> {
  const reach = readFlagNumber('--reach', flags.reach, 'a number');
  const model = await modelFromFlags(workbook, flags);
  const { plans, findings } =
    model.scenarios.length > 0
      ? await planStudy(workbook, model)
      : await planOnce(workbook, model, flags.runs);
  if (!plans) throw errorFrom(findings, model);
  const amend = (plan: Plan): Plan => ({
    ...plan,
    problem: flags.fresh ? { ...plan.problem, start: undefined } : plan.problem,
    limits: { ...plan.limits, reach },
  });
  return { plans: plans.map(amend), warnings: warningsFrom(findings) };
}
