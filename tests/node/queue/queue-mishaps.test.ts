import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Queue } from 'bullmq';
import { exactVersion } from '../../../src/node/queue/exact-version';
import { StudyStore } from '../../../src/node/queue/study-store';
import { runCli } from '../../cli/run-cli';
import { scratchFolder } from '../../support/scratch-folder';
import { boxProblem } from '../../support/box-problem';
import { freePort, startRedis, startWorkerProcess } from '../../support/redis-server';
import { describeWith } from '../../support/tools';
import { openRedis, owned, startWorker, until } from './queue-setup';

const scratch = scratchFolder();
const PASSWORD = 'pa55/w@rd';
const SECRET = /pa55/;
const withPassword = (address: string, password = PASSWORD) =>
  address.replace('//', `//:${encodeURIComponent(password)}@`);
let file: string;

beforeAll(async () => {
  file = await scratch.workbook({ Model: { A1: 1, B1: '=SIN(A1)' } });
});

const solve = (address: string, more = ['--max-evals', '20'], terminal = {}) => {
  const flags = '--target B1 --min --changing A1 --low 0 --high 9 --method de --seed 1 --json'.split(' ');
  return runCli(['solve', file, ...flags, '--queue', address, ...more], terminal);
};

/** Two runs end at once, and three never do. `midway` is called when the two are in, and the third is under way. */
async function endlessStudy({ address, activeCount }, midway: (interrupt: () => void) => unknown) {
  let [told, interrupt] = ['', undefined];
  const scenarios = ['Quick: runs=2; generations=3', 'Endless: runs=3; generations=20000000'];
  const solving = solve(
    address,
    scenarios.flatMap((text) => ['--scenario', text]),
    {
      columns: 80,
      tell: (text) => (told += text),
      onInterrupt: (listener) => ((interrupt = listener), () => {}),
    },
  );
  await until(async () => told.includes('2 of 5 runs') && (await activeCount()) === 1);
  await midway(interrupt);
  const { code, json } = await solving;
  expect(json.runs.map(({ seed, evaluations }) => [seed, evaluations])).toEqual([
    [1, 40],
    [2, 40],
  ]);
  return { code, told };
}

test('a queue that cannot be reached is named, without its password', async () => {
  const address = `redis://127.0.0.1:${await freePort()}`;
  for (const { code, stderr, stdout } of [
    await solve(withPassword(address)),
    await runCli(['worker', '--queue', withPassword(address)]),
  ]) {
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toContain(`--queue: ${address} cannot be reached (ECONNREFUSED)`);
    expect(stderr).not.toMatch(SECRET);
  }
});

test('so is a server that never answers', async () => {
  const server = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  await owned(Promise.resolve({ stop: () => server.close() }));
  const { code, stderr } = await solve(`redis://127.0.0.1:${server.address().port}`);
  expect([code, stderr]).toEqual([2, expect.stringContaining('cannot be reached (no answer in 5 seconds)')]);
});

test('no mistake in the flags shows a password, and there is no default address', async () => {
  const address = withPassword(`redis://127.0.0.1:${await freePort()}`);
  for (const args of [
    ['solve', address],
    [address],
    ['solve', file, `--queu=${address}`],
    ['solve', file, '--workers', address],
  ]) {
    const { code, stderr } = await runCli(args);
    expect([code, stderr]).toEqual([2, expect.stringContaining('***@')]);
    expect(stderr).not.toMatch(SECRET);
  }
  expect(await runCli(['worker'])).toMatchObject({ code: 2, stderr: expect.stringContaining('--queue') });
});

describeWith(['redis'], 'a queue', () => {
  test('with no worker, or only workers of another version, says so', async () => {
    const { address, redis } = await openRedis();
    expect(await solve(address)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/has no worker\. Start "evosheet worker/),
    });
    expect(await redis.keys('*')).toEqual([]);

    await startWorker(address, '0.0.9');
    expect(await solve(address)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/version 0\.0\.9 refuse/),
    });
    await startWorker(address);
    expect(await solve(address)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/stay idle.*0\.0\.9 refuse/),
    });
  });

  test('takes a password from the address or the environment, and shows it nowhere', async () => {
    const { address } = await openRedis({ flags: ['--requirepass', PASSWORD] }, PASSWORD);
    await startWorker(withPassword(address));
    const [none, wrong] = [await solve(address), await solve(withPassword(address, 'pa55 wrong'))];
    expect([none.code, none.stderr]).toEqual([
      2,
      expect.stringMatching(/asks for a password.*EVOSHEET_QUEUE_PASSWORD/),
    ]);
    expect([wrong.code, wrong.stderr]).toEqual([2, expect.stringMatching(/refused the password/)]);
    process.env.EVOSHEET_QUEUE_PASSWORD = PASSWORD;
    const right = await solve(address).finally(() => delete process.env.EVOSHEET_QUEUE_PASSWORD);
    expect(right.code).toBe(0);
    expect(JSON.stringify([none, wrong, right])).not.toMatch(SECRET);
  });

  test('does not pass on a password that Redis quotes', async () => {
    const { address } = await owned(startRedis({ flags: ['--rename-command', 'AUTH', ''] }));
    const { code, stderr } = await solve(withPassword(address));
    expect([code, stderr]).toEqual([2, expect.stringContaining('refused a command')]);
    expect(stderr).not.toMatch(SECRET);
  });

  test('keeps the finished runs at Ctrl-C, and clears the rest', async () => {
    const server = await openRedis();
    const worker = await startWorker(server.address);
    expect((await endlessStudy(server, (interrupt) => interrupt())).code).toBe(0);
    expect(await server.redis.keys('evosheet:study*')).toEqual([]);
    expect(await server.redis.llen(await server.queueKey('wait'))).toBe(0);
    // The worker drops its endless run, and is free for the next study.
    expect((await solve(server.address)).code).toBe(0);
    await worker.stop();
    expect(await server.redis.keys('*')).toEqual([]);
  });

  test('that loses its last worker says so, and keeps the finished runs', async () => {
    const server = await openRedis();
    const worker = await startWorker(server.address);
    const { code, told } = await endlessStudy(server, async () => {
      await worker.stop();
      expect(await server.redis.llen(await server.queueKey('wait'))).toBe(3);
    });
    expect([code, told]).toEqual([2, expect.stringMatching(/lost its last worker[^]*has no worker left/)]);
    expect(await server.redis.keys('*')).toEqual([]);
  });

  test('that loses Redis says so, and keeps the finished runs', async () => {
    const server = await openRedis();
    const worker = await startWorker(server.address);
    const { code, told } = await endlessStudy(server, () => server.stop().then(worker.stop));
    expect([code, told]).toEqual([2, expect.stringContaining('no longer answers')]);
  });

  test('has workers that refuse what is not a valid run of their version, and go on', async () => {
    const { address, redis, queueKey } = await openRedis();
    const worker = await startWorker(address);
    const queue = new Queue((await queueKey('')).split(':')[1], { connection: redis, prefix: 'evosheet' });
    const store = new StudyStore(redis, randomUUID());
    const cell = (column) => ({ sheet: 'S', row: 0, column });
    const outline = { sheets: [{ name: 'S', rowCount: 1, columnCount: 2 }], names: [], tables: [] };
    const modelWith = (formula, target = { source: 'output', index: 0 }) => ({
      snapshot: {
        ...outline,
        precisionAsDisplayed: false,
        date1904: false,
        cells: [{ ...cell(1), formula }],
      },
      inputs: [cell(0)],
      outputs: [cell(1)],
      readout: { targets: [target], constraints: [] },
    });
    const request = { problem: boxProblem([0], [1]), method: 'de', seed: 1, limits: { maxEvaluations: 20 } };
    let count = 0;
    async function replyTo(model, changes = {}, version = exactVersion()) {
      const run = `run-${++count}`;
      await store.write(`model-${count}`, model);
      await store.write(run, { version, model: `model-${count}`, request: { ...request, ...changes } });
      await queue.add('run', { study: store.id, run });
      for (;;)
        for (const [, reply] of await store.takeReplies(listening)) if (!('progress' in reply)) return reply;
    }
    const listening = redis.duplicate();
    await owned(Promise.resolve({ stop: () => listening.disconnect() }));
    const refusal = (reason) => ({ failure: expect.stringMatching(reason) });
    const CODE = '0];globalThis.wasRun=true;v[0';

    await queue.add('run', 'anything');
    expect(await replyTo(modelWith('A1'), {}, '0.0.9')).toEqual(
      refusal(/refused a job: it is of version 0\.0\.9/),
    );
    expect(await replyTo(modelWith('A1', { source: 'input', index: CODE }))).toEqual(
      refusal(/readout\.targets/),
    );
    expect(await replyTo(modelWith('A1', { source: 'constant', value: CODE }))).toEqual(
      refusal(/readout\.targets/),
    );
    expect(await replyTo(modelWith('A1', { source: 'output', index: 1 }))).toEqual(refusal(/does not have/));
    expect(await replyTo(modelWith('A1'), { problem: boxProblem([CODE], [1]) })).toEqual(
      refusal(/variables\.0\.low/),
    );
    expect(await replyTo(modelWith('A1'), { problem: boxProblem([0, 0], [1, 1]) })).toEqual(
      refusal(/does not fit/),
    );
    expect(await replyTo(modelWith('A1'), { settings: { population: 1e9 } })).toEqual(refusal(/setting/));
    expect(await replyTo(modelWith('A1'), { method: 'constructor' })).toEqual(refusal(/unknown/));
    expect(await replyTo(modelWith(`A1+${CODE}`))).toEqual({
      uncompilable: expect.stringContaining('cannot be read'),
    });
    const { result } = await replyTo(modelWith(`IF(A1>2,0,LEN("${CODE}"&A1*0))`));
    expect([result.best.objective, globalThis.wasRun]).toEqual([CODE.length + 1, undefined]);
    expect(worker.log).toHaveLength(9);
  });
});

describeWith(['redis', 'openssl'], 'a queue with TLS', () => {
  test('is joined only with a certificate that is trusted', async () => {
    const [key, certificate] = [scratch.path('key.pem'), scratch.path('certificate.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=queue';
    const names = ['-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', certificate];
    execFileSync('openssl', [...request.split(' '), ...names], { stdio: 'ignore' });
    const flags = ['--tls-cert-file', certificate, '--tls-key-file', key, '--tls-auth-clients', 'no'];
    const { address } = await owned(startRedis({ tls: true, flags }));

    expect((await solve(address)).stderr).toMatch(
      /certificate of rediss:.* is not trusted.*NODE_EXTRA_CA_CERTS/,
    );
    expect((await solve(address.replace('rediss', 'redis'))).stderr).toMatch(
      /cannot be reached.*rediss:\/\/ for TLS/,
    );
    const worker = await owned(startWorkerProcess(address, { NODE_EXTRA_CA_CERTS: certificate }));
    expect(worker.output()).toContain(`Ready for runs from ${address}`);
    expect(await worker.stop()).toBe(0);
  });
});
