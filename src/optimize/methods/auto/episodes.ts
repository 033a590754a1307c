import { bestOf, type Candidate } from '../../candidate';
import { stepByModel } from '../../discrete/model-step';
import type { Interval } from '../../../expression/enclosure';
import { clamp, randomPoint } from '../../geometry';
import { cmaEs } from '../../local/cma-es';
import type { Fit } from '../../local/least-squares/fit';
import { LocalSearch } from '../../local/local-search';
import type { SearchContext } from '../../method';
import { logUniform } from '../../random';
import { evaluateOne, type Steps } from '../../steps';
import type { IncumbentTracker } from './incumbent-tracker';
import { coordinateSearch } from './coordinate-search';
import { drawFitStart } from './fit-starts';
import { lShade } from './l-shade';
import { clearOfErrors, drawStart, drawWindow, kick, windowLike } from './starts';

/** The arithmetic that the first branch and bound may take. */
const BRANCHING_OPERATIONS = { direct: 2e7, remote: 2e8 };

/**
 * The kinds of search that Automatic shares its effort among. Each method is one episode, and is true if it
 * gained. `round` counts the earlier episodes of its kind.
 */
export class Episodes {
  private readonly localSearch: LocalSearch;
  /** How far a hop must go to leave the incumbent's basin. */
  private hopRadius = 0.1;

  constructor(
    private readonly context: SearchContext,
    private readonly tracker: IncumbentTracker,
  ) {
    this.localSearch = new LocalSearch(context, { incumbent: () => tracker.incumbent });
  }

  get hasMoves(): boolean {
    return this.localSearch.discrete.moves.length > 0;
  }

  /** The first descent. It leaves out the discrete search, which is long and would keep the other searches waiting. */
  *firstDescent(start: Candidate): Steps<boolean> {
    return yield* this.tracker.update(yield* this.localSearch.descend(start), !this.hasMoves);
  }

  /** The local solver from a random start, or from the best of several. */
  *restart(round: number): Steps<boolean> {
    const { window, isFresh } = this.chooseWindow();
    const starts = yield Array.from({ length: round % 2 === 0 ? 8 : 1 }, () =>
      drawStart(this.context, window),
    );
    const start = bestOf(starts);
    return yield* this.improve(
      starts.length > 1 ? yield* clearOfErrors(this.context, start) : start,
      isFresh,
    );
  }

  /** The local solver from near the incumbent. */
  *hop(round: number): Steps<boolean> {
    const { context, tracker, localSearch } = this;
    if (!tracker.incumbent) return yield* this.restart(round);
    const isAdapting = context.random() < 0.7;
    const radius = isAdapting ? this.hopRadius : logUniform(context.random, 1e-3, 1);
    const start = yield* evaluateOne(
      kick(context, tracker.incumbent.point, radius, localSearch.discrete.moves),
    );
    const descent = yield* localSearch.improve(start);
    if (isAdapting)
      this.hopRadius = clamp(radius * (tracker.matchesIncumbent(descent.candidate) ? 1.3 : 0.85), 1e-4, 0.5);
    return yield* tracker.update(descent, false);
  }

  /** A fit from guessed parameters: in turn a few of the incumbent's, and all. */
  *refit(round: number, fit: Fit): Steps<boolean> {
    const from = round % 3 === 0 ? undefined : this.tracker.incumbent?.point;
    return yield* this.improve(yield* evaluateOne(drawFitStart(this.context, fit, from)), false);
  }

  /** Adaptive DE, with a larger population and a longer life each time. */
  *lShade(round: number): Steps<boolean> {
    const { space, random } = this.context;
    const size = space.variables.length;
    const growth = 1.5 ** Math.min(round, 8);
    const count = Math.round(growth * Math.min(16 + 2 * size, 80));
    const budget = count * growth * (10 + 3 * Math.min(size, 40));
    const { window, isFresh } = this.chooseWindow();
    const places = Array.from({ length: count }, () => randomPoint(window, random));
    return yield* this.improveResultOf(lShade(this.context, places, budget), isFresh);
  }

  /** CMA-ES: in turn close around the incumbent, and wide from anywhere with ever more samples. */
  *cmaEs(round: number): Steps<boolean> {
    const { context, tracker } = this;
    if (round % 2 === 0 && tracker.incumbent) {
      const sigma = logUniform(context.random, 1e-3, 0.1);
      return yield* this.improveResultOf(cmaEs(context, tracker.incumbent, sigma, 1), false);
    }
    const { window, isFresh } = this.chooseWindow();
    const start = yield* evaluateOne(drawStart(context, window));
    return yield* this.improveResultOf(cmaEs(context, start, 0.25, 2 ** ((round >> 1) % 7)), isFresh);
  }

  /** Along each variable in turn from the incumbent, ever more finely. */
  *coordinateSearch(round: number): Steps<boolean> {
    const { context, tracker } = this;
    const from = tracker.incumbent;
    if (!from) return yield* this.restart(round);
    const samples = Math.round(logUniform(context.random, 20, Math.min(200, 30 + 10 * round)));
    const found = yield* coordinateSearch(context, from, this.chooseWindow().window, samples);
    return found !== from && (yield* this.improve(found, false));
  }

  /** Late acceptance over the discrete variables from a random start, with a longer memory each time. */
  *lateAcceptance(round: number): Steps<boolean> {
    const { context, localSearch } = this;
    const { window, isFresh } = this.chooseWindow();
    const { candidate } = yield* localSearch.descend(yield* evaluateOne(drawStart(context, window)));
    const memory = Math.min(5 * 2 ** (round % 12), 20 * context.space.variables.length);
    return yield* this.improveResultOf(
      localSearch.discrete.search(candidate, context.remote ? 1 : memory),
      isFresh,
    );
  }

  /** Branch and bound on a linear model: in turn around the incumbent and around a random start. */
  *branchAndBound(round: number): Steps<boolean> {
    const { context, tracker } = this;
    const own = round % 2 === 0 ? tracker.incumbent : undefined;
    const start = own ?? (yield* evaluateOne(drawStart(context, drawWindow(context))));
    const operations =
      BRANCHING_OPERATIONS[context.remote ? 'remote' : 'direct'] * 1.5 ** Math.min(round, 10);
    const candidate = yield* stepByModel(context, start, operations);
    return (
      candidate !== start && (yield* tracker.update({ candidate, end: 'stuck', toleranceGain: 0 }, !own))
    );
  }

  /** Takes a point to its local optimum, and offers that to the tracker. */
  *improve(start: Candidate, isFresh: boolean): Steps<boolean> {
    return yield* this.tracker.update(yield* this.localSearch.improve(start), isFresh);
  }

  private *improveResultOf(search: Steps<Candidate>, isFresh: boolean): Steps<boolean> {
    return yield* this.tracker.update(yield* this.localSearch.improveResultOf(search), isFresh);
  }

  /** A window that owes its scale to the incumbent often suits better, but a search from it is not independent. */
  private chooseWindow(): { window: Interval[]; isFresh: boolean } {
    const { context } = this;
    const { incumbent } = this.tracker;
    return incumbent && context.space.unscaled.length > 0 && context.random() < 0.4
      ? { window: windowLike(context, incumbent.point), isFresh: false }
      : { window: drawWindow(context), isFresh: true };
  }
}
