import { availableParallelism } from 'node:os';
import { parseQueueAddress } from '../node/queue/address';
import type { Installation } from './installation';
import { counted } from '../model/wording';
import { openEngineInThisThread } from '../solve/local-engine';
import { readWorkers } from './flags/read-numbers';
import { printLines, tellMessage, type Terminal } from './terminal';

export interface WorkerFlags {
  queue: string;
  workers?: string;
}

/** `evosheet worker`: makes a queue's runs until Ctrl-C, or until a service manager ends it. */
export async function workerCommand(
  flags: WorkerFlags,
  terminal: Terminal,
  installation: Installation,
): Promise<void> {
  const address = parseQueueAddress(flags.queue);
  const threads = readWorkers(flags.workers) ?? availableParallelism();
  const { exactVersion } = await import('../node/queue/exact-version');
  const { QueueWorker } = await import('../node/queue/queue-worker');
  const version = exactVersion(installation.packageRoot);
  const worker = await QueueWorker.start(address, {
    version,
    threads,
    openEngine: installation.openEngine ?? openEngineInThisThread,
    log: (line) => tellMessage(terminal, line),
  });
  let end = (): void => undefined;
  const ended = new Promise<void>((resolve) => (end = resolve));
  const stopListening = terminal.onInterrupt(end);
  process.once('SIGTERM', end);
  printLines(terminal, [
    `Ready for runs from ${address.label}, on ${counted(threads, 'thread')}. Ctrl-C stops.`,
    `Version ${version}`,
  ]);
  await ended;
  stopListening();
  process.off('SIGTERM', end);
  await worker.stop();
}
