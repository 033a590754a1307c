import { OPERATIONS_PER_SECOND, type ProverContext } from '../../prover';
import { awaited, type WaitingSteps } from '../../steps';
import type { Report, StartThread, Task } from './highs-task';
import { hasIntegers, sizeOf } from '../program/linear-program';
import { loadHighs, runHighs } from './run-highs';

/** Most programs are solved within the first slice, sooner than a thread could start. */
export const FIRST_SLICE = 0.5 * OPERATIONS_PER_SECOND;
const SLICE_GROWTH = 3;
/** Beyond this size, HiGHS can be long at a mixed program before it first calls back and can be interrupted. */
export const LARGEST_FOR_SLICE = 30_000;

/**
 * The reports of one task, in their order. HiGHS cannot take up a solve where it left off. So a long one starts again in
 * a thread, or where there is none in ever longer slices, and what it repeats is skipped. The reports are the same either way.
 */
export class HighsReports {
  private readonly waiting: Report[] = [];
  private received = 0;
  private slice = FIRST_SLICE;
  private startThread?: StartThread;
  private thread?: ReturnType<StartThread>;
  private wake?: () => void;

  constructor(
    private readonly context: ProverContext,
    private readonly task: Task,
  ) {
    this.startThread = context.startThread;
  }

  *next(): WaitingSteps<Report> {
    const { program } = this.task;
    while (this.waiting.length === 0) {
      if (this.thread) yield* awaited(new Promise<void>((resolve) => (this.wake = resolve)));
      else if (
        this.startThread &&
        (this.slice > FIRST_SLICE || (hasIntegers(program) && sizeOf(program) > LARGEST_FOR_SLICE))
      )
        this.openThread(this.startThread);
      else yield* this.runSlice();
    }
    return this.waiting.shift()!;
  }

  close(): void {
    this.thread?.terminate();
    this.thread = undefined;
  }

  /** Takes the reports of one call of HiGHS. */
  private receiver(): (report: Report) => void {
    let count = 0;
    return (report) => {
      if (++count <= this.received && !report.answer) return;
      this.received = count;
      this.waiting.push(report);
      this.wake?.();
    };
  }

  /** During a pause or the search's turn the thread works on, and its reports wait. */
  private openThread(startThread: StartThread): void {
    const fail = (): void => {
      this.startThread = undefined;
      this.close();
      this.wake?.();
    };
    this.thread = startThread(this.task, this.receiver(), fail);
    if (!this.startThread) this.close();
  }

  private *runSlice(): WaitingSteps<void> {
    const highs = yield* awaited(loadHighs());
    const { workLimit = Infinity } = this.task;
    const isLast = this.slice >= workLimit;
    const receive = this.receiver();
    let isInTime = false;
    const post = (report: Report): void => {
      isInTime = report.answer !== undefined;
      if (isLast || report.answer?.status !== 'unfinished') receive(report);
    };
    runHighs(
      highs,
      { ...this.task, workLimit: Math.min(this.slice, workLimit) },
      post,
      this.context.secondsLeft(),
    );
    this.slice *= SLICE_GROWTH;
    // The run ends at its next look at the clock, so one report must say all.
    if (!isInTime && this.waiting.length > 1)
      this.waiting.push(this.waiting.splice(0).reduce((earlier, later) => ({ ...earlier, ...later })));
  }
}
