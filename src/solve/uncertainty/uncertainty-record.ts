import type { Plan } from '../../model/plan';
import { formatStatistic } from '../../model/statistic';
import type { EngineResult } from '../engine';
import type { UncertaintyRecord } from '../record-types';

export function uncertaintyRecord(
  { sampling, readout, targets }: Plan,
  { measurement, best }: EngineResult,
): UncertaintyRecord | undefined {
  if (!sampling || !measurement || !best) return undefined;
  const { target, allHold, draws, failures, constraints } = measurement;
  const isCertain = targets.length > 0 && failures < draws;
  const { value, ...spread } = target ?? {
    value: isCertain ? best.outputs[0] : null,
    standardError: isCertain ? 0 : null,
  };
  return {
    objective: value,
    ...spread,
    allHold,
    statistic: formatStatistic(sampling.statistic),
    draws: sampling.draws,
    freshDraws: draws,
    failures,
    constraints: constraints.map(({ index, holds, meanSlack, verdict }) => ({
      constraint: readout.constraints[index].label,
      holds,
      meanSlack,
      met: verdict === 'met',
    })),
  };
}
