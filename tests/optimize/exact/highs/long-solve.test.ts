import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { StartThread } from '../../../../src/optimize/exact/highs/highs-task';
import { linearProver } from '../../../../src/optimize/exact/linear/linear-prover';
import { automatic } from '../../../../src/optimize/methods/auto/automatic';
import { runSearch } from '../../../../src/optimize/run/run-search';
import { RunControl } from '../../../../src/optimize/run/run-control';
import { times } from '../../drive';
import { withFastClock } from '../fast-clock';
import { evaluatorOf, type Line, linearProblem, real, solve, whole } from '../linear-problem';

/** Each market's items are to make up half of its total. A column for each market, after the items, takes the rest. */
function marketSplit(markets: number, items: number): Line[] {
  let state = 1;
  const draw = () => ((state = (state * 48_271) % 2_147_483_647) % 99) + 1;
  return Array.from({ length: markets }, (_, market): Line => {
    const sizes = Array.from({ length: items }, draw);
    const half = Math.floor(sizes.reduce((a, b) => a + b) / 2);
    return [[...sizes, ...Array(market).fill(0), 1], '=', half];
  });
}

/** Points are easy to find, and a proof is out of reach. */
function hardProblem(start?: number[]) {
  const variables = [...times(50, whole(0, 1)), ...times(6, real())];
  const target = [...Array(50).fill(0), ...Array(6).fill(1)];
  return linearProblem(variables, ['min', target], marketSplit(6, 50), { start });
}

const THREAD = `
  require('tsx/cjs');
  const { parentPort, workerData } = require('node:worker_threads');
  require(workerData.module).serveTask(workerData.task, (report) => parentPort.postMessage(report));`;

function threads(onReport: () => void) {
  const exits: Promise<unknown>[] = [];
  const startThread: StartThread = (task, report, onError) => {
    const workerData = { task, module: resolve('src/optimize/exact/highs/run-highs.ts') };
    const worker = new Worker(THREAD, { eval: true, workerData });
    exits.push(new Promise((done) => worker.on('exit', done)));
    return worker.on('message', report).on('message', onReport).on('error', onError);
  };
  return { startThread, exits };
}

test('a time limit keeps the best point, claims no proof, and a later run is never worse', async () => {
  // The start is feasible, however little the machine gets done in the time.
  const { best } = await solve(hardProblem(), { reach: 1e6 });
  const first = await solve(hardProblem(best!.point), { maxSeconds: 1 });
  expect([first.stop, first.proof, first.best!.violation]).toEqual(['max-time', undefined, 0]);
  expect(first.history.at(-1)!.target).toBe(first.best!.objective);
  const second = await solve(hardProblem(first.best!.point), { maxSeconds: 0.01 });
  expect(second.best!.objective).toBeLessThanOrEqual(first.best!.objective);
});

test('a gap is judged by a true bound where presolve could merge a column with a whole number', async () => {
  const problem = linearProblem(
    [...times(18, whole(0, 1)), ...times(3, real()), real(0, 1e4), whole(), whole(0, 4), real(), real()],
    ['min', [...Array(18).fill(0), 1, 1, 1, 0, 0, 0, 10, 10], 100],
    [...marketSplit(3, 18), [[...Array(21).fill(0), 0.0003, 3, 3, -1, 1], '=', 7.5]],
  );
  const request = { problem, method: automatic, seed: 1, gap: 0.1 };
  const { proof, bound } = await runSearch(request, evaluatorOf(problem));
  expect(proof).toBe('optimal');
  // Trying every choice of the items gives 110.
  expect(bound).toBeLessThanOrEqual(110);
});

test('stops at the first point that is good enough', async () => {
  const { stop, proof, history } = await solve(hardProblem(), { reach: 400 });
  expect([stop, proof]).toEqual(['reach', undefined]);
  expect(history.at(-1)!.target).toBeLessThanOrEqual(400);
});

test('a small budget of evaluations is kept, and spent on the best point', async () => {
  const result = await solve(hardProblem(), { maxEvaluations: 2, maxSeconds: 1.5 });
  expect([result.evaluations, result.best!.violation]).toEqual([2, 0]);
});

test('pauses, resumes and stops between slices where its thread fails to start', async () => {
  const control = new RunControl();
  const events: string[] = [];
  const startThread: StartThread = (_task, _onReport, onError) => {
    events.push('thread');
    onError();
    control.pause();
    return { terminate: () => undefined };
  };
  const onPause = () => {
    events.push('pause');
    setTimeout(() => control.resume(), 20);
  };
  const onProgress = () => void (events.includes('pause') && control.stop());
  const result = await solve(hardProblem(), {}, { control, startThread, onPause, onProgress });
  expect([result.stop, events]).toEqual(['stopped', ['thread', 'pause']]);
});

test('a thread reports its points, is heard through a pause, and is ended by a stop', async () => {
  const control = new RunControl();
  const { startThread, exits } = threads(() => control.pause());
  const onPause = jest.fn(() => control.stop());
  const result = await solve(hardProblem(), {}, { control, startThread, onPause });
  expect([result.stop, result.best!.violation, onPause.mock.calls.length]).toEqual(['stopped', 0, 1]);
  expect(await Promise.all(exits)).toHaveLength(1);
});

test('with no limit it ends by its work, with a bound, alike in a thread and in slices under a fast clock', async () => {
  const problem = hardProblem();
  problem.structure![0]!.constant = 100;
  const request = { problem, method: automatic, seed: 1, provers: [{ ...linearProver, effort: 7e8 }] };
  const { startThread, exits } = threads(() => undefined);
  const { seconds, ...threaded } = await runSearch(request, evaluatorOf(problem), { startThread });
  expect(threaded).toMatchObject({ stop: 'stalled', noProof: { reason: 'effort' }, bound: 100 });
  expect(threaded.gap).toBeCloseTo(threaded.best!.objective / 100 - 1, 9);
  expect(await Promise.all(exits)).toHaveLength(1);
  expect(await withFastClock(20, () => runSearch(request, evaluatorOf(problem)))).toMatchObject(threaded);
});
