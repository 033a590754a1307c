import { serveTask } from './run-highs';
import type { Task } from './highs-task';

addEventListener('message', ({ data }: MessageEvent<Task>) => {
  // A rejection alone would not reach the worker's owner.
  serveTask(data, (report) => postMessage(report)).catch(reportError);
});
