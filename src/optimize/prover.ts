import type { Candidate } from './candidate';
import type { StartThread } from './exact/highs/highs-task';
import type { SearchContext } from './method';
import type { Point } from './problem';
import type { Ranges } from './sensitivity/ranges';
import type { WaitingSteps } from './steps';

/** Work is counted in operations, since the clock may not steer a run. A usual machine does about this many a second. */
export const OPERATIONS_PER_SECOND = 1e9;

/** Why there is no proof, as plain data. */
export interface NoProof {
  reason:
    | 'effort'
    /** A feasible point beat the bound. */
    | 'refuted'
    /** The model's own formulas did not bear out the solver's answer. */
    | 'unconfirmed'
    /** `variable` is an integer with so large a factor that the solver's tolerance could hide a better point. */
    | 'big-m'
    /** The numbers are too large, or too unlike in size, for the solver. */
    | 'numbers'
    /** The formulas were translated from another file format, and may not compute what they did there. */
    | 'translation'
    | 'too-large'
    | 'no-webassembly'
    | 'no-lower-bound'
    | 'no-upper-bound'
    /** `node` uses `operation`, which the prover cannot reason about. */
    | 'unsupported';
  variable?: number;
  /** A node of the expression graph. */
  node?: number;
  /** As the user would write it, such as IRR. */
  operation?: string;
}

export interface Prices {
  /**
   * At a minimum or maximum over continuous variables: for each constraint, how much the target
   * rises for each unit that its residual may be above zero. For `a <= b` and `a = b` that is a unit
   * more of `b`; for `a >= b` it is a unit less of `b`.
   */
  shadowPrices?: number[];
  /** Likewise for each variable, for a unit more of the bound that it rests on; 0 between its bounds. */
  reducedCosts?: number[];
  /** For a linear model. `factors` are the variables' in the target, and `costs` says how far they may move. */
  ranges?: Ranges & { factors: number[] };
}

/** How a prover ends. The run checks each claim against the points that it has seen. */
export type Verdict =
  /** The bound is raised as far as it goes. `answer` is shown in place of points that beat it only by the tolerances. */
  | { kind: 'optimal'; answer?: Candidate; prices?: Prices }
  /** `answer` is the nearest miss. */
  | { kind: 'infeasible'; answer?: Candidate }
  /** It counts only once a feasible point has been computed. `runaway` are the variables that go far. */
  | { kind: 'unbounded'; runaway: number[] }
  /** The bound so far stands. With no `why`, the problem is simply not of this prover's kind. */
  | { kind: 'unproved'; why?: NoProof };

export function unproved(reason: NoProof['reason'], variable?: number): Verdict & { kind: 'unproved' } {
  return { kind: 'unproved', why: variable === undefined ? { reason } : { reason, variable } };
}

/**
 * The local solvers run on it as on a search's context; `random`, `status` and `work` are the prover's own.
 * Bounds are on a candidate's `objective`, so less is better whatever the goal.
 */
export interface ProverContext extends SearchContext {
  /** The share of the bound within which an answer is optimal. */
  gap: number;
  /** The run's best candidate, whoever found it. It may be infeasible. */
  best(): Candidate | undefined;
  /** A region whose bound is at least this cannot keep the best candidate from being optimal. Infinite with none. */
  cutoff(): number;
  /**
   * Claims that no feasible point has a lower objective, give or take `accuracy`, the solver's own error.
   * Once that closes the gap the prover is not resumed, so it should compute its answer first.
   * `Bound` explains `isRigorous`.
   */
  raiseBound(bound: number, accuracy?: number, isRigorous?: boolean): void;
  evaluationsLeft(): number;
  /** Keeps one point, which is computed only if the prover is cut short. For when evaluations are scarce. */
  holdBack(point: Point | undefined): void;
  /** Only for ending a call that blocks the thread when the run must end anyway. Nothing may be decided by it. */
  secondsLeft(): number;
  startThread?: StartThread;
}

/**
 * Works on a proof, in turns with the search. Like a search it yields points and receives them evaluated. It adds
 * its arithmetic to `work.operations`, and yields at least an empty batch every few milliseconds' worth. It may
 * be ended at any yield, so it frees what it holds in a `finally`.
 */
export interface Prover {
  /** The gap where the user gives none: see `DEFAULT_GAP`. */
  defaultGap: number;
  /** With no time limit, the operations after which it is given up. */
  effort: number;
  /** With no time limit, it is also given up when the gap has not narrowed for this many, and for half of its work. */
  patience?: number;
  /** Its limits while it is ahead: while the best point is its own, or near the bound. */
  whenAhead?: { effort: number; patience: number };
  /** The search's work for each unit of its own, while it is ahead. Otherwise 1. */
  searchShare?: number;
  /** The search waits until it has ended. */
  runsAlone?: boolean;
  /** It is not tried where this earlier prover has taken the problem on, with or without a proof. */
  standsBackFor?: Prover;
  /** It starts only once the search has polished a first answer, which is often all that is needed. */
  followsSearch?: boolean;
  /**
   * Its points come from local descents, which can take rounding for a gain as a search can, so the target's rounding
   * counts against them. It must not for an exact solver's points: they would no longer close a gap of 0.
   */
  descends?: boolean;
  /** A sentence that tells the user what its proof rests on. */
  grounds?: string;
  prove(context: ProverContext): WaitingSteps<Verdict>;
}
