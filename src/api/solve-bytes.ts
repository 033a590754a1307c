import { isArrayBuffer, isUint8Array } from 'node:util/types';
import { warningsFrom } from '../model/findings';
import { planOnce } from '../model/plan-run';
import type { StartThread } from '../optimize/exact/highs/highs-task';
import { openEngineInThisThread } from '../solve/local-engine';
import { recordOf } from '../solve/outcome-record';
import { runStudy } from '../solve/solve';
import { writeValues } from '../solve/write-back';
import { FileWorkbook } from '../xlsx/file-workbook';
import { check } from './check-argument';
import type { SolvedWorkbook, WorkbookOptions, WorkbookRecord } from './types';
import { checkOptions, optionError, untilAborted, withSearchOptions } from './search-options';
import { workbookModel } from './workbook-model';

/** `solveWorkbook`, with the thread that only the built package can start. */
export async function solveBytes(
  bytes: Uint8Array | ArrayBuffer,
  options: WorkbookOptions = {},
  startHighs?: StartThread,
): Promise<SolvedWorkbook> {
  check(
    isUint8Array(bytes) || isArrayBuffer(bytes),
    'bytes',
    "the file's contents, as readFile returns them",
    bytes,
  );
  checkOptions(options, ['sheet', 'model', 'draws', 'statistic']);
  const workbook = await FileWorkbook.open(new Uint8Array(bytes));
  const model = withSearchOptions(workbookModel(await workbook.readOutline(), options), options);
  const { plans, findings } = await planOnce(workbook, model);
  if (!plans) throw optionError(findings);
  const study = await untilAborted(options.signal, (control) =>
    runStudy(workbook, plans, { control, openEngine: () => openEngineInThisThread(startHighs) }),
  );
  const { plan, outcome } = study.best;
  outcome.warnings.unshift(...warningsFrom(findings));
  if (outcome.best && workbook.conversionNote) outcome.warnings.push(workbook.conversionNote);
  // Through JSON, so that it equals what the command line prints.
  const json = JSON.stringify(recordOf(study, { withRuns: false }));
  const record = JSON.parse(json) as WorkbookRecord;
  if (!outcome.best) return { record };
  await writeValues(workbook, plan, outcome.best.point);
  return { record, bytes: workbook.toBytes() };
}
