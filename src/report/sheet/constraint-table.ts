import type { Comparison, Plan, ValueSource } from '../../model/plan';
import type { Candidate } from '../../optimize/candidate';
import { constraintStates, type ConstraintState } from '../../solve/constraint-states';
import { isUncompilable } from '../../solve/engine';
import { residualOf, valueFrom } from '../../solve/readout';
import type { Run } from '../../solve/study/study';
import { toNumber } from '../../solve/values';
import { sensitivityTerms } from '../describe-sensitivity';
import type { Names } from '../names';
import { shortened } from '../shortened';
import { amountIn, valueIn, type Entry } from './entries';
import type { Page } from './page';
import { STYLES } from './styles';

const LONGEST_CONSTRAINT = 200;
const STATES: Record<ConstraintState['state'], Entry> = {
  slack: 'Not binding',
  binding: { value: 'Binding', format: STYLES.strong },
  broken: { value: 'Broken', format: STYLES.bad },
};

export const shortCondition = (text: string): string => shortened(text, LONGEST_CONSTRAINT);

/** The workbook may no longer hold the answer, so its cells cannot be asked. None where only Excel can compute them. */
async function outputsAt({ snapshot, inputs, outputs }: Plan, { point }: Candidate): Promise<number[]> {
  const { compileModel } = await import('../../formula/compile-model');
  try {
    return compileModel(snapshot, { inputs, outputs }, { generateCode: false, allowsRandom: true })
      .inspect(point)
      .outputs.map(toNumber);
  } catch (error) {
    if (isUncompilable(error)) return [];
    throw error;
  }
}

/** A run keeps only the residual, the difference of the two sides. It has the last word. */
function sidesOf(row: Comparison, residual: number, point: number[], outputs: number[]): number[] {
  const valueOf = (term: ValueSource): number => valueFrom(term, point, outputs);
  const [left, right] = [valueOf(row.left), valueOf(row.right)];
  const size = Math.max(1, Math.abs(left), Math.abs(right));
  if (Math.abs(residualOf(row, point, outputs) - residual) <= 1e-9 * size) return [left, right];
  const difference = row.relation === '>=' ? -residual : residual;
  if (row.right.source !== 'output') return [right + difference, right];
  return row.left.source === 'output' ? [NaN, NaN] : [left, left - difference];
}

export async function addConstraints(page: Page, { plan, outcome }: Run, names: Names): Promise<void> {
  const { best } = outcome;
  const states = constraintStates(plan, outcome);
  if (!best || states.length === 0) return;
  const general = plan.readout.constraints.length;
  const outputs = general > 0 ? await outputsAt(plan, best) : [];
  const hasPrices = states.some(({ shadowPrice }) => shadowPrice !== undefined);
  const rows = states.map((row, index): Entry[] => {
    const residual =
      index < general ? best.outputs[plan.targets.length + index] : residualOf(row, best.point, []);
    const code = names.constraintCode(row);
    return [
      names.constraint(row),
      shortCondition(row.label),
      ...sidesOf(row, residual, best.point, outputs).map((side) => valueIn(code, side)),
      amountIn(code, Math.abs(row.slack) <= plan.problem.tolerance ? 0 : row.slack),
      ...(hasPrices ? [amountIn(names.targetCode(0), row.shadowPrice)] : []),
      STATES[row.state],
    ];
  });
  const terms = sensitivityTerms(outcome);
  const prices = hasPrices && !outcome.ranges ? ` ${terms.priceNote}` : '';
  page.section('Constraints', `Slack is the room that is left; a binding constraint has none.${prices}`);
  const header = [
    'Name',
    'Constraint',
    'Left side',
    'Right side',
    'Slack',
    ...(hasPrices ? [terms.price] : []),
    'State',
  ];
  page.table({ header, rows, textColumns: 2 });
}
