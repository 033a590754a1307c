// Loaded into the command line by the benchmark. As the program ends, it tells the processor seconds that it
// used, all threads together. With a limit, it presses Ctrl-C once that is reached.
import process from 'node:process';
import { setInterval } from 'node:timers';
import { isMainThread } from 'node:worker_threads';

function secondsUsed() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

if (isMainThread) {
  const limit = Number(process.env.MOST_PROCESSOR_SECONDS);
  let hasPressed = false;
  if (limit > 0) {
    setInterval(() => {
      if (!hasPressed && secondsUsed() >= limit) hasPressed = process.emit('SIGINT');
    }, 50).unref();
  }
  process.on('exit', () => process.stderr.write(`Processor seconds: ${secondsUsed()}\n`));
}
