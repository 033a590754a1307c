import { bestOf, type Candidate } from '../../optimize/candidate';
import type { Progress } from '../../optimize/run/search-request';
import type { EngineResult } from '../engine';
import type { SolveOptions } from '../options';
import type { Order } from './orders';

/** A run's first report has nothing to show, so until then the run before it stays on view. */
const SECONDS_BEFORE_SHOWING = 0.05;

/** Makes one stream of progress out of runs that overlap: that of the earliest, with the best point of all. */
export class StudyReporter {
  private readonly underWay = new Set<number>();
  private best?: Candidate;
  private finished = 0;
  private secondsOfFinished = 0;

  constructor(
    private readonly orders: Order[],
    private readonly runnerCount: number,
    private readonly listeners: Pick<SolveOptions, 'onProgress' | 'onRun'>,
  ) {}

  withStudyBest(progress: Progress): Progress {
    const known = [progress.best, this.best].filter((candidate) => candidate !== undefined);
    // A run's own word on its best point stands, since it may prefer a cleaner one.
    if (this.orders.length > 1 && known.length > 0) this.best = bestOf(known);
    return { ...progress, best: this.best ?? progress.best };
  }

  begin(index: number): void {
    this.underWay.add(index);
    this.tellCounts();
  }

  advance(index: number, progress: Progress): void {
    const shown = this.withStudyBest(progress);
    const isTooEarly = index > 0 && progress.seconds < SECONDS_BEFORE_SHOWING;
    if (index === this.earliest() && !isTooEarly) this.listeners.onProgress?.(shown);
  }

  end(index: number, result: EngineResult): void {
    const shown = this.withStudyBest(result);
    if (result.stop !== 'stopped') {
      this.finished++;
      this.secondsOfFinished += result.seconds;
    }
    const wasShown = index === this.earliest();
    this.underWay.delete(index);
    this.tellCounts();
    if (wasShown && this.orders.length > 1) this.listeners.onProgress?.(shown);
  }

  private earliest(): number {
    return Math.min(...this.underWay, this.orders.length - 1);
  }

  private tellCounts(): void {
    const { finished, orders } = this;
    const secondsEach = finished > 0 ? this.secondsOfFinished / finished : undefined;
    this.listeners.onRun?.({
      finished,
      total: orders.length,
      scenario: orders[this.earliest()].plan.scenario,
      secondsLeft: secondsEach && secondsEach * Math.ceil((orders.length - finished) / this.runnerCount),
    });
  }
}
