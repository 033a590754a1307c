import { compare, type Candidate } from '../candidate';
import type { Evaluator } from '../evaluator';
import { OPERATIONS_PER_EVALUATION } from '../work';
import { BatchEvaluator } from './batch-evaluator';
import { ClockStride } from './clock-stride';
import { letEventsIn, waitBriefly } from './event-loop';
import { ProofRecord } from './proof-record';
import { guardedSearch } from './guarded-search';
import type { MethodStatus, Search, SearchContext } from '../method';
import type { Prover } from '../prover';
import { createRandom } from '../random';
import { RunClock } from './run-clock';
import { RunControl } from './run-control';
import { withDefaults } from '../settings';
import { RunawayWatch } from '../space/runaway-watch';
import { SearchSpace } from '../space/search-space';
import type { Population } from './stop-condition';
import { fractionDone, type Limits, type StopReason } from './stop-rules';
import { Tally } from './tally';
import { Turns } from './turns';
import { evaluateOne, type WaitingSteps } from '../steps';
import type { Progress, SearchHooks, SearchRequest, SearchResult } from './search-request';

/** The one loop behind every method and prover. It serves their batches until they or a limit end the run. */
export class Run {
  private readonly tally: Tally;
  private readonly space: SearchSpace;
  private readonly watch: RunawayWatch;
  private readonly limits: Limits;
  private readonly control: RunControl;
  private readonly status: MethodStatus = {};
  private readonly population: Population = {};
  private readonly clock: RunClock;
  private readonly stride: ClockStride;
  private readonly batches: BatchEvaluator;
  private readonly proofs: ProofRecord;
  /** Only where there are provers. */
  private turns?: Turns;
  /** The earlier run's answer. */
  private resumed?: Candidate;

  constructor(
    private readonly request: SearchRequest,
    private readonly hooks: SearchHooks,
  ) {
    this.limits = request.limits ?? {};
    this.control = hooks.control ?? new RunControl();
    this.clock = new RunClock(this.limits, hooks, this.control);
    this.tally = new Tally(request.problem);
    this.proofs = new ProofRecord(request.problem, this.tally);
    this.space = new SearchSpace(request.problem);
    this.watch = new RunawayWatch(this.space);
    this.stride = new ClockStride(this.clock, this.tally);
    const { tally, watch, stride, population } = this;
    const isProverAlone = (): boolean => !!this.turns?.isProverAlone;
    this.batches = new BatchEvaluator(request, { tally, watch, stride, population, isProverAlone });
  }

  async complete(evaluator: Evaluator, provers: Prover[]): Promise<SearchResult> {
    let stop: StopReason;
    try {
      stop = await this.follow(this.afterResuming(this.stepsFor(evaluator, provers)), evaluator);
    } finally {
      this.turns?.dismissProver();
    }
    const heldBack = this.turns?.heldBack;
    if (heldBack && evaluator.kind === 'direct' && this.batches.evaluationsLeft() > 0)
      this.batches.record(heldBack, evaluator.evaluate(heldBack));
    return this.result(stop);
  }

  private *afterResuming(steps: WaitingSteps<StopReason>): WaitingSteps<StopReason> {
    const { point, bound } = this.request.resume ?? {};
    // A bound rests on the formulas, so it stands only where provers may read them.
    if (bound && this.turns) this.proofs.raise(bound, bound.allowedGap, bound.grounds);
    if (point) this.resumed = yield* evaluateOne(point);
    return yield* steps;
  }

  private stepsFor(evaluator: Evaluator, provers: Prover[]): WaitingSteps<StopReason> {
    const { problem, method, settings = {}, gap, isProofUnlimited = false } = this.request;
    const values = withDefaults(method.settings, settings, problem.variables.length);
    const search = (context: SearchContext): Search => guardedSearch(method, values, context, this.tally);
    if (provers.length === 0) return search(this.contextFor(evaluator));
    this.turns = new Turns(this.contextFor(evaluator), search, {
      tally: this.tally,
      record: this.proofs,
      gap,
      isEffortUnlimited: isProofUnlimited || this.limits.maxSeconds !== undefined,
      proverContext: () => ({
        ...this.contextFor(evaluator),
        ...(isProofUnlimited && { budgeted: true }),
        status: {},
        population: {},
        countEvaluations: (count) => this.batches.countEvaluations(count),
        evaluationsLeft: () => this.batches.evaluationsLeft(),
        secondsLeft: () => this.clock.secondsLeft,
        startThread: this.hooks.startThread,
      }),
    });
    return this.turns.steps(provers);
  }

  private async follow(steps: WaitingSteps<StopReason>, evaluator: Evaluator): Promise<StopReason> {
    let step = steps.next();
    while (!step.done) {
      if (!Array.isArray(step.value)) await waitBriefly(step.value);
      const points = Array.isArray(step.value) ? step.value : [];
      const candidates: Candidate[] = [];
      do {
        if (evaluator.kind === 'direct') this.batches.evaluateDirectly(evaluator, points, candidates);
        else if (points.length > 0) await this.batches.evaluateRemotely(evaluator, points, candidates);

        const stop = this.batches.reasonToEnd();
        if (stop && points.length > 0 && candidates.length === points.length)
          this.turns?.showLastBatch(candidates);
        if (stop) return stop;
        const isQuick = evaluator.kind === 'direct' && points.length > 0 && !this.turns?.isProversTurn;
        if (isQuick && this.stride.trialsUntilReading > 0) continue;

        this.stride.read();
        if (this.clock.isTimeUp) return 'max-time';
        if (this.clock.reportIfDue(() => this.progress())) await letEventsIn();
        if (this.control.state === 'paused') await this.clock.sitOutPause(this.progress());
        if (this.control.state === 'stopped') return 'stopped';
      } while (candidates.length < points.length);
      step = steps.next(candidates);
      this.batches.takeCensus();
    }
    return step.value;
  }

  private contextFor(evaluator: Evaluator): SearchContext {
    const work = { operations: 0 };
    return {
      problem: this.request.problem,
      random: createRandom(this.request.seed, this.request.generator),
      population: this.population,
      status: this.status,
      space: this.space,
      remote: evaluator.kind === 'remote',
      budgeted:
        this.limits.maxEvaluations !== undefined ||
        this.limits.maxSeconds !== undefined ||
        this.request.stopWhen?.isBudget === true,
      ineligible: this.batches.ineligible,
      work,
      countEvaluations: (count) => {
        // Where evaluations are what runs out, they are what the searches must share.
        if (this.limits.maxEvaluations !== undefined) work.operations += OPERATIONS_PER_EVALUATION * count;
        return this.batches.countEvaluations(count);
      },
      prefer: (candidate, margin) => this.tally.prefer(candidate, margin),
    };
  }

  private answer(): Candidate | undefined {
    const { best, answer } = this.tally;
    const needsBest =
      this.batches.hasFinished() || (this.proofs.proof === 'optimal' && !this.proofs.covers(answer));
    const chosen = this.proofs.answer ?? (needsBest ? best : answer);
    return chosen && this.resumed && compare(this.resumed, chosen) < 0 ? this.resumed : chosen;
  }

  private progress(): Progress {
    const { evaluations, failures, history } = this.tally;
    const best = this.answer();
    const runaway = this.watch.suspects(best, this.status.runaway);
    const { seconds } = this.clock;
    const fraction = fractionDone(this.limits, this.status.plannedEvaluations, { evaluations, seconds });
    return {
      ...this.status,
      runaway,
      evaluations,
      failures,
      seconds,
      fraction,
      best,
      history: history.list(),
      ...this.proofs.progress(best),
    };
  }

  private result(stop: StopReason): SearchResult {
    const proved = this.proofs.result();
    const { firstFailure } = this.tally;
    const isUnfinished = !proved.proof && this.turns?.hasUnfinishedProver;
    return {
      ...this.progress(),
      ...proved,
      ...(isUnfinished && { unfinishedProof: { bound: this.proofs.provedBound } }),
      stop: proved.proof ? 'proved' : stop,
      firstFailure,
    };
  }
}
