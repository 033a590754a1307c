import type { Redis } from 'ioredis';
import { UncompilableError } from '../../formula/compiled-model';
import type { Job } from '../../model/plan';
import type { Progress } from '../../optimize/run/search-request';
import type { EngineResult, RunHooks } from '../../solve/engine';
import { unbegunResult, type RunPool } from '../../solve/pool/run-pool';
import type { PlainRequest } from '../../solve/study/orders';
import { requestSchema } from '../../solve/transfer/request-schema';
import type { QueueAddress } from './address';
import { QueueConnection } from './queue-connection';
import { QueueError } from './queue-error';
import { readRoster } from './roster';
import { SentModels } from './sent-models';
import { StudyStore, type Reply } from './study-store';
import { MILLISECONDS } from './timing';
import { WorkerWatch } from './worker-watch';

/** A run's own failure is a reply. BullMQ tries again only where a worker had trouble with Redis. */
const JOB_OPTIONS = {
  attempts: 1e6,
  backoff: MILLISECONDS.heartbeat,
  removeOnComplete: true,
  removeOnFail: true,
};

export interface QueueListener {
  onNotice(notice: string): void;
  /** The runs cannot go on. Those under way end once their control is stopped. */
  onFailure(failure: string): void;
}

interface PendingRun {
  job: Job;
  request: PlainRequest;
  hooks: RunHooks;
  /** In BullMQ. */
  jobIds: string[];
  added: Promise<unknown>;
  latest?: Progress;
  settle(outcome: EngineResult | Error): void;
}

/** Has the workers of a queue make one study's runs. */
export class QueuePool implements RunPool {
  private readonly store: StudyStore;
  private readonly models: SentModels;
  private readonly pending = new Map<string, PendingRun>();
  private readonly writes = new Set<Promise<unknown>>();
  private readonly listening: Redis;
  private count = 0;
  private isClosed = false;

  private constructor(
    private readonly connection: QueueConnection,
    readonly workers: WorkerWatch,
    private readonly listener: QueueListener,
  ) {
    const { redis, self } = connection;
    this.store = new StudyStore(redis, self.id);
    this.models = new SentModels(this.store);
    this.track(this.store.keepAlive());
    this.listening = redis.duplicate().on('error', () => undefined);
    this.listen().catch((error) => this.fail(connection.describe(error)));
    // Redis may have been restarted.
    redis.on('ready', () => this.submitAgain());
    connection.startHeartbeat({
      onBeat: (wasAbsent) => this.lookAround(wasAbsent),
      onTrouble: (trouble) => this.fail(trouble),
    });
  }

  /** Throws `QueueError` where Redis or its workers are not there. */
  static async open(address: QueueAddress, version: string, listener: QueueListener): Promise<QueuePool> {
    const connection = await QueueConnection.open(address, { version, threads: 0 });
    const workers = new WorkerWatch(address.label, version, (notice) => listener.onNotice(notice));
    const failure = workers.atStart(await connection.orClose(readRoster(connection.redis)));
    if (failure === undefined) return new QueuePool(connection, workers, listener);
    await connection.close();
    throw new QueueError(failure);
  }

  search(job: Job, request: PlainRequest, hooks: RunHooks): Promise<EngineResult> {
    if (hooks.control.state === 'stopped') return Promise.resolve(unbegunResult());
    const name = `run-${++this.count}`;
    return new Promise((resolve, reject) => {
      const settle: PendingRun['settle'] = (outcome) => {
        unsubscribe();
        this.pending.delete(name);
        this.track(this.store.remove(name));
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const run: PendingRun = {
        job,
        request: requestSchema.parse(request),
        hooks,
        jobIds: [],
        added: Promise.resolve(),
        settle,
      };
      this.submit(name, run);
      this.pending.set(name, run);
      const unsubscribe = hooks.control.subscribe((state) => state === 'stopped' && this.withdraw(run));
    });
  }

  /** Once every run has ended or been stopped. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.listening.disconnect();
    await this.connection.close(async () => {
      await Promise.all(this.writes);
      await this.store.clear();
    });
  }

  private submit(name: string, run: PendingRun): void {
    const { queue, self } = this.connection;
    const model = this.models.send(run.job);
    const jobId = `${self.id}-${name}-${run.jobIds.length}`;
    run.jobIds.push(jobId);
    const written = this.store.write(name, {
      version: self.version,
      model: model.name,
      request: run.request,
    });
    run.added = queue.add('run', { study: self.id, run: name }, { ...JOB_OPTIONS, jobId });
    this.track(Promise.all([model.written, written, run.added]));
  }

  /** A run that is made twice gives the same result twice, and the first one counts. */
  private submitAgain(): void {
    this.models.forget();
    for (const [name, run] of this.pending) this.submit(name, run);
  }

  /** A worker that has the run drops it at its next heartbeat. */
  private withdraw(run: PendingRun): void {
    run.settle({ ...unbegunResult(), ...run.latest });
    this.track(run.added.then(() => Promise.all(run.jobIds.map((id) => this.connection.queue.remove(id)))));
  }

  private track(write: Promise<unknown>): void {
    const done = write.catch((error) => this.fail(this.connection.describe(error)));
    this.writes.add(done);
    void done.then(() => this.writes.delete(done));
  }

  private async listen(): Promise<void> {
    while (!this.isClosed) {
      for (const [name, reply] of await this.store.takeReplies(this.listening))
        this.receive(this.pending.get(name), reply);
    }
  }

  private receive(run: PendingRun | undefined, reply: Reply): void {
    if (!run) return;
    if ('result' in reply) run.settle(reply.result);
    else if ('uncompilable' in reply) run.settle(new UncompilableError(reply.uncompilable));
    else if ('failure' in reply) this.fail(reply.failure);
    else run.hooks.onProgress?.((run.latest = reply.progress));
  }

  private async lookAround(wasAbsent: boolean): Promise<void> {
    const failure = this.workers.atHeartbeat(await readRoster(this.connection.redis));
    if (failure !== undefined) return this.fail(failure);
    if (!(await this.store.keepAlive()) || wasAbsent) this.submitAgain();
    await this.models.removeAllBut(new Set([...this.pending.values()].map(({ job }) => job)));
  }

  private fail(failure: string): void {
    if (!this.isClosed) this.listener.onFailure(failure);
  }
}
