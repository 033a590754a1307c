import type { Job } from '../../model/plan';
import type { StartThread } from '../../optimize/exact/highs/highs-task';
import { hasIslands } from '../../optimize/methods/de/island';
import { CompiledEngine, type LoadedModel } from '../compiled-engine';
import type { Engine, EngineListener, EngineResult, Loaded } from '../engine';
import type { PlainRequest } from '../study/orders';
import { measure } from '../uncertainty/measure';
import type { RunPool } from './run-pool';

interface Pooling {
  pool: RunPool;
  /** Where the runs are too few to occupy the pool: DE's islands go to it one by one. */
  sharesIslands: boolean;
  startHighs?: StartThread;
}

/** What a study's or a sweep's hundreds of engines have in common. */
interface Shared {
  models: WeakMap<Job, LoadedModel | undefined>;
  /** Of the first model that compiled. A sweep's others have the same formulas. */
  accepted?: Loaded;
}

/** Leaves its searches to a pool. The rest is done in this thread, which compiles a model only where it must. */
class PooledEngine extends CompiledEngine {
  private job?: Job;

  constructor(
    private readonly pooling: Pooling,
    private readonly shared: Shared,
  ) {
    super(pooling.startHighs);
  }

  protected override get current(): LoadedModel {
    if (!this.loaded && this.job) this.compile(this.job);
    return super.current;
  }

  override load(job: Job): Loaded {
    this.job = job;
    this.loaded = this.shared.models.get(job);
    return this.shared.accepted ?? this.compile(job);
  }

  override async search(request: PlainRequest, listener: EngineListener): Promise<EngineResult> {
    const { pool, sharesIslands } = this.pooling;
    const job = this.job!;
    if (sharesIslands && hasIslands(request)) {
      return super.search(request, listener, (parts, hooks) =>
        pool.search(job, { ...request, ...parts, stopFormula: undefined }, hooks),
      );
    }
    const result = await pool.search(job, request, {
      control: this.control,
      onProgress: (progress) => void listener('progress', progress),
    });
    return result.stop === 'stopped' ? this.withMeasurement(result, request) : result;
  }

  private compile(job: Job): Loaded {
    const outcome = super.load(job);
    this.shared.models.set(job, this.loaded);
    if (!('refusal' in outcome)) this.shared.accepted = outcome;
    return outcome;
  }

  /** A queue gives a stopped run only its last progress, so a random model's answer is measured here. */
  private withMeasurement(result: EngineResult, { problem, seed }: PlainRequest): EngineResult {
    const { readout, sampling } = this.job!;
    if (!sampling || !result.best || result.measurement) return result;
    const model = { readout, sampling, tolerance: problem.tolerance };
    return { ...result, measurement: measure(this.current.compiled, model, result.best.point, seed) };
  }
}

export function pooledEngines(pooling: Pooling): () => Promise<Engine> {
  const shared: Shared = { models: new WeakMap() };
  return () => Promise.resolve(new PooledEngine(pooling, shared));
}
