import { InputError } from '../../workbook/input-error';
import type { Plan } from '../../model/plan';
import { counted } from '../../model/wording';
import type { Candidate } from '../../optimize/candidate';
import type { Study } from '../../solve/study/study';
import { writeValues } from '../../solve/write-back';
import type { FileWorkbook } from '../../xlsx/file-workbook';
import { writeAtomically } from '../files';
import { readFlagNumber } from '../flags/read-numbers';
import { checkOutputPath } from './check-output-path';

export interface OutputFlags {
  out?: string;
  pick?: string;
  report?: boolean;
  log?: string;
}

const pickOf = ({ pick }: OutputFlags): number | undefined =>
  readFlagNumber('--pick', pick, 'a whole number from 1');

/** Before the search, so that a long one is not lost to a slip in a flag. */
export async function checkOutputs(flags: OutputFlags, input: string, plan: Plan): Promise<void> {
  const needsCopy = flags.report ? '--report' : pickOf(flags) !== undefined && '--pick';
  if (needsCopy && flags.out === undefined)
    throw new InputError(`${needsCopy} goes into a copy of the workbook. Name that with --out.`);
  if (flags.pick !== undefined && plan.targets.length < 2)
    throw new InputError('--pick needs a front. Add a target with --also-min or --also-max.');
  if (flags.out !== undefined)
    await checkOutputPath(flags.out, input, plan.snapshot.convertedFrom !== undefined);
  if (flags.log !== undefined) await (await import('./write-logs')).checkLogFolder(flags.log);
}

function answerToWrite(flags: OutputFlags, { best: { outcome } }: Study): Candidate | undefined {
  const pick = pickOf(flags);
  const { best, front = [] } = outcome;
  if (pick === undefined || front.length === 0) return best;
  if (pick <= front.length) return front[pick - 1];
  throw new InputError(
    `--pick: the front has only ${counted(front.length, 'point')}. Run again with --seed ${outcome.seed} and a smaller number.`,
  );
}

/** Returns the files and folders that were written. */
export async function writeOutputs(
  flags: OutputFlags,
  workbook: FileWorkbook,
  study: Study,
): Promise<string[]> {
  const written =
    flags.log === undefined ? [] : await (await import('./write-logs')).writeLogs(flags.log, study);
  const answer = answerToWrite(flags, study);
  if (flags.out === undefined || !answer) return written;
  await writeValues(workbook, study.best.plan, answer.point);
  if (flags.report) await (await import('../../report/sheet/add-report')).addReport(workbook, study, answer);
  await writeAtomically(flags.out, workbook.toBytes());
  return [...written, flags.out];
}
