import { explained, isOfficeError } from './excel-error';
import { inSession, type Work } from './session';

/** These are one read's own fault, and fail every other that shared its sync. */
const OWN_FAULTS = ['ItemNotFound', 'InvalidSelection', 'InactiveWorkbook'];

/** Reads that are asked for at the same moment, as with `Promise.all`, share their round trips. */
export class SharedReads {
  private gathering?: { reads: Work<unknown>[]; results: Promise<PromiseSettledResult<unknown>[]> };

  async read<Result>(read: Work<Result>): Promise<Result> {
    const { reads, results } = (this.gathering ??= this.gather());
    const index = reads.push(read) - 1;
    const result = (await results)[index];
    if (result.status === 'fulfilled') return result.value as Result;
    const error: unknown = result.reason;
    if (reads.length > 1 && isOfficeError(error) && OWN_FAULTS.includes(error.code)) return inSession(read);
    throw explained(error);
  }

  private gather(): NonNullable<SharedReads['gathering']> {
    const reads: Work<unknown>[] = [];
    const results = Promise.resolve().then(() => {
      this.gathering = undefined;
      return inSession((session) => session.together(reads.map((read) => () => read(session))));
    });
    return { reads, results };
  }
}
