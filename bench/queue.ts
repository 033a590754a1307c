import { Redis } from 'ioredis';
import { howToGet, isInstalled } from '../tests/support/find-tool';
import { startRedis, startWorkerProcess } from '../tests/support/redis-server';
import { heading, rounded, table } from './support/report';
import { METERED, processorSecondsIn, solveOrThrow } from './support/run-command';

const HOTEL = 'examples/hotel-advertising.xlsx --method de';
const PORTFOLIO = 'examples/financial-planning.xlsx --method de --set population=10';
/** Each job is as short as it can be. Two counts of them are timed, so that the start cancels out. */
const JOBS: { title: string; counts: number[]; flags: (count: number) => string }[] = [
  {
    title: 'A run of a study, hotel',
    counts: [200, 1400],
    flags: (n) => `${HOTEL} --set generations=1 --runs ${n}`,
  },
  {
    title: 'An island of 10 between two exchanges, hotel',
    counts: [200, 1400],
    flags: (n) =>
      `${HOTEL} --set population=100 --set islands=10 --set exchange=1 --set generations=${n / 10}`,
  },
  {
    title: 'A point of a sweep, hotel',
    counts: [50, 250],
    flags: (n) => `${HOTEL} --set generations=1 --sweep B21=1:${n}:1`,
  },
  {
    title: 'A point of a sweep, portfolio',
    counts: [2, 6],
    flags: (n) => `${PORTFOLIO} --set generations=1 --sweep B19=1:${n}:1`,
  },
];

/** Milliseconds of `solve`, Redis and the worker, and the kilobytes that Redis took in. */
async function costOf(flags: string): Promise<number[]> {
  const { address, port, stop } = await startRedis();
  const redis = new Redis(port, '127.0.0.1');
  const worker = await startWorkerProcess(address, METERED);
  try {
    const solving = await solveOrThrow([...flags.split(' '), '--seed', '1', '--queue', address]);
    await worker.stop();
    const info = await redis.info();
    const figure = (name: string): number => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)![1]);
    return [
      1000 * solving.processorSeconds,
      1000 * (figure('used_cpu_user') + figure('used_cpu_sys')),
      1000 * processorSecondsIn(worker.output()),
      figure('total_net_input_bytes') / 1000,
    ];
  } finally {
    await worker.stop();
    redis.disconnect();
    await stop();
  }
}

export async function benchQueue(): Promise<void> {
  heading(
    'The queue',
    'Processor time for one more job, with Redis and one worker on loopback. `solve` and Redis each work on one thread,\nso on paper jobs of t seconds keep at most t / (the larger of their two times) threads busy.',
  );
  if (!isInstalled('redis')) return console.log(`Skipped. ${howToGet('redis')}`);
  const rows = [];
  for (const { title, counts, flags } of JOBS) {
    const [few, many] = [await costOf(flags(counts[0])), await costOf(flags(counts[1]))];
    const each = many.map((cost, index) => (cost - few[index]) / (counts[1] - counts[0]));
    rows.push([title, ...[...each, 1000 / Math.max(each[0], each[1])].map(rounded)]);
  }
  table([['A job', 'solve, ms', 'Redis, ms', 'Worker, ms', 'KB', 'Threads busy with jobs of 1 s'], ...rows]);
}
