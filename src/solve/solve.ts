import { InputError } from '../workbook/input-error';
import { fixedBreaches } from '../model/fixed-breaches';
import type { Plan } from '../model/plan';
import type { Workbook } from '../workbook/workbook';
import { RunControl } from '../optimize/run/run-control';
import { isUncompilable, jobOf } from './engine';
import { openEngineInThisThread } from './local-engine';
import { isLive } from './live/excel-evaluator';
import { LiveRun } from './live/live-run';
import type { RunContext, SolveOptions } from './options';
import { ordersFor, type Order } from './study/orders';
import { toOutcome, type EvaluatorChoice } from './outcome';
import type { TrialSession } from './recovery/trial-session';
import { runOnEngines } from './study/run-orders';
import { toStudy, type Run, type Study } from './study/study';

/** With no Excel to ask, the compiled formulas are all there is. */
async function runCompiled(orders: Order[], context: RunContext): Promise<Run[]> {
  const job = jobOf(orders[0].plan);
  const engine = await context.openEngine();
  try {
    const loaded = await engine.load(job);
    if ('refusal' in loaded) throw new InputError(loaded.refusal);
    const evaluator: EvaluatorChoice = {
      kind: 'compiled',
      reason: 'The workbook is a file, with no Excel behind it.',
    };
    context.onEvaluator?.(evaluator);
    const doubts = orders[0].plan.snapshot.convertedFrom
      ? await (await import('./conversion/check-conversion')).checkConversion(orders[0].plan)
      : [];
    const runs: Run[] = [];
    for (const { plan, seed, result } of await runOnEngines(orders, engine, job, context)) {
      const errorSource = result.firstFailure && (await engine.findErrorSource(result.firstFailure));
      runs.push({
        plan,
        outcome: toOutcome(plan, result, {
          seed,
          evaluator,
          warnings: [...doubts],
          errorSource,
          isInDoubt: doubts.length > 0,
        }),
      });
    }
    return runs;
  } catch (error) {
    throw isUncompilable(error) ? new InputError(error.message) : error;
  } finally {
    engine.close();
  }
}

/** Where no point can meet a constraint, one trial serves to show the constraint's state. */
export function withoutFutileSearch(plan: Plan): Plan {
  return fixedBreaches(plan).length > 0 ? { ...plan, limits: { ...plan.limits, maxEvaluations: 1 } } : plan;
}

function contextOf(options: SolveOptions): RunContext {
  return {
    ...options,
    control: options.control ?? new RunControl(),
    openEngine: options.openEngine ?? openEngineInThisThread,
    workers: options.workers ?? 1,
  };
}

/**
 * Makes all the runs of some plans for one model. A workbook open in Excel ends with the best answer
 * in it, or with its original values where there is none. A file is left alone: see `writeValues`.
 */
export async function runStudy(
  workbook: Workbook,
  plans: Plan[],
  options: SolveOptions = {},
): Promise<Study> {
  const context = contextOf(options);
  const toRun = plans.map(withoutFutileSearch);
  if (isLive(workbook)) return LiveRun.complete(workbook, toRun, context);
  return toStudy(toRun, await runCompiled(ordersFor(toRun), context));
}

/**
 * Goes on from a run's answer and bound, until there is a proof or the user stops it. In Excel it takes the run's
 * own session, which still holds the values from before that run.
 */
export async function keepProving(
  { plan, outcome }: Run,
  session: TrialSession | undefined,
  options: SolveOptions = {},
): Promise<Study> {
  const context = contextOf(options);
  const order: Order = { plan, seed: outcome.seed, earlier: outcome, isProofUnlimited: true };
  if (session) return LiveRun.resume(session, order, outcome.evaluator, context);
  return toStudy([plan], await runCompiled([order], context));
}
