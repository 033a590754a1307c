import type { Report, StartThread } from './highs-task';

export const startWebThread: StartThread = (task, onReport, onError) => {
  const worker = new Worker(new URL('./highs.worker.ts', import.meta.url));
  worker.addEventListener('message', ({ data }: MessageEvent<Report>) => onReport(data));
  worker.addEventListener('error', (event) => {
    // Otherwise it would pass for an error of the worker that started this one.
    event.preventDefault();
    onError();
  });
  worker.postMessage(task);
  return worker;
};
