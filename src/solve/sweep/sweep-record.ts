import { formatCell } from '../../workbook/address';
import { recordOf, targetOf, type OutcomeRecord } from '../outcome-record';
import { toStudy } from '../study/study';
import { uncertaintyRecord } from '../uncertainty/uncertainty-record';
import type { Sweep, SweepPoint } from './sweep';

type PointRecord = { inputs: number[] } & Pick<
  OutcomeRecord,
  | 'status'
  | 'objective'
  | 'reached'
  | 'bound'
  | 'gap'
  | 'variables'
  | 'evaluations'
  | 'warnings'
  | 'uncertainty'
>;

/** A sweep as plain JSON. The fields of an outcome are the best point's. Add fields, never rename them. */
export type SweepRecord = Partial<OutcomeRecord> & {
  sweepCells: string[];
  /** The best point's. */
  inputs: number[] | null;
  sweep: PointRecord[];
};

function recordOfPoint({ values, status, outcome, warnings }: SweepPoint, { plan }: Sweep): PointRecord {
  const best = outcome?.best;
  return {
    inputs: values,
    status,
    objective: targetOf(plan, best),
    reached: outcome?.reached,
    bound: outcome?.bound ?? null,
    gap: outcome?.gap ?? null,
    variables: best?.point.map((value, index) => ({ cell: formatCell(plan.inputs[index]), value })) ?? [],
    evaluations: outcome?.evaluations ?? 0,
    warnings,
    uncertainty: outcome && uncertaintyRecord(plan, outcome),
  };
}

/** Where no point was searched. */
function emptyRecord({ plan, seed, points, plannedCount }: Sweep): Partial<OutcomeRecord> {
  const isInfeasible =
    points.length === plannedCount && points.every(({ status }) => status === 'infeasible');
  const status = isInfeasible ? 'infeasible' : 'failed';
  return { status, objective: null, variables: [], evaluations: 0, method: plan.method.name, seed };
}

export function sweepRecordOf(sweep: Sweep, warnings: string[]): SweepRecord {
  const { best, inputs, points } = sweep;
  return {
    ...(best ? recordOf(toStudy([best.plan], [best]), { withRuns: false }) : emptyRecord(sweep)),
    warnings,
    sweepCells: inputs.map(({ cell }) => formatCell(cell)),
    inputs: best?.values ?? null,
    sweep: points.map((point) => recordOfPoint(point, sweep)),
  };
}
