import { parentPort, workerData } from 'node:worker_threads';
import { serveTask } from '../optimize/exact/highs/run-highs';
import type { Task } from '../optimize/exact/highs/highs-task';

await serveTask(workerData as Task, (report) => parentPort!.postMessage(report));
