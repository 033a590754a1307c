import type { Workbook } from '../../workbook/workbook';
import type { Point } from '../../optimize/problem';
import { isLive } from '../../solve/live/excel-evaluator';
import { GuardedWriter } from '../../solve/recovery/guarded-writer';
import { findLeftover, needsDecision, tidyUp, type Leftover } from '../../solve/recovery/leftover';
import type { WaitListener } from '../../solve/recovery/retry-policy';
import { messageOf } from '../../solve/message-of';
import { Store } from '../store';

export interface RecoveryState {
  /** Present while the user has something to decide. */
  leftover?: Leftover;
  /** The best point of a search that broke off, until it is put into the sheet. */
  best?: Point;
  showsBest: boolean;
  busy: boolean;
  failure?: string;
}

const NOTHING: RecoveryState = {
  leftover: undefined,
  best: undefined,
  showsBest: false,
  busy: false,
  failure: undefined,
};

/** The offer to undo what an unfinished run has left. */
export class RecoveryStore extends Store<RecoveryState> {
  private readonly writer?: GuardedWriter;
  private queue = Promise.resolve();
  private hasLooked = false;
  /** Until then nothing is written unasked, since a write can clear the user's Undo. */
  private hasRun = false;

  constructor(workbook: Workbook, onWait: WaitListener) {
    super(NOTHING);
    if (isLive(workbook)) this.writer = new GuardedWriter(workbook, onWait);
  }

  /** Unless Excel has already told what there is. Never during a run, whose own record it would find. */
  lookOnce(): Promise<void> {
    return this.inTurn(undefined, (writer) => (this.hasLooked ? Promise.resolve() : this.look(writer)));
  }

  lookAfterMishap(best?: Point): Promise<void> {
    this.hasLooked = false;
    this.hasRun = true;
    this.set({ best, showsBest: false });
    return this.lookOnce();
  }

  /** An offer that needed no decision lapses. */
  makeWayForRun(): Promise<void> {
    return this.inTurn(undefined, async (writer) => {
      if (!this.state.leftover || needsDecision(this.state.leftover)) return;
      this.set(NOTHING);
      await writer.close();
    });
  }

  restore(): Promise<void> {
    return this.settle('The original values could not be put back.', 'original');
  }

  dismiss(): Promise<void> {
    return this.settle('The run could not be closed.', 'as they are');
  }

  putBest(): Promise<void> {
    return this.inTurn('The point could not be put into the sheet.', async (writer) => {
      const { leftover, best } = this.state;
      if (!leftover || !best) return;
      try {
        await tidyUp(writer, leftover, best);
        this.set({ best: undefined, showsBest: true });
      } finally {
        await this.look(writer);
      }
    });
  }

  private settle(failed: string, values: 'original' | 'as they are'): Promise<void> {
    return this.inTurn(failed, async (writer) => {
      if (!this.state.leftover) return;
      await tidyUp(writer, this.state.leftover, values);
      await writer.close();
      this.set(NOTHING);
    });
  }

  private async look(writer: GuardedWriter): Promise<void> {
    const leftover = await findLeftover(writer);
    const best = leftover?.takesPoint ? this.state.best : undefined;
    const isOffered = needsDecision(leftover) || best !== undefined || !this.hasRun;
    this.set({ leftover: isOffered ? leftover : undefined, best });
    if (leftover && !isOffered) await writer.close();
    this.hasLooked = true;
  }

  /** `failed` begins the message if it goes wrong. A look that fails needs none: the next run looks for itself. */
  private inTurn(failed: string | undefined, task: (writer: GuardedWriter) => Promise<void>): Promise<void> {
    const { writer } = this;
    if (!writer) return this.queue;
    if (failed) this.set({ busy: true, failure: undefined });
    return (this.queue = this.queue
      .then(() => task(writer))
      .then(
        () => void (failed && this.set({ busy: false })),
        (error) => void (failed && this.set({ busy: false, failure: `${failed} ${messageOf(error)}` })),
      ));
  }
}
