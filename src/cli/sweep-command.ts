import type { Plan } from '../model/plan';
import { QueueError } from '../node/queue/queue-error';
import { addSweepSheet } from '../report/sweep/add-sweep-sheet';
import { SweepView } from '../report/sweep/sweep-view';
import { planSweep, type SweepPlan } from '../solve/sweep/plan-sweep';
import { runSweep } from '../solve/sweep/run-sweep';
import { answerOf } from '../solve/sweep/sweep';
import { sweepRecordOf } from '../solve/sweep/sweep-record';
import { SweptInputError } from '../solve/sweep/swept-input';
import { InputError } from '../workbook/input-error';
import type { FileWorkbook } from '../xlsx/file-workbook';
import { blamedOn } from './blamed-on';
import { EXIT } from './exit-codes';
import { writeAtomically } from './files';
import type { OutputFlags } from './output/solve-outputs';
import { sweepSummary } from './output/sweep-summary';
import { runOnWorkers, type Workforce } from './run-on-workers';
import { printJson, printLines, type Terminal } from './terminal';

interface SweepJob {
  workbook: FileWorkbook;
  plans: Plan[];
  warnings: string[];
  flags: OutputFlags & { sweep?: string[]; json?: boolean };
}

function planFromFlags({ plans, flags: { sweep: texts = [], log } }: SweepJob): SweepPlan {
  const [plan] = plans;
  if (plans.length > 1 || plan.runs > 1)
    throw new InputError('--sweep solves each point once. Leave out --runs, --study and --scenario.');
  if (log !== undefined)
    throw new InputError('--sweep keeps no logs. Leave out --log, and use --json or --out.');
  const typed = texts.map((text) => {
    const at = text.lastIndexOf('=');
    if (at < 0)
      throw new InputError(
        `--sweep "${text}": give a cell and its values, such as "E1=60:100:20" or "E1=1,2,5".`,
      );
    return { cell: text.slice(0, at), values: text.slice(at + 1) };
  });
  try {
    return planSweep(plan, typed);
  } catch (error) {
    throw blamedOn(error instanceof SweptInputError ? `--sweep "${texts[error.index]}"` : '--sweep', error);
  }
}

/** `evosheet solve` with `--sweep`. */
export async function sweepCommand(job: SweepJob, terminal: Terminal, workforce: Workforce): Promise<number> {
  const { workbook, warnings, flags } = job;
  const plan = planFromFlags(job);
  const runCount = plan.inputs.reduce((count, { values }) => count * values.length, 1);
  const { result: sweep, failure } = await runOnWorkers(
    { runCount, plans: job.plans },
    workforce,
    terminal,
    (context, bar) =>
      runSweep(plan, { ...context, onProgress: (finished, total) => bar.drawSweep(finished, total) }),
  );
  if (failure !== undefined && sweep.points.length === 0) throw new QueueError(failure);
  const view = await SweepView.of(sweep, workbook);
  const stopped = sweep.points.length < sweep.plannedCount ? [view.tally] : [];
  // The table is printed first, so that it survives a failed write.
  if (flags.json) printJson(terminal, sweepRecordOf(sweep, [...warnings, ...stopped]));
  else printLines(terminal, sweepSummary(view, warnings));
  if (flags.out !== undefined) {
    await addSweepSheet(workbook, view);
    await writeAtomically(flags.out, workbook.toBytes());
    if (!flags.json) printLines(terminal, [`Wrote ${flags.out}`]);
  }
  if (failure !== undefined) throw new QueueError(failure);
  return sweep.points.some(answerOf) ? EXIT.success : EXIT.negative;
}
