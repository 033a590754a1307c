import { planAgain } from '../../model/plan-run';
import type { Point } from '../../optimize/problem';
import type { RunControl } from '../../optimize/run/run-control';
import { InputError } from '../../workbook/input-error';
import { isUncompilable, jobOf, searchInEngine, type Engine } from '../engine';
import { toOutcome, type EvaluatorChoice } from '../outcome';
import { withoutFutileSearch } from '../solve';
import { plainRequestOf } from '../study/orders';
import type { Run } from '../study/study';
import type { SweepPlan } from './plan-sweep';
import type { SweepPoint } from './sweep';

const EVALUATOR: EvaluatorChoice = { kind: 'compiled', reason: 'What if never writes to the workbook.' };

interface PointOrder {
  values: number[];
  start?: Point;
  seed: number;
}

/** Values at which the model cannot be searched spoil their own point, and no other. */
export async function solvePoint(
  sweep: SweepPlan,
  { values, start, seed }: PointOrder,
  engine: Engine,
  control: RunControl,
): Promise<{ point: SweepPoint; run?: Run }> {
  try {
    const { plan: resolved, findings } = await planAgain(sweep.plan, sweep.snapshots.at(values));
    if (!resolved) {
      const errors = findings.filter(({ severity }) => severity === 'error');
      const status = errors.every(({ leavesNoValue }) => leavesNoValue) ? 'infeasible' : 'failed';
      return { point: { values, status, warnings: errors.map(({ message }) => message) } };
    }
    const plan = withoutFutileSearch({ ...resolved, problem: { ...resolved.problem, start } });
    const loaded = await engine.load(jobOf(plan));
    if ('refusal' in loaded) throw new InputError(loaded.refusal);
    // With restrictions, each infeasible point would be searched for a conflict that nothing shows.
    const request = { ...plainRequestOf({ plan, seed }), restrictions: undefined };
    const result = await searchInEngine(engine, request, { control });
    const errorSource = result.firstFailure && (await engine.findErrorSource(result.firstFailure));
    const outcome = toOutcome(plan, result, { seed, evaluator: EVALUATOR, warnings: [], errorSource });
    return {
      point: { values, status: outcome.status, outcome, warnings: outcome.warnings },
      run: { plan, outcome },
    };
  } catch (error) {
    if (!(error instanceof InputError) && !isUncompilable(error)) throw error;
    return { point: { values, status: 'failed', warnings: [error.message] } };
  }
}
