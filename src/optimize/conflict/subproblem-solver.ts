import { automatic } from '../methods/auto/automatic';
import type { Method, SearchContext } from '../method';
import type { Prover } from '../prover';
import { chooseProvers } from '../run/choose-provers';
import { letEventsIn } from '../run/event-loop';
import type { SearchHooks, SearchResult } from '../run/search-request';
import { runSearch } from '../run/run-search';
import type { Limits } from '../run/stop-rules';
import { Stopwatch } from '../run/stopwatch';
import type { Candidate } from '../candidate';
import { OPERATIONS_PER_EVALUATION } from '../work';
import type { Subproblem } from './subproblems';

/** Setting a run up: in any case, and for each variable, constraint and node. */
const SETUP = { run: 2e6, part: 2e3 };
const EVALUATIONS = { least: 1500, perVariable: 150, most: 15_000 };
/** The most of the work that one subproblem's search or prover may take, so that a hard one leaves some for others. */
const LARGEST_SHARE = 0.2;

/** The same steps, which end with `otherwise` once they are spent. */
function* until<Yielded, Result>(
  isSpent: () => boolean,
  steps: Generator<Yielded, Result, Candidate[]>,
  otherwise: Result,
): Generator<Yielded, Result, Candidate[]> {
  try {
    let step = steps.next();
    while (!step.done && !isSpent()) step = steps.next(yield step.value);
    return step.done ? step.value : otherwise;
  } finally {
    steps.return(otherwise);
  }
}

/** Solves one subproblem after another, as any run is solved, within an amount of work and the user's limits. */
export class SubproblemSolver {
  private work = { left: 0, each: 0 };
  private evaluationsLeft: number;
  private secondsLeft: number;
  /** Of the time between runs. A run times itself, without its pauses. */
  private readonly stopwatch = new Stopwatch();

  constructor(
    private readonly seed: number,
    { maxEvaluations = Infinity, maxSeconds = Infinity }: Limits,
    private readonly hooks: SearchHooks,
  ) {
    this.evaluationsLeft = maxEvaluations;
    this.secondsLeft = maxSeconds;
  }

  get isSpent(): boolean {
    return this.work.left <= 0 || this.isCutShort;
  }

  private get isCutShort(): boolean {
    const isStopped = this.hooks.control?.state === 'stopped';
    return isStopped || this.evaluationsLeft <= 0 || this.stopwatch.seconds >= this.secondsLeft;
  }

  /** The operations that the subproblems from now on may take together. */
  allow(operations: number): void {
    this.work = { left: operations, each: LARGEST_SHARE * operations };
  }

  /** Undefined where the work is spent, or the user's limits or Stop end it. `depth` multiplies the evaluations. */
  async solve({ problem, evaluator }: Subproblem, depth = 1): Promise<SearchResult | undefined> {
    await letEventsIn();
    if (this.isSpent) return undefined;
    const works = new Set<SearchContext['work']>();
    const watch = ({ work }: SearchContext): (() => boolean) => {
      works.add(work);
      return () => work.operations > this.work.each;
    };
    const method: Method = {
      ...automatic,
      search: (context, settings) => until(watch(context), automatic.search(context, settings), 'stalled'),
    };
    const provers = (await chooseProvers(problem, method, evaluator)).map((prover): Prover => ({
      ...prover,
      prove: (context) => until(watch(context), prover.prove(context), { kind: 'unproved' }),
    }));
    const { variables, constraints, formulas } = problem;
    const usual = Math.min(EVALUATIONS.most, EVALUATIONS.least + EVALUATIONS.perVariable * variables.length);
    const limits = {
      maxEvaluations: Math.min(this.evaluationsLeft, depth * usual),
      maxSeconds: this.secondsLeft < Infinity ? this.secondsLeft - this.stopwatch.seconds : undefined,
    };
    let result!: SearchResult;
    await this.stopwatch.excluding(async () => {
      result = await runSearch({ problem, method, provers, limits, seed: this.seed }, evaluator, this.hooks);
    });
    const size = variables.length + constraints.length + (formulas?.graph.nodes.length ?? 0);
    this.work.left -= SETUP.run + SETUP.part * size + OPERATIONS_PER_EVALUATION * result.evaluations;
    for (const { operations } of works) this.work.left -= operations;
    this.evaluationsLeft -= result.evaluations;
    this.secondsLeft -= result.seconds;
    return this.isCutShort && result.stop !== 'proved' && result.stop !== 'met' ? undefined : result;
  }
}
