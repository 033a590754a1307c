import type { ModelKind } from '../optimize/run/model-kind';
import type { SearchHooks } from '../optimize/run/search-request';
import type { Engine } from './engine';
import type { EvaluatorChoice } from './outcome';
import type { TrialSession } from './recovery/trial-session';
import type { WaitListener } from './recovery/retry-policy';

export interface StudyProgress {
  finished: number;
  total: number;
  /** That of the run whose progress is being reported. */
  scenario: string;
  /** Going by the runs that have finished. */
  secondsLeft?: number;
}

/** How far the work before a search in Excel has come. */
export interface CheckProgress {
  step: string;
  fraction?: number;
}

export interface SolveOptions extends Pick<SearchHooks, 'control' | 'onProgress' | 'onPause'> {
  /** Where compiled formulas run; in this thread unless given. */
  openEngine?: () => Promise<Engine>;
  /** How many engines may share a study's runs; one unless given. */
  workers?: number;
  onCheck?: (progress: CheckProgress) => void;
  /** Called as the search begins, and again if it has to go on through Excel. */
  onEvaluator?: (choice: EvaluatorChoice) => void;
  /** Called before a search on compiled formulas. The kind is worked out only where this is given. */
  onModelKind?: (kind: ModelKind) => void;
  /** Called when a run begins or ends. */
  onRun?: (progress: StudyProgress) => void;
  /** Called when a wait for Excel begins, and with undefined when it ends. */
  onWait?: WaitListener;
  /** Takes over a live workbook's session, and the duty to close it. Otherwise the answer is kept at once. */
  onSession?: (session: TrialSession) => void;
}

export type RunContext = SolveOptions & Required<Pick<SolveOptions, 'control' | 'openEngine' | 'workers'>>;
