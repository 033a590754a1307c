import { WorkbookError } from '../../workbook/workbook';
import type { Point } from '../../optimize/problem';
import { messageOf } from '../message-of';
import type { TrialSession } from './trial-session';
import { ModelChanged } from './model-watch';

/** A run that could not go on. Its message tells why, and how the workbook was left. */
export class BrokenRun extends Error {
  constructor(
    cause: unknown,
    /** Otherwise the recovery record is still needed. */
    readonly isRestored: boolean,
    /** The best point so far, which Excel has not confirmed. */
    readonly best?: Point,
  ) {
    const state = isRestored
      ? 'No trial value is left in the workbook.'
      : 'The workbook could not be put back as it was yet.';
    super(`${messageOf(cause)} ${state}`, { cause });
  }
}

/** Excel's own words for an anchor that was deleted or stretched would tell the user nothing. */
async function causeOf(error: unknown, session: TrialSession): Promise<unknown> {
  if (!(error instanceof WorkbookError) || error.trouble !== 'other') return error;
  return session.check().then(
    () => error,
    (found: unknown) => (found instanceof ModelChanged ? found : error),
  );
}

export async function breakOff(session: TrialSession, error: unknown, best?: Point): Promise<BrokenRun> {
  const cause = await causeOf(error, session);
  return new BrokenRun(cause, await session.rescue(), best);
}
