import { areaOf } from '../workbook/address';
import { Labels } from '../model/labels';
import type { Workbook } from '../workbook/workbook';
import { parseQueueAddress } from '../node/queue/address';
import { QueueError } from '../node/queue/queue-error';
import type { Installation } from './installation';
import { isAnswer } from '../solve/outcome';
import { recordOf } from '../solve/outcome-record';
import { runStudy } from '../solve/solve';
import { isRepeated, type Study } from '../solve/study/study';
import { EXIT } from './exit-codes';
import { openWorkbook } from './files';
import { plansFromFlags, type PlanFlags } from './flags/plans-from-flags';
import { readWorkers } from './flags/read-numbers';
import { explanationSummary } from './output/explanation-summary';
import { histogramSummary } from './output/histogram-summary';
import { checkOutputs, writeOutputs, type OutputFlags } from './output/solve-outputs';
import { solveSummary } from './output/solve-summary';
import { frontSummary, studySummary } from './output/study-summary';
import { runOnWorkers } from './run-on-workers';
import { printJson, printLines, type Terminal } from './terminal';

export interface SolveFlags extends PlanFlags, OutputFlags {
  workers?: string;
  queue?: string;
  sweep?: string[];
  json?: boolean;
}

async function summaryOf(workbook: Workbook, study: Study): Promise<string[]> {
  const { plan } = study.best;
  const labels = await Labels.read(workbook, [...plan.targets.map(areaOf), ...plan.changing]);
  return [
    ...solveSummary(study, labels),
    ...(await explanationSummary(workbook, study.best)),
    ...histogramSummary(study.best),
    ...frontSummary(study.best),
    ...(isRepeated(study) ? studySummary(study) : []),
  ];
}

export async function solveCommand(
  file: string,
  flags: SolveFlags,
  terminal: Terminal,
  installation: Installation,
): Promise<number> {
  const queue = flags.queue === undefined ? undefined : parseQueueAddress(flags.queue);
  const workforce = { ...installation, workers: readWorkers(flags.workers), queue };
  const workbook = await openWorkbook(file);
  const { plans, warnings } = await plansFromFlags(workbook, flags);
  await checkOutputs(flags, file, plans[0]);
  if (flags.out !== undefined && workbook.conversionNote) warnings.push(workbook.conversionNote);
  if (flags.sweep)
    return (await import('./sweep-command')).sweepCommand(
      { workbook, plans, warnings, flags },
      terminal,
      workforce,
    );
  const runCount = plans.reduce((sum, { runs }) => sum + runs, 0);
  const { result: study, failure } = await runOnWorkers(
    { runCount, plans },
    workforce,
    terminal,
    (context, bar) =>
      runStudy(workbook, plans, {
        ...context,
        onRun: (progress) => bar.noteStudy(progress),
        onProgress: (progress) => bar.draw(progress),
      }),
  );
  const { outcome } = study.best;
  if (failure !== undefined && !outcome.evaluations) throw new QueueError(failure);
  outcome.warnings.unshift(...warnings);
  if (flags.out !== undefined && !outcome.best)
    outcome.warnings.push(`${flags.out} was not written: there is no answer.`);

  // The answer is printed first, so that it survives a failed write.
  const withRuns = flags.runs !== undefined || plans[0].scenario !== '';
  if (flags.json) printJson(terminal, recordOf(study, { withRuns }));
  else printLines(terminal, await summaryOf(workbook, study));
  for (const path of await writeOutputs(flags, workbook, study)) {
    if (!flags.json) printLines(terminal, [`Wrote ${path}`]);
  }
  if (failure !== undefined) throw new QueueError(failure);
  return isAnswer(outcome) ? EXIT.success : EXIT.negative;
}
