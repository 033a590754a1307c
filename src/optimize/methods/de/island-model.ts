import { createRandom, randomIndex, shuffled, type Random } from '../../random';
import { RunClock } from '../../run/run-clock';
import { RunControl } from '../../run/run-control';
import type {
  Progress,
  SearchHooks,
  SearchIsland,
  SearchRequest,
  SearchResult,
} from '../../run/search-request';
import { fractionDone, type StopReason } from '../../run/stop-rules';
import { withDefaults } from '../../settings';
import type { Member } from '../../space/members';
import type { Island } from './island';
import { IslandTally } from './island-tally';
import type { DeSettings } from './settings';

/** Where one island ends for such a reason, the whole run does. */
const DECISIVE: StopReason[] = ['reach', 'met', 'unbounded'];

/** The size of one of `count` parts that differ by one at most. */
function shareOf(total: number, count: number, index: number): number {
  return Math.floor(total / count) + Number(index < total % count);
}

/**
 * Izzo and Markót's distributed DE (2005, section 2): random sub-populations evolve apart, and return to the main
 * population. Here all return before any is dealt again, and each is a run with its own seed and budget, so the
 * result is the same wherever and in whatever order they evolve.
 */
export class IslandModel {
  private readonly settings: DeSettings;
  private readonly random: Random;
  private readonly tally: IslandTally;
  private readonly clock: RunClock;
  /** Follows the user's wishes, and also stops the islands when time is up. */
  private readonly control = new RunControl();
  private population: Member[] = [];
  private generation = 0;
  /** Whether any island has come back since the last exchange. */
  private hasReturned = false;

  constructor(
    private readonly request: SearchRequest,
    private readonly hooks: SearchHooks,
    /** For an island in this thread, where the hooks know no other place. */
    private readonly searchHere: SearchIsland,
  ) {
    const { problem, method, settings = {}, limits = {}, seed, generator } = request;
    this.clock = new RunClock(limits, hooks, this.control);
    this.settings = withDefaults(method.settings, settings, problem.variables.length) as DeSettings;
    this.random = createRandom(seed, generator);
    this.tally = new IslandTally(problem);
  }

  async complete(): Promise<SearchResult> {
    const { control = new RunControl() } = this.hooks;
    this.control.set(control.state);
    const unsubscribe = control.subscribe((state) => this.control.set(state));
    try {
      let stop: StopReason | undefined;
      while (!stop) stop = (await this.evolveApart(this.deal())) ?? this.reasonToEnd();
      return { ...this.progress(), stop, firstFailure: this.tally.firstFailure };
    } finally {
      unsubscribe();
    }
  }

  private deal(): Island[] {
    const { islands, population, exchange, generations } = this.settings;
    const members = shuffled(this.random, this.population);
    return Array.from({ length: islands }, (_, index) => ({
      seed: randomIndex(this.random, 2 ** 31),
      size: shareOf(population, islands, index),
      members: members.filter((_, place) => place % islands === index),
      firstGeneration: this.generation + 1,
      lastGeneration: Math.min(generations, this.generation + exchange),
    }));
  }

  private async evolveApart(islands: Island[]): Promise<StopReason | undefined> {
    const { maxEvaluations, maxSeconds, reach } = this.request.limits ?? {};
    const secondsLeft = maxSeconds && this.clock.secondsLeft;
    const left = maxEvaluations && maxEvaluations - this.tally.evaluations;
    // An island with no evaluations to spend keeps its members.
    const orders = islands.slice(0, left).map((island, index) => ({
      island,
      limits: {
        reach,
        maxSeconds: secondsLeft,
        maxEvaluations: left && shareOf(left, islands.length, index),
      },
      resume: this.generation === 0 && index === 0 ? this.request.resume : undefined,
    }));
    const hooks = {
      control: this.control,
      onProgress: this.report,
      onPause: (island: Progress) => this.clock.sitOutPause(this.progress(island)),
    };
    const { searchIsland } = this.hooks;
    this.hasReturned = false;
    const search = (order: (typeof orders)[number]): Promise<SearchResult> =>
      (searchIsland ?? this.searchHere)(order, hooks).finally(() => (this.hasReturned = true));
    const elsewhere = searchIsland && (await Promise.all(orders.map(search)));
    const stops: StopReason[] = [];
    for (const [index, order] of orders.entries()) {
      if (!elsewhere && index > 0 && this.control.state === 'stopped') break;
      const result = elsewhere?.[index] ?? (await search(order));
      this.tally.add(result);
      islands[index] = result.island ?? order.island;
      this.generation = Math.max(this.generation, result.generation ?? 0);
      if (DECISIVE.includes(result.stop)) return result.stop;
      stops.push(result.stop);
    }
    this.population = islands.flatMap(({ members }) => members);
    return !this.tally.leader.best && stops.includes('stalled') ? 'stalled' : undefined;
  }

  private reasonToEnd(): StopReason | undefined {
    const { limits, stopWhen } = this.request;
    if (this.tally.evaluations >= (limits?.maxEvaluations ?? Infinity)) return 'max-evals';
    if (this.clock.isTimeUp) return 'max-time';
    if (this.control.state === 'stopped') return 'stopped';
    if (stopWhen?.holds(this.tally.facts(this.population, this.clock.seconds))) return 'formula';
    return this.generation >= this.settings.generations ? 'generations' : undefined;
  }

  private readonly report = (island: Progress): void => {
    // The first islands end by their own limits, which loses less than a stop. Others began late, with no time left.
    if (this.hasReturned && this.clock.isTimeUp) this.control.stop();
    this.clock.reportIfDue(() => this.progress(island));
  };

  /** `underWay` is that of an island which has not returned yet. */
  private progress(underWay?: Progress): Progress {
    const { tally, settings, generation } = this;
    const used = {
      evaluations: tally.evaluations + (underWay?.evaluations ?? 0),
      seconds: this.clock.seconds,
    };
    const ofLimits = fractionDone(this.request.limits ?? {}, undefined, used) ?? 0;
    return {
      ...used,
      ...tally.leader,
      ...(underWay && tally.isImprovedBy(underWay) && { best: underWay.best }),
      failures: tally.failures + (underWay?.failures ?? 0),
      generation,
      generations: settings.generations,
      fraction: Math.max(ofLimits, generation / settings.generations),
      history: tally.history.list(),
    };
  }
}
