import type { Job } from '../../model/plan';
import type { EngineResult, RunHooks } from '../engine';
import type { PlainRequest } from '../study/orders';

/** Workers that take any number of runs at once, each as soon as one is free: threads, or a queue's machines. */
export interface RunPool {
  /** Runs with the same `job` object share its compiled formulas. */
  search(job: Job, request: PlainRequest, hooks: RunHooks): Promise<EngineResult>;
}

/** For a run that was stopped while it waited for a worker. */
export function unbegunResult(): EngineResult {
  return { stop: 'stopped', evaluations: 0, failures: 0, seconds: 0, history: [] };
}
