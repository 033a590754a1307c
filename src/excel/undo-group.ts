import { explained, isOfficeError, NO_ANSWER } from './excel-error';
import { inSession, supports, type Session, type Work } from './session';

/**
 * From ExcelApi 1.20 each sync that writes is a step of Undo, unless the syncs share one `Excel.run`.
 * This keeps such a run open from a first trial to the write that replaces the last.
 */
export class UndoGroup {
  private open?: { session: Session; release: () => void };
  private wasRefused = false;

  /** Opens the group if need be. The work must be one that can be repeated. */
  async extend<Result>(work: Work<Result>): Promise<Result> {
    if (!this.open && !this.wasRefused && supports('1.20')) {
      this.open = await new Promise((opened, failed) => {
        const hold: Work<void> = (session) => new Promise((release) => opened({ session, release }));
        inSession(hold, { mergeUndoGroup: true }).catch(failed);
      });
    }
    return this.join(work);
  }

  /** In the group if it is open, and otherwise alone. */
  async join<Result>(work: Work<Result>): Promise<Result> {
    if (!this.open) return inSession(work);
    try {
      return await work(this.open.session);
    } catch (error) {
      const code = isOfficeError(error) && error.code;
      // Later syncs of this run might queue behind the unanswered one.
      if (code === NO_ANSWER) this.end();
      if (code !== 'UndoNotSupported') throw explained(error);
      this.wasRefused = true;
      this.end();
      return inSession(work);
    }
  }

  end(): void {
    this.open?.release();
    this.open = undefined;
  }
}
