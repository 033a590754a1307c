import type { Candidate } from './candidate';
import type { Point, Problem } from './problem';
import type { Random } from './random';
import type { Refusal } from './refusal';
import type { Setting, SettingValues } from './settings';
import type { SearchSpace } from './space/search-space';
import type { Steps } from './steps';
import type { Population } from './run/stop-condition';
import type { Work } from './work';

/** Why a method ended by itself. */
export type MethodStop =
  | 'generations'
  /** Restarts keep agreeing. */
  | 'converged'
  /** No gain for a long time. */
  | 'stalled'
  /** The target still improves without limit at enormous values. */
  | 'unbounded'
  /** Nothing could be better. */
  | 'met'
  | 'cooled'
  /** No box can be split, or there is no room for more. */
  | 'divided'
  | 'neighbourhoods';

/**
 * A method never calls the model. It yields a batch of points and receives them evaluated, in the
 * same order, so it runs alike on Excel's recalculation and on compiled formulas. An empty batch
 * lets the run loop look at the clock and the user's wishes during long arithmetic.
 */
export type Search = Steps<MethodStop>;

/** What a method says of its own progress. It writes here; the run loop reads. */
export interface MethodStatus {
  generation?: number;
  generations?: number;
  /** Where the method knows beforehand how many points it will ask for. */
  plannedEvaluations?: number;
  /** Independent starts that have been followed to their end. */
  restarts?: number;
  /** How many of them ended at the best value. */
  agreeingRestarts?: number;
  /**
   * Variables with a missing bound whose best value may be running away, by index. The run loop
   * works them out for every method, and adds those that the method names.
   */
  runaway?: number[];
  /** With several targets: the feasible points that no other beats in all of them, by the first target. */
  front?: Candidate[];
}

export interface SearchContext {
  problem: Problem;
  random: Random;
  status: MethodStatus;
  space: SearchSpace;
  population: Population;
  /** A round trip costs far more than a point, so wide batches are nearly free. */
  remote: boolean;
  /** The user gave an evaluation or time limit, and wants it spent. */
  budgeted: boolean;
  /** The method's own arithmetic. */
  work: Work;
  /**
   * Counts what is computed from the formulas without a trial, such as a gradient, as so many evaluations.
   * Where that would leave none for a trial it counts nothing and is false, and the work must not be done.
   */
  countEvaluations(count: number): boolean;
  /** Points that are evaluated only to learn something, and may not become the answer. */
  ineligible: Set<Point>;
  /** A good point from a prover. A method that can use it takes it away. */
  hint?: Candidate;
  /** Makes a feasible candidate the answer for as long as no other beats it by more than `margin`. */
  prefer(candidate: Candidate, margin: number): void;
}

export interface Method {
  /** As in `--method`. */
  name: string;
  title: string;
  settings: Setting[];
  /** It needs `problem.structure` for its constraints, whichever evaluator computes the points. */
  readsStructure?: boolean;
  /** Provers work beside it, where the formulas allow. */
  seeksProof?: boolean;
  refuse(problem: Problem, settings: SettingValues): Refusal | undefined;
  /** `settings` has a valid value for each of the method's settings. */
  search(context: SearchContext, settings: SettingValues): Search;
}
