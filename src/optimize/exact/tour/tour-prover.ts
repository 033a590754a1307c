import { OPERATIONS_PER_SECOND, type Prover, type ProverContext, unproved, type Verdict } from '../../prover';
import { DEFAULT_GAP } from '../../run/gap';
import { awaited, evaluateOne, type Steps, type WaitingSteps } from '../../steps';
import { loadHighs } from '../highs/run-highs';
import { canLoadHighs } from '../program/solve-program';
import { BranchAndCut } from './branch-and-cut';
import { IteratedThreeOpt } from './iterated-three-opt';
import { Network } from './network';
import { SPELLING_ERROR, type Tour } from './recognize-tour';

/** The work of the kicks between two yields. */
const KICKING_STEP = 0.003 * OPERATIONS_PER_SECOND;
/** Kicks without a gain, for each vertex, after which the proof starts, and after which it gets most of the work. */
const IDLE_KICKS = { beforeProof: 5, beforeRest: 100 };
/** The kicks' work for each unit of the proof's, before and after that. */
const KICKING_SHARE = { gaining: 1, resting: 0.2 };
/** Where huge distances cancel, the rounding may be more than this share of the bound, and then lowers it. */
const COARSEST_ACCURACY = 1e-9;

class TourProof {
  private readonly network: Network;
  private readonly search: IteratedThreeOpt;
  private shownLength = Infinity;

  constructor(
    private readonly context: ProverContext,
    private readonly tour: Tour,
  ) {
    this.network = new Network(tour);
    this.search = new IteratedThreeOpt(this.network, context.random, context.work);
  }

  *prove(): WaitingSteps<Verdict> {
    const { context, network, search } = this;
    // The user's own order comes first, and so stays where no other is shorter.
    yield* evaluateOne(context.space.anchor);
    yield* this.show();
    yield* this.kickUntilIdle(IDLE_KICKS.beforeProof);
    if (search.bestLength === 0) return this.conclude(0);
    if (!(yield* canLoadHighs())) {
      yield* this.kickUntilIdle(IDLE_KICKS.beforeRest);
      return unproved('no-webassembly');
    }
    const tree = new BranchAndCut(yield* awaited(loadHighs()), network, search, context.work);
    try {
      const steps = tree.explore();
      for (let owed = 0, isDone = false; !isDone;) {
        const before = context.work.operations;
        isDone = steps.next([]).done === true;
        yield* this.show();
        this.raiseBound(tree.bound);
        const isResting = search.idleKicks > IDLE_KICKS.beforeRest * network.size;
        owed += (context.work.operations - before) * KICKING_SHARE[isResting ? 'resting' : 'gaining'];
        for (; owed > KICKING_STEP && !isDone; owed -= KICKING_STEP) yield* this.kick();
      }
      return this.conclude(tree.bound);
    } finally {
      tree.close();
    }
  }

  private *kickUntilIdle(kicksPerVertex: number): Steps<void> {
    while (this.search.idleKicks < kicksPerVertex * this.network.size) yield* this.kick();
  }

  private *kick(): Steps<void> {
    const { work } = this.context;
    for (const end = work.operations + KICKING_STEP; work.operations < end;) this.search.kick();
    yield* this.show();
  }

  /** Has a new best cycle computed through the real formulas. */
  private *show(): Steps<void> {
    const { search } = this;
    const isNew = search.bestLength < this.shownLength;
    const point = isNew ? this.tour.pointOf(this.network.stopsOf(search.best)) : undefined;
    this.shownLength = search.bestLength;
    yield point ? [point] : [];
  }

  private raiseBound(length: number): void {
    const { offset, penalty, size } = this.network;
    if (length > penalty / 2) return;
    const bound = offset + length;
    const rounding = (SPELLING_ERROR + size * Number.EPSILON) * (length + Math.abs(offset));
    const error = this.network.toleranceAt(length) + rounding;
    const accuracy = Math.min(error, COARSEST_ACCURACY * Math.max(1, Math.abs(bound)));
    this.context.raiseBound(bound - (error - accuracy), accuracy);
  }

  private conclude(bound: number): Verdict {
    this.raiseBound(bound);
    // Every tour has a forbidden leg. The search will tell errors from broken constraints, and find the nearest miss.
    if (bound > this.network.penalty / 2) return { kind: 'unproved' };
    if (bound < this.search.bestLength) return unproved('numbers');
    return { kind: 'optimal' };
  }
}

/** Finds a short tour from its table of distances, and proves it. The search could add nothing, so it waits. */
export function tourProver(tour: Tour): Prover {
  return {
    defaultGap: DEFAULT_GAP.linear,
    effort: 30 * OPERATIONS_PER_SECOND,
    patience: 10 * OPERATIONS_PER_SECOND,
    runsAlone: true,
    grounds: 'The model is a tour, so branch and cut on its table of distances solved it exactly.',
    prove: (context) => new TourProof(context, tour).prove(),
  };
}
