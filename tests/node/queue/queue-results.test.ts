import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { runCli } from '../../cli/run-cli';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkerProcess } from '../../support/redis-server';
import { describeWith } from '../../support/tools';
import { openRedis, owned, startWorker, timeless, until } from './queue-setup';

const scratch = scratchFolder();
let file: string;

beforeAll(async () => {
  file = await scratch.workbook(
    {
      Model: {
        ...{
          A1: 1,
          A2: 1,
          B1: '=(A1-Rate)^2+3*SIN(5*A2)+A2',
          B2: '=A1+A2',
          B3: '=SQRT(A1-1)+A2',
          B4: '=3*A1+2*A2',
        },
        ...{
          D1: 'A secret label',
          E1: 2,
          E2: 6,
          E3: '=SUM(Payroll!A1:A2)/1000',
          E9: 7654321,
          F1: '=(A1-4*RAND())^2+A2',
          F2: '=A1+RAND()',
          F3: '=SQRT(A1+E2-3)+A2+INDEX(G1:G2,1+(E2=0))',
          G1: 1,
          G2: '=Macro(A1)',
        },
      },
      Payroll: { A1: 1234.5678, A2: 765.4322 },
    },
    [
      { name: 'Rate', formula: 'Model!$E$1*Model!$E$3' },
      { name: 'Takeover', formula: 'Model!$E$9' },
    ],
  );
});

const argsOf = (flags: string) => [
  ...['solve', file, ...'--sheet Model --changing A1:A2 --seed 1 --json'.split(' ')],
  ...flags.split(' ').map((flag) => flag.replaceAll('_', ' ')),
];
const BOXED = '--target B1 --min --low 0 --high 9';
const ISLANDS = `${BOXED} --method de --set islands=2 --set exchange=5 --set generations=12`;

async function local(flags: string) {
  const { code, json, stderr } = await runCli(argsOf(flags));
  expect(stderr).toBe('');
  return { code, stderr, json: timeless(json) };
}

async function queued(flags: string, address: string) {
  const { code, json, stderr } = await runCli([...argsOf(flags), '--queue', address]);
  return { code, stderr, json: json && timeless(json) };
}

test('islands give the same result on two threads as on one', async () => {
  const args = ['dist/cli/evosheet.js', ...argsOf(ISLANDS), '--workers', '2'];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(timeless(JSON.parse(stdout))).toEqual((await local(ISLANDS)).json);
});

describeWith(['redis'], 'runs on a queue', () => {
  test('give what they give here, hold only the slice, and leave nothing in Redis', async () => {
    const { address, redis } = await openRedis();
    const monitor = await redis.monitor();
    await owned(Promise.resolve({ stop: () => monitor.disconnect() }));
    let traffic = '';
    monitor.on('monitor', (_, args) => (traffic += args.join(' ')));
    const workers = [await startWorker(address), await startWorker(address)];
    for (const flags of [
      `${BOXED} --runs 3 --method de --stop FE>100`,
      // The same cells within other bounds, on workers that still have the last model.
      '--target B1 --min --low 5 --high 9 --method de --set generations=5',
      // Missing bounds and ranges with no limit are infinities.
      '--target B4 --max --low 0 --constraint B2<=E2',
      '--target B4 --max --low 0 --constraint B2<=E2 --constraint B4>=100',
      '--target B3 --min --low 0 --high 9 --method anneal --max-evals 200 --runs 2',
      `${BOXED} --method de --set generations=3 --sweep E1=0:4:1`,
      // The first point has an answer, errors spoil some trials of the second, and the third is refused.
      '--target F3 --min --low 0 --high 9 --method de --set generations=3 --sweep E2=6,1,0',
      ISLANDS,
      `${ISLANDS.replace('B1', 'F1')} --draws 20 --statistic p80 --constraint F2<=2_in_90%`,
      `${ISLANDS} --runs 2 --max-evals 150`,
    ]) {
      expect([flags, await queued(flags, address)]).toEqual([flags, await local(flags)]);
    }
    expect(traffic).toContain('3*SIN(5*A2)');
    expect(traffic).toContain('firstGeneration');
    expect(traffic).not.toMatch(/secret|7654321|Payroll|1234\.5678|Takeover/);

    expect(await redis.keys('evosheet:study*')).toEqual([]);
    for (const worker of workers) await worker.stop();
    expect(await redis.keys('*')).toEqual([]);
    expect(workers.flatMap(({ log }) => log)).toEqual([]);
  });

  test('lose nothing when one of two workers is killed', async () => {
    const { address, redis, activeCount, queueKey } = await openRedis();
    const [victim, survivor] = await Promise.all([0, 1].map(() => owned(startWorkerProcess(address))));
    const flags = `${BOXED} --runs 6 --method de --set generations=20`;
    const solving = queued(flags, address);
    await until(async () => (await activeCount()) === 2);
    await victim.stop('SIGKILL');
    expect(await solving).toEqual(await local(flags));
    expect((await redis.xrange(await queueKey('events'), '-', '+')).flat(2)).toContain('stalled');
    expect(await survivor.stop('SIGINT')).toBe(0);
    expect(await redis.keys('*')).toEqual([]);
  });

  test('go on after the queue was cleared while solve seemed to be gone', async () => {
    const { address, redis, queueKey } = await openRedis();
    await startWorker(address);
    await redis.hset(await queueKey('meta'), 'concurrency', 0);
    const solving = queued(`${BOXED} --method de --max-evals 20`, address);
    await until(async () => (await redis.llen(await queueKey('wait'))) === 1);
    const [solver] = (await redis.zrange('evosheet:roster', 0, -1)).filter((entry) =>
      entry.includes('"threads":0'),
    );
    await redis
      .multi()
      .del(await redis.keys('evosheet:runs-*'))
      .zrem('evosheet:roster', solver)
      .exec();
    expect((await solving).json.evaluations).toBe(20);
  });

  test('go on after Redis has been restarted with nothing saved', async () => {
    const first = await openRedis();
    // With a concurrency of 0, the jobs wait until Redis has forgotten both it and them.
    const worker = await startWorker(first.address);
    await first.redis.hset(await first.queueKey('meta'), 'concurrency', 0);
    const flags = `${BOXED} --runs 2 --method de --set generations=10`;
    const solving = queued(flags, first.address);
    await until(async () => (await first.redis.llen(await first.queueKey('wait'))) === 2);
    await first.stop();
    await openRedis({ port: first.port });
    expect((await solving).json).toEqual((await local(flags)).json);
    await worker.stop();
  });
});
