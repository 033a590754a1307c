import type { RunClock } from './run-clock';
import type { Tally } from './tally';

const SECONDS_BETWEEN_READINGS = 0.002;

/** How many direct evaluations may pass between readings of the clock, which costs as much as a small model. */
export class ClockStride {
  /** At the last reading. */
  seconds = 0;
  private trials = 0;
  private stride = 1;

  constructor(
    private readonly clock: RunClock,
    private readonly tally: Tally,
  ) {}

  get trialsUntilReading(): number {
    return this.trials + this.stride - this.tally.trials;
  }

  read(): void {
    const { seconds } = this.clock;
    const isEarly = seconds - this.seconds < SECONDS_BETWEEN_READINGS;
    if (!isEarly) this.stride = Math.ceil(this.stride / 2);
    else if (this.trialsUntilReading <= 0) this.stride *= 2;
    this.trials = this.tally.trials;
    this.seconds = seconds;
  }
}
