import { parseStopFormula } from '../../../../src/model/parse/stop-formula';
import { differentialEvolution as method } from '../../../../src/optimize/methods/de/differential-evolution';
import { RunControl } from '../../../../src/optimize/run/run-control';
import { runSearch } from '../../../../src/optimize/run/run-search';
import { withDefaults } from '../../../../src/optimize/settings';
import { boxProblem } from '../../../support/box-problem';
import { runLogged } from '../run-logged';

const problem = boxProblem([-5, -5, -5], [5, 5, 5]);
const rastrigin = (point) => [point.reduce((sum, x) => sum + x * x + 10 - 10 * Math.cos(2 * Math.PI * x), 0)];
const evaluator = { kind: 'direct', evaluate: rastrigin };
const settings = { population: 30, islands: 4, exchange: 10, generations: 95, f: 0.5, cr: 0.2 };
const run = (options = {}) => runLogged(method, problem, rastrigin, { settings, ...options });
const timeless = ({ seconds, trials, trips, ...result }) => result;

/** Evolves each island from a copy of its data, the last one first, and keeps what went out and came back. */
async function runElsewhere(options = {}) {
  const request = { problem, method, settings, seed: 1, ...options };
  const log = [];
  let delay = 0;
  const searchIsland = async (parts, hooks) => {
    const entry = { sent: structuredClone(parts.island) };
    log.push(entry);
    await new Promise((resolve) => setTimeout(resolve, 3 - (delay++ % 4)));
    const result = await runSearch({ ...request, ...structuredClone(parts) }, evaluator, hooks);
    return Object.assign(entry, result);
  };
  return { result: await runSearch(request, evaluator, { searchIsland }), log };
}

test('islands find the optimum at the cost of one population, with a curve that only falls', async () => {
  const { best, evaluations, trials, stop, generation, history } = await run();
  expect(best.objective).toBeLessThan(1e-6);
  expect([evaluations, trials.length, stop, generation]).toEqual([30 * 96, 30 * 96, 'generations', 95]);
  expect(history.at(-1).target).toBe(best.objective);
  for (const [index, { evaluations, target }] of history.entries()) {
    expect(rastrigin(trials[evaluations - 1])).toEqual([target]);
    if (index > 0) expect(target).toBeLessThan(history[index - 1].target);
  }
});

test('one island is DE as it is without the setting', async () => {
  const { islands, exchange, ...plain } = settings;
  expect((await run({ settings: { ...settings, islands: 1 } })).trials).toEqual(
    (await run({ settings: plain })).trials,
  );
});

test('at each exchange all the members are dealt anew', async () => {
  const { log } = await runElsewhere();
  const placesOf = ({ members }) => members.map(({ coordinates }) => coordinates.join());
  const [returned, dealt] = [
    log.slice(0, 4).map(({ island }) => island),
    log.slice(4, 8).map(({ sent }) => sent),
  ];
  expect(
    dealt.map(({ members, firstGeneration, lastGeneration }) => [
      members.length,
      firstGeneration,
      lastGeneration,
    ]),
  ).toEqual([8, 8, 7, 7].map((size) => [size, 11, 20]));
  expect(dealt.flatMap(placesOf).sort()).toEqual(returned.flatMap(placesOf).sort());
  const origins = returned.filter((island) =>
    placesOf(island).some((place) => placesOf(dealt[0]).includes(place)),
  );
  expect(origins.length).toBeGreaterThan(1);
});

test.each([
  [{}, 'generations'],
  [{ maxEvaluations: 1001 }, 'max-evals'],
  [{ maxEvaluations: 3 }, 'max-evals'],
  [{ reach: 0.5 }, 'reach'],
])('with limits %j, the result is the same here, elsewhere and by round trips', async (limits, stop) => {
  const here = await run({ limits });
  expect(here).toMatchObject({ stop, evaluations: limits.maxEvaluations ?? here.trials.length });
  expect(timeless((await runElsewhere({ limits })).result)).toEqual(timeless(here));
  expect((await run({ limits, remote: !limits.reach })).best).toEqual(here.best);
});

test('a stop formula is asked at each exchange', async () => {
  const stopWhen = parseStopFormula('FE>=400', { targetCount: 1, variableCount: 3 });
  expect(await run({ stopWhen })).toMatchObject({ stop: 'formula', evaluations: 30 * 21 });
});

test('time ends a run between exchanges too', async () => {
  const endless = { ...settings, exchange: 2e7, generations: 2e7 };
  const { stop, best } = await runSearch(
    { problem, method, settings: endless, seed: 1, limits: { maxSeconds: 0.01 } },
    evaluator,
  );
  expect([stop, best.failed]).toEqual(['max-time', false]);
});

test('an island that starts after the time is up still comes back with a result of its own', async () => {
  const endless = { ...settings, exchange: 2e7, generations: 2e7 };
  const { result, log } = await runElsewhere({ settings: endless, limits: { maxSeconds: 1e-6 } });
  expect(result.stop).toBe('max-time');
  expect(log.map(({ stop }) => stop)).toContain('max-time');
});

test('a pause loses nothing, and a stop keeps the best so far', async () => {
  const paused = async (onPause) => {
    const control = new RunControl();
    let count = 0;
    const evaluate = (point) => (++count === 500 && control.pause(), rastrigin(point));
    const hooks = { control, onPause: () => onPause(control) };
    return runSearch({ problem, method, settings, seed: 1 }, { kind: 'direct', evaluate }, hooks);
  };
  expect(timeless(await paused((control) => control.resume()))).toEqual(timeless(await run()));
  const { stop, best, evaluations } = await paused((control) => control.stop());
  const trials = (await run()).trials.slice(0, evaluations);
  expect([stop, best.objective]).toEqual(['stopped', Math.min(...trials.flatMap(rastrigin))]);
});

test('a target with no limit is seen from an island', async () => {
  const open = boxProblem([0, 0], [Infinity, 1], { kind: 'max' });
  expect(await runLogged(method, open, ([x, y]) => [x + y], { settings })).toMatchObject({
    stop: 'unbounded',
    runaway: [0],
  });
});

test('islands of fewer than four members are refused', () => {
  const refusal = (islands) => method.refuse(problem, withDefaults(method.settings, { islands }, 3));
  expect(refusal(7)).toBeUndefined();
  expect(refusal(8).reason).toMatch(/at least 32 for 8 islands, and has 30/);
});
