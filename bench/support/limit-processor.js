// Loaded into the command line by the benchmark. It presses Ctrl-C once the processor seconds are used,
// and tells how many were, all threads together.
import { writeSync } from 'node:fs';
import process from 'node:process';
import { setInterval } from 'node:timers';
import { isMainThread } from 'node:worker_threads';

function secondsUsed() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

if (isMainThread) {
  const limit = Number(process.env.PROCESSOR_SECONDS);
  let hasPressed = false;
  setInterval(() => {
    if (!hasPressed && secondsUsed() >= limit) hasPressed = process.emit('SIGINT');
  }, 50).unref();
  process.on('exit', () => writeSync(3, String(secondsUsed())));
}
