import type { ResolvedModel, Sampling } from '../../model/plan';
import { isRandomRow } from '../../model/resolve/sampling';
import { describeStatistic } from '../../model/statistic';
import { InputError } from '../../workbook/input-error';

/** What the model asks that no single draw can answer. */
function needForDraws({ readout }: ResolvedModel, sampling: Sampling): string | undefined {
  const { statistic, expressions } = sampling;
  if (statistic.kind !== 'mean') return `The target's ${describeStatistic(statistic)}`;
  const row = readout.constraints.find((each) => each.share !== undefined && isRandomRow(each, sampling));
  if (row) return `The share of the draws in which ${row.label} holds`;
  return expressions.at(0);
}

/** Through Excel every trial meets another draw. Returns the warning, or throws where that answers nothing. */
export function warnOfLuck(plan: ResolvedModel, sampling: Sampling, reason: string): string {
  const need = needForDraws(plan, sampling);
  if (need !== undefined) {
    throw new InputError(
      `${need} can be computed only on compiled formulas, and this run would go through Excel. ${reason}`,
    );
  }
  return (
    'The model is random, and through Excel each trial met another draw, so this answer is largely luck and its ' +
    `value is too good. Only compiled formulas can judge all trials on the same draws. ${reason}`
  );
}
