import { differentialEvolution } from '../../../src/optimize/methods/de/differential-evolution';
import { boxProblem } from '../../support/box-problem';
import { RunControl } from '../../../src/optimize/run/run-control';
import { runSearch } from '../../../src/optimize/run/run-search';

const bowl = ([x, y]) => [(x - 1) ** 2 + (y + 2) ** 2 + 5];
const direct = { kind: 'direct', evaluate: bowl };
const remote = (size, onTrip = (points) => points) => ({
  kind: 'remote',
  batchSize: () => size,
  evaluate: async (points) => (onTrip(points), points.map(bowl)),
});
const request = (changes = {}, goal = undefined) => ({
  problem: boxProblem([-9, -9], [9, 9], goal),
  method: differentialEvolution,
  settings: { generations: 40 },
  seed: 3,
  ...changes,
});

test('the answer does not depend on how the points are batched', async () => {
  const { best, history } = await runSearch(request(), direct);
  for (const size of [1, 7, 1000])
    expect(await runSearch(request(), remote(size))).toMatchObject({ best, history });
});

test('a generation is split into even trips', async () => {
  const sizes = [];
  await runSearch(
    request({ settings: { generations: 1 } }),
    remote(15, (points) => sizes.push(points.length)),
  );
  expect(sizes).toEqual([10, 10, 10, 10]);
});

test.each([direct, remote(7)])('the evaluation limit is kept to the point ($kind)', async (evaluator) => {
  const result = await runSearch(request({ limits: { maxEvaluations: 33 } }), evaluator);
  expect(result).toMatchObject({ evaluations: 33, stop: 'max-evals' });
});

test('the time limit ends a run of 20 million generations', async () => {
  const result = await runSearch(
    request({ settings: { generations: 2e7 }, limits: { maxSeconds: 0.05 } }),
    direct,
  );
  expect(result.stop).toBe('max-time');
});

test('reach stops at the first point that is good enough, on the path of the full run', async () => {
  const { history } = await runSearch(request(), direct);
  const first = history.find(({ target }) => target <= 5.1);
  const result = await runSearch(request({ limits: { reach: 5.1 } }), direct);
  expect(result).toMatchObject({
    stop: 'reach',
    evaluations: first.evaluations,
    best: { objective: first.target },
  });
});

test('the goals max and value of', async () => {
  const settings = { generations: 300 };
  const highest = await runSearch(request({ settings }, { kind: 'max' }), direct);
  expect(highest.best.outputs[0]).toBeCloseTo(100 + 121 + 5, 6);
  const wanted = await runSearch(request({ settings }, { kind: 'value', value: 30 }), direct);
  expect(wanted.best.outputs[0]).toBeCloseTo(30, 1);
});

test('a run paused in the middle of a generation equals an unbroken one', async () => {
  const control = new RunControl();
  const pausedAt = [];
  let trips = 0;
  const evaluator = remote(7, () => ++trips % 50 === 2 && control.pause());
  const onPause = ({ evaluations }) => {
    pausedAt.push([evaluations, trips]);
    const before = trips;
    setTimeout(() => (trips === before ? control.resume() : control.stop()), 5);
  };
  const { best, evaluations, history } = await runSearch(request(), direct);
  expect(await runSearch(request(), evaluator, { control, onPause })).toMatchObject({
    best,
    evaluations,
    history,
  });
  expect(pausedAt[0]).toEqual([14, 2]);
});

test('a pause that is asked for before the last one is over is told of too', async () => {
  const control = new RunControl();
  control.pause();
  let told = 0;
  function onPause() {
    if (++told > 1) return control.stop();
    control.resume();
    control.pause();
  }
  expect((await runSearch(request(), direct, { control, onPause })).stop).toBe('stopped');
  expect(told).toBe(2);
});

test('a stop during a pause keeps the best so far', async () => {
  const control = new RunControl();
  const seen = [];
  const evaluator = remote(5, (points) => (seen.push(...points), control.pause()));
  const result = await runSearch(request(), evaluator, { control, onPause: () => control.stop() });
  expect(result).toMatchObject({ stop: 'stopped', evaluations: 5 });
  expect(result.best.objective).toBe(Math.min(...seen.flatMap(bowl)));
});

test('a direct run lets events in, so that it can be stopped', async () => {
  const control = new RunControl();
  setTimeout(() => control.stop(), 1);
  expect((await runSearch(request({ settings: { generations: 2e7 } }), direct, { control })).stop).toBe(
    'stopped',
  );
});
