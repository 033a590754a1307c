import type * as threads from 'node:worker_threads';
import type { StartThread } from '../optimize/exact/highs/highs-task';

// In the bundle, webpack supplies Node's Worker. It garbles the call if Worker is imported.
declare const Worker: typeof threads.Worker;

export const startNodeThread: StartThread = (task, onReport, onError) =>
  new Worker(new URL('./highs.worker.ts', import.meta.url), { workerData: task })
    .on('message', onReport)
    .on('error', onError);
