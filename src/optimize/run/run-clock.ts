import type { RunControl } from './run-control';
import type { Progress, SearchHooks } from './search-request';
import type { Limits } from './stop-rules';
import { Stopwatch } from './stopwatch';

const SECONDS_BETWEEN_REPORTS = 0.1;

/** All that a run does by the clock: it keeps the time limit, reports its progress, and leaves out its pauses. */
export class RunClock {
  private readonly stopwatch = new Stopwatch();
  private nextReportAt = 0;

  constructor(
    private readonly limits: Limits,
    private readonly hooks: SearchHooks,
    private readonly control: RunControl,
  ) {}

  get seconds(): number {
    return this.stopwatch.seconds;
  }

  /** Infinite with no limit. */
  get secondsLeft(): number {
    return (this.limits.maxSeconds ?? Infinity) - this.seconds;
  }

  get isTimeUp(): boolean {
    return this.secondsLeft <= 0;
  }

  /** True where it was due. */
  reportIfDue(progress: () => Progress): boolean {
    const { seconds } = this;
    if (seconds < this.nextReportAt) return false;
    this.nextReportAt = seconds + SECONDS_BETWEEN_REPORTS;
    this.hooks.onProgress?.(progress());
    return true;
  }

  sitOutPause(progress: Progress): Promise<void> {
    return this.stopwatch.excluding(() => this.control.sitOutPause(() => this.hooks.onPause?.(progress)));
  }
}
