import { availableParallelism } from 'node:os';
import type { Plan } from '../model/plan';
import type { QueueAddress } from '../node/queue/address';
import type { QueueListener } from '../node/queue/queue-pool';
import type { Installation } from './installation';
import { hasIslands } from '../optimize/methods/de/island';
import { RunControl } from '../optimize/run/run-control';
import { openEngineInThisThread } from '../solve/local-engine';
import type { RunContext } from '../solve/options';
import { ProgressBar } from './output/progress-bar';
import { tellMessage, type Terminal } from './terminal';

/** So many runs wait in a queue at the least, so that machines which join later find work. */
const LEAST_QUEUED = 256;

/** Where the flags say that runs are to be made. */
export interface Workforce extends Installation {
  workers?: number;
  queue?: QueueAddress;
}

interface Workload {
  runCount: number;
  plans: Plan[];
}

type Engines = Pick<RunContext, 'workers' | 'openEngine'> & { close?: () => void | Promise<void> };

async function localEngines({ runCount, plans }: Workload, workforce: Workforce): Promise<Engines> {
  const { workers = availableParallelism(), openEngine, startHighs } = workforce;
  if (openEngine && runCount < workers && plans.some(hasIslands)) {
    const pool = new (await import('../solve/pool/engine-pool')).EnginePool(openEngine, workers);
    const { pooledEngines } = await import('../solve/pool/pooled-engine');
    return {
      workers,
      openEngine: pooledEngines({ pool, sharesIslands: true, startHighs }),
      close: () => pool.close(),
    };
  }
  if (openEngine && workers > 1 && runCount > 1) return { workers, openEngine };
  return { workers: 1, openEngine: () => openEngineInThisThread(startHighs) };
}

async function queueEngines(
  { runCount }: Workload,
  workforce: Workforce,
  queue: QueueAddress,
  listener: QueueListener,
): Promise<Engines> {
  const { exactVersion } = await import('../node/queue/exact-version');
  const { QueuePool } = await import('../node/queue/queue-pool');
  const { pooledEngines } = await import('../solve/pool/pooled-engine');
  const pool = await QueuePool.open(queue, exactVersion(workforce.packageRoot), listener);
  const { threads } = pool.workers;
  const sharesIslands = runCount === 1 || runCount < threads;
  return {
    workers: workforce.workers ?? Math.max(LEAST_QUEUED, 2 * threads),
    openEngine: pooledEngines({ pool, sharesIslands, startHighs: workforce.startHighs }),
    close: () => pool.close(),
  };
}

/**
 * Does a study's or a sweep's `work` on threads or on the queue, until it is done or Ctrl-C stops it. A queue that
 * fails midway stops it in the same way, so that the finished runs are kept; `failure` then says why.
 */
export async function runOnWorkers<Result>(
  workload: Workload,
  workforce: Workforce,
  terminal: Terminal,
  work: (
    context: Pick<RunContext, 'control' | 'workers' | 'openEngine'>,
    bar: ProgressBar,
  ) => Promise<Result>,
): Promise<{ result: Result; failure?: string }> {
  const control = new RunControl();
  const bar = new ProgressBar(terminal);
  let failure: string | undefined;
  const listener: QueueListener = {
    onNotice(notice) {
      bar.clear();
      tellMessage(terminal, notice);
    },
    onFailure(reason) {
      if (control.state !== 'stopped') failure = `${reason} The runs that had not finished were stopped.`;
      control.stop();
    },
  };
  const { close, ...engines } = await (workforce.queue
    ? queueEngines(workload, workforce, workforce.queue, listener)
    : localEngines(workload, workforce));
  const stopListening = terminal.onInterrupt(() => control.stop());
  try {
    const result = await work({ control, ...engines }, bar);
    return { result, failure };
  } finally {
    // After an error, other runs are still under way.
    control.stop();
    await close?.();
    stopListening();
    bar.clear();
  }
}
