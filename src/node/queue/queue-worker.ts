import type { Job as BullJob, Worker } from 'bullmq';
import { z } from 'zod';
import { RunControl } from '../../optimize/run/run-control';
import type { Progress } from '../../optimize/run/search-request';
import { isUncompilable, type Engine } from '../../solve/engine';
import { EnginePool } from '../../solve/pool/engine-pool';
import type { QueueAddress } from './address';
import { KEY_PREFIX, QueueConnection } from './queue-connection';
import { QueueError } from './queue-error';
import { ReceivedRuns } from './received-runs';
import { StudyStore, type Reply } from './study-store';
import { MILLISECONDS, within } from './timing';

/** A run that has been on so many workers as they died is probably the cause. */
const MOST_DEATHS = 10;

const jobData = z.object({ study: z.uuid(), run: z.string() });

export interface WorkerOptions {
  version: string;
  threads: number;
  openEngine: () => Promise<Engine>;
  log: (line: string) => void;
}

interface ActiveRun {
  store: StudyStore;
  name: string;
  control: RunControl;
  unreported?: Progress;
}

/** Takes runs from the queue and makes them in threads, so that this one is always free to show signs of life. */
export class QueueWorker {
  private readonly engines: EnginePool;
  private readonly received: ReceivedRuns;
  private readonly worker: Worker;
  private readonly active = new Set<ActiveRun>();
  private isInTrouble = false;
  private isLeaving = false;

  private constructor(
    private readonly connection: QueueConnection,
    private readonly options: WorkerOptions,
  ) {
    const { libraries, queue, redis } = connection;
    this.engines = new EnginePool(options.openEngine, options.threads);
    this.received = new ReceivedRuns(options.version, options.threads);
    this.worker = new libraries.bullmq.Worker(queue.name, (job) => this.take(job), {
      connection: redis,
      prefix: KEY_PREFIX,
      concurrency: options.threads,
      lockDuration: MILLISECONDS.absence,
      lockRenewTime: 2 * MILLISECONDS.heartbeat,
      stalledInterval: MILLISECONDS.heartbeat,
      runRetryDelay: MILLISECONDS.heartbeat,
      // BullMQ would give up without a reply.
      maxStalledCount: 1e6,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    // The heartbeat tells of trouble.
    this.worker.on('error', () => undefined);
    connection.startHeartbeat({
      onBeat: () => this.report(),
      onTrouble: (trouble) => this.noteTrouble(trouble),
    });
  }

  /** Throws `QueueError` where Redis is not there. Later it waits for Redis for as long as it takes. */
  static async start(address: QueueAddress, options: WorkerOptions): Promise<QueueWorker> {
    const { version, threads } = options;
    return new QueueWorker(await QueueConnection.open(address, { version, threads }), options);
  }

  /** Hands the runs under way back to the queue. */
  async stop(): Promise<void> {
    this.isLeaving = true;
    for (const { control } of this.active) control.stop();
    if (this.connection.redis.status === 'ready')
      await within(MILLISECONDS.answer, this.worker.pause()).catch(() => undefined);
    await this.worker.close(true);
    this.engines.close();
    await this.connection.close();
  }

  private async take(job: BullJob): Promise<void> {
    const { data } = jobData.safeParse(job.data);
    if (!data) return this.options.log('Refused a job: it names no run.');
    const run = {
      store: new StudyStore(this.connection.redis, data.study),
      name: data.run,
      control: new RunControl(),
    };
    const reply = this.isLeaving
      ? undefined
      : await this.unlessStopped(run, this.make(run, job.stalledCounter));
    if (reply) {
      if ('failure' in reply) this.options.log(reply.failure);
      await run.store.reply(run.name, reply);
    } else if (this.isLeaving) {
      await job.moveToWait(job.token);
      throw new this.connection.libraries.bullmq.WaitingError();
    }
  }

  private unlessStopped(run: ActiveRun, making: Promise<Reply | undefined>): Promise<Reply | undefined> {
    const stopped = new Promise<undefined>((resolve) => run.control.subscribe(() => resolve(undefined)));
    this.active.add(run);
    return Promise.race([stopped, making]).finally(() => this.active.delete(run));
  }

  private async make(run: ActiveRun, deaths: number): Promise<Reply | undefined> {
    if (deaths >= MOST_DEATHS)
      return { failure: `${deaths} workers died during one run. It may need more memory.` };
    let received;
    try {
      received = await this.received.read(run.store, run.name);
    } catch (error) {
      if (error instanceof QueueError) return { failure: `A worker refused a job: ${error.message}.` };
      throw error;
    }
    if (!received) return undefined;
    try {
      const hooks = { control: run.control, onProgress: (progress: Progress) => (run.unreported = progress) };
      return { result: await this.engines.search(received.job, received.request, hooks) };
    } catch (error) {
      return isUncompilable(error)
        ? { uncompilable: error.message }
        : { failure: `A run failed on a worker: ${String(error)}` };
    }
  }

  /** Sends each run's progress, and drops those that nobody waits for any more. */
  private async report(): Promise<void> {
    if (this.isInTrouble) this.options.log(`${this.connection.address.label} answers again.`);
    this.isInTrouble = false;
    const reportOn = async (run: ActiveRun): Promise<void> => {
      const { store, name, unreported: progress } = run;
      run.unreported = undefined;
      if (!(await (progress ? store.reply(name, { progress }) : store.has(name)))) run.control.stop();
    };
    await Promise.all([...this.active].map(reportOn));
  }

  private noteTrouble(trouble: string): void {
    if (!this.isInTrouble) this.options.log(`${trouble} This worker keeps trying.`);
    this.isInTrouble = true;
  }
}
