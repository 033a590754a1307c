import { UncompilableError } from '../../formula/compiled-model';
import type { Job } from '../../model/plan';
import { searchInEngine, type Engine, type EngineResult, type RunHooks } from '../engine';
import type { PlainRequest } from '../study/orders';
import { unbegunResult, type RunPool } from './run-pool';

/** Room for one engine, which is opened when it is first needed. */
interface Slot {
  engine?: Engine;
  loaded?: Job;
}

function empty(slot: Slot): void {
  slot.engine?.close();
  slot.engine = slot.loaded = undefined;
}

/** At most `size` engines, each in a thread of its own. */
export class EnginePool implements RunPool {
  private readonly slots: Slot[];
  private readonly free: Slot[];
  private readonly waiting: ((slot: Slot) => void)[] = [];
  private isClosed = false;

  constructor(
    private readonly openEngine: () => Promise<Engine>,
    size: number,
  ) {
    this.slots = Array.from({ length: size }, () => ({}));
    this.free = [...this.slots];
  }

  async search(job: Job, request: PlainRequest, hooks: RunHooks): Promise<EngineResult> {
    const slot = this.free.pop() ?? (await new Promise<Slot>((take) => this.waiting.push(take)));
    try {
      return hooks.control.state === 'stopped'
        ? unbegunResult()
        : await this.searchIn(slot, job, request, hooks);
    } finally {
      const next = this.waiting.shift();
      if (next) next(slot);
      else this.free.push(slot);
    }
  }

  close(): void {
    this.isClosed = true;
    this.slots.forEach(empty);
  }

  private async searchIn(
    slot: Slot,
    job: Job,
    request: PlainRequest,
    hooks: RunHooks,
  ): Promise<EngineResult> {
    let isReusable = false;
    try {
      const engine = (slot.engine ??= await this.openEngine());
      if (this.isClosed) return unbegunResult();
      if (slot.loaded !== job) {
        const loaded = await engine.load(job);
        if ('refusal' in loaded) throw new UncompilableError(loaded.refusal);
        slot.loaded = job;
      }
      const result = await searchInEngine(engine, request, hooks);
      // For an engine, a stop is final.
      isReusable = hooks.control.state !== 'stopped';
      return result;
    } finally {
      if (!isReusable) empty(slot);
    }
  }
}
