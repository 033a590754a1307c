import type { Candidate } from '../candidate';
import type { DirectEvaluator, RemoteEvaluator } from '../evaluator';
import type { Outputs, Point } from '../problem';
import type { RunawayWatch } from '../space/runaway-watch';
import type { ClockStride } from './clock-stride';
import type { SearchRequest } from './search-request';
import { StopWatcher, type Population } from './stop-condition';
import { finishOf, type Finish, type StopReason } from './stop-rules';
import type { Tally } from './tally';

interface Setup {
  tally: Tally;
  watch: RunawayWatch;
  stride: ClockStride;
  population: Population;
  /** A stop formula speaks of a search, and must not cut short a solver that runs before it. */
  isProverAlone(): boolean;
}

/**
 * Evaluates a run's batches, a part at a time, and records each trial. It knows the rules that a trial can end a run
 * by: the evaluation limit, a target that is good enough, and the stop formula.
 */
export class BatchEvaluator {
  /** See `SearchContext`. */
  readonly ineligible = new Set<Point>();
  private readonly maxEvaluations: number;
  private readonly finish: Finish;
  private readonly stopWatcher?: StopWatcher;

  constructor(
    { problem, limits = {}, stopWhen }: SearchRequest,
    private readonly setup: Setup,
  ) {
    this.maxEvaluations = limits.maxEvaluations ?? Infinity;
    this.finish = finishOf(problem, limits);
    this.stopWatcher = stopWhen && new StopWatcher(stopWhen, problem.goals, setup.population);
  }

  /** Adds to `candidates` those of the next points that fit before the clock is read again. */
  evaluateDirectly(evaluator: DirectEvaluator, points: Point[], candidates: Candidate[]): void {
    const allowed = Math.min(this.setup.stride.trialsUntilReading, this.evaluationsLeft());
    const end = Math.min(points.length, candidates.length + allowed);
    while (candidates.length < end && !this.hasFinished() && !this.stopWatcher?.isMet) {
      const point = points[candidates.length];
      candidates.push(this.record(point, evaluator.evaluate(point)));
    }
  }

  /** Adds to `candidates` those of the next points that fit in one round trip. */
  async evaluateRemotely(
    evaluator: RemoteEvaluator,
    points: Point[],
    candidates: Candidate[],
  ): Promise<void> {
    const waiting = Math.min(points.length - candidates.length, this.evaluationsLeft());
    const trips = Math.ceil(waiting / evaluator.batchSize());
    const batch = points.slice(candidates.length, candidates.length + Math.ceil(waiting / trips));
    const outputs = await evaluator.evaluate(batch);
    // What a trip computed beyond a stop formula is dropped, so that a run does not depend on the trips' sizes.
    for (let index = 0; index < batch.length && !this.stopWatcher?.isMet; index++) {
      candidates.push(this.record(batch[index], outputs[index]));
    }
  }

  record(point: Point, outputs: Outputs): Candidate {
    const { ineligible, setup, stopWatcher } = this;
    const { tally } = setup;
    const candidate = tally.record(point, outputs, ineligible.size === 0 || !ineligible.has(point));
    setup.watch.see(point, tally);
    if (stopWatcher && !setup.isProverAlone()) stopWatcher.see(candidate, tally, setup.stride.seconds);
    return candidate;
  }

  /** See `SearchContext`. */
  countEvaluations(count: number): boolean {
    if (count >= this.evaluationsLeft()) return false;
    const watcher = this.setup.isProverAlone() ? undefined : this.stopWatcher;
    this.setup.tally.evaluations += watcher?.pass(count) ?? count;
    return !watcher?.isMet;
  }

  /** Between batches, when the method has chosen its survivors. */
  takeCensus(): void {
    this.stopWatcher?.takeCensus();
  }

  reasonToEnd(): StopReason | undefined {
    if (this.hasFinished()) return this.finish.reason;
    if (this.stopWatcher?.isMet) return 'formula';
    return this.evaluationsLeft() <= 0 ? 'max-evals' : undefined;
  }

  hasFinished(): boolean {
    const { best } = this.setup.tally;
    return best !== undefined && best.objective <= this.finish.objective && best.violation === 0;
  }

  evaluationsLeft(): number {
    return this.maxEvaluations - this.setup.tally.evaluations;
  }
}
