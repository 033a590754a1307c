import type { Candidate } from '../candidate';
import type { SearchContext } from '../method';
import type { Point } from '../problem';
import type { WaitingSteps } from '../steps';
import { OPERATIONS_PER_EVALUATION } from '../work';
import type { Tally } from './tally';

const OPERATIONS_PER_STEP = 1e3;

/** A search or a prover, taken one step at a time, with the work that it has done. */
export class Party<Result> {
  /** Set when its steps have ended. */
  result?: Result;
  private charged = 0;
  private next?: Point[] | Promise<unknown>;

  constructor(
    private readonly steps: WaitingSteps<Result>,
    private readonly context: Pick<SearchContext, 'work'>,
    private readonly tally: Tally,
  ) {}

  get work(): number {
    return this.charged + this.context.work.operations;
  }

  /** Hands over the candidates that it asked for last, and lets it run on to its next request. */
  resume(candidates: Candidate[]): void {
    const step = this.steps.next(candidates);
    if (step.done) this.result = step.value;
    else this.next = step.value;
  }

  /** Lets it run up to its first batch. */
  *begin(): WaitingSteps<void> {
    if (!this.next) this.resume([]);
    yield* this.waitOut();
  }

  /** Serves one batch. Waits come and go with the machine's speed, so they never end a step. */
  *step(): WaitingSteps<void> {
    yield* this.begin();
    if (this.result !== undefined) return;
    const before = this.tally.trials;
    this.resume(yield this.next!);
    this.charged += OPERATIONS_PER_STEP + OPERATIONS_PER_EVALUATION * (this.tally.trials - before);
    yield* this.waitOut();
  }

  close(): void {
    this.steps.return(undefined as Result);
  }

  private *waitOut(): WaitingSteps<void> {
    while (this.result === undefined && !Array.isArray(this.next)) this.resume(yield this.next!);
  }
}
