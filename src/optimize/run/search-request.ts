/** What a run is asked, and what it tells. */
import type { Candidate } from '../candidate';
import type { StartThread } from '../exact/highs/highs-task';
import type { BoundProgress, ProofResult, ProvedBound } from './proof-record';
import type { Improvement } from './history';
import type { Method, MethodStatus } from '../method';
import type { Island } from '../methods/de/island';
import type { Point, Problem } from '../problem';
import type { Prover } from '../prover';
import type { GeneratorName } from '../random';
import type { RunControl } from './run-control';
import type { SettingValues } from '../settings';
import type { StopCondition } from './stop-condition';
import type { Limits, StopReason } from './stop-rules';

export interface SearchRequest {
  problem: Problem;
  method: Method;
  /** Those left out take their defaults. */
  settings?: SettingValues;
  seed: number;
  generator?: GeneratorName;
  limits?: Limits;
  stopWhen?: StopCondition;
  /** An answer within this share of the proved bound is optimal. Left out, each prover has its default. */
  gap?: number;
  /** In place of those that `chooseProvers` gives. */
  provers?: Prover[];
  /** Where an earlier run of the same problem ended. This one gives no worse an answer, and no weaker a bound. */
  resume?: { point?: Point; bound?: ProvedBound };
  /** The provers work as if they had a time limit that never comes. The search still ends by itself. */
  isProofUnlimited?: boolean;
  /** Makes this the run of one of DE's islands, up to the next exchange. */
  island?: Island;
}

export interface Progress extends MethodStatus, BoundProgress {
  evaluations: number;
  /** How many of them gave an error. */
  failures: number;
  seconds: number;
  /** From 0 to 1, where the end can be foreseen. */
  fraction?: number;
  best?: Candidate;
  history: Improvement[];
}

export interface SearchResult extends Progress, ProofResult {
  stop: StopReason;
  firstFailure?: Point;
  /** The request's island, evolved. */
  island?: Island;
}

/** Makes an island's run: the whole run's request, with these parts in place of its own and no stop formula. */
export type SearchIsland = (
  parts: Pick<SearchRequest, 'island' | 'limits' | 'resume'>,
  hooks: SearchHooks & { control: RunControl },
) => Promise<SearchResult>;

export interface SearchHooks {
  control?: RunControl;
  onProgress?: (progress: Progress) => void;
  /** Called once a pause has taken effect. The run waits for it before it goes on. */
  onPause?: (progress: Progress) => void | Promise<void>;
  /** Without it, a long solve by HiGHS hears of a stop or a pause only between ever longer slices of work. */
  startThread?: StartThread;
  /** Where DE's islands evolve side by side. Without it they take turns in this thread, to the same result. */
  searchIsland?: SearchIsland;
}
