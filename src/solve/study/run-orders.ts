import type { Job } from '../../model/plan';
import type { Progress } from '../../optimize/run/search-request';
import { searchInEngine, type Engine, type EngineResult, type RunHooks } from '../engine';
import type { RunContext } from '../options';
import { joinProgress, joinResults } from './join-results';
import { plainRequestOf, type Order, type PlainRequest } from './orders';
import { StudyReporter } from './study-reporter';

/** Something that makes one run at a time. */
export type Runner = (request: PlainRequest, hooks: RunHooks) => Promise<EngineResult>;

export interface Done extends Order {
  result: EngineResult;
}

/**
 * Shares the runs among the runners. A run depends on its seed alone, so the results do not depend on
 * the number of runners. They come in the orders' order; after a stop, those never begun are missing.
 */
export async function runOrders(orders: Order[], runners: Runner[], context: RunContext): Promise<Done[]> {
  const { control, onPause } = context;
  const reporter = new StudyReporter(orders, runners.length, context);
  const done: Done[] = [];
  let [next, pauseTold] = [0, false];
  const unsubscribe = control.subscribe(() => (pauseTold = false));

  async function work(runner: Runner): Promise<void> {
    while (next < orders.length && (next === 0 || control.state !== 'stopped')) {
      const index = next++;
      reporter.begin(index);
      const { earlier, isProofUnlimited } = orders[index];
      const whole = (progress: Progress): Progress => (earlier ? joinProgress(earlier, progress) : progress);
      const own = await runner(plainRequestOf(orders[index]), {
        control,
        onProgress: (progress) => reporter.advance(index, whole(progress)),
        async onPause(progress) {
          if (pauseTold) return;
          pauseTold = true;
          await onPause?.(reporter.withStudyBest(whole(progress)));
        },
      });
      const result = earlier ? { ...joinResults(earlier, own), wasKeptProving: isProofUnlimited } : own;
      done[index] = { ...orders[index], result };
      reporter.end(index, result);
    }
  }

  try {
    await Promise.all(runners.map(work));
    return done;
  } finally {
    unsubscribe();
  }
}

/** On `first`, which has the job loaded, and on more engines, up to one for each order and `workers` in all. */
export async function runOnEngines(
  orders: Order[],
  first: Engine,
  job: Job,
  context: RunContext,
): Promise<Done[]> {
  if (context.onModelKind) context.onModelKind(await first.classify(orders[0].plan.problem));
  const openOne = async (): Promise<Engine> => {
    const engine = await context.openEngine();
    await engine.load(job);
    return engine;
  };
  const opening = Array.from({ length: Math.min(context.workers, orders.length) - 1 }, openOne);
  // A worker that cannot start only makes the study slower.
  const others = (await Promise.allSettled(opening)).flatMap((opened) =>
    opened.status === 'fulfilled' ? opened.value : [],
  );
  try {
    const runners = [first, ...others].map(
      (engine): Runner =>
        (request, hooks) =>
          searchInEngine(engine, request, hooks),
    );
    return await runOrders(orders, runners, context);
  } finally {
    for (const engine of others) engine.close();
  }
}
