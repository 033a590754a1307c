import { runCli } from '../cli/run-cli';

/** Tiny models of the kinds that trouble optimizers. Each holds a Solver model and no saved values. */
const solve = (name, ...flags) => runCli(['solve', `tests/cases/${name}.xlsx`, '--json', ...flags]);
const valuesOf = ({ variables }) => variables.map(({ value }) => value);
const near = (...values) => values.map((value) => expect.closeTo(value, 3));

describe.each([
  ['Automatic, seed 1', ['--seed', '1']],
  ['Automatic, fresh, seed 2', ['--seed', '2', '--fresh']],
  ['classic DE', ['--seed', '1', '--method', 'de', '--set', 'population=40', '--set', 'generations=6000']],
])('%s', (_, flags) => {
  test.each([
    ['error-region', near(4)],
    ['equal-bounds', near(3, 3)],
    ['one-integer', [1]],
    ['exact-integer', [2]],
    ['large-offset', near(1, 1)],
    ['tiny-scale', near(3)],
    ['plateau', near(7, -3)],
    ['no-bounds', near(500)],
    ['widest-bounds', near(3)],
    ['edge-of-domain', near(0)],
    ['curved-equality', near(4, 2, 2)],
    ['reach-a-value', near(3)],
    ['all-different', [1, 4, 2, 3]],
  ])('%s', async (name, values) => {
    const { code, json } = await solve(name, ...flags);
    expect([code, valuesOf(json)]).toEqual([0, values]);
    expect(json.failures > 0).toBe(name === 'error-region');
  });

  test('step', async () => expect((await solve('step', ...flags)).json.objective).toBe(0));

  test('always-error', async () => {
    const { code, json } = await solve('always-error', ...flags);
    expect([code, json.status, json.warnings]).toEqual([
      1,
      'failed',
      [expect.stringContaining('#N/A in C1')],
    ]);
  });

  test.each(['crossed-bounds', 'no-integer'])('%s', async (name) => {
    expect(await solve(name, ...flags)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/: A1 (has no value|must be a whole)/),
    });
  });

  test('infeasible', async () => {
    const { code, json } = await solve('infeasible', ...flags);
    expect([code, json.status, valuesOf(json)]).toEqual([1, 'infeasible', near(1)]);
    expect(json.constraints).toContainEqual(
      expect.objectContaining({ state: 'broken', slack: -json.violation }),
    );
  });

  test('unbounded', async () => {
    expect(await solve('unbounded', ...flags)).toMatchObject({ code: 1, json: { status: 'unbounded' } });
  });
});

test.each([
  ['lambda', 4],
  ['constant-text', 3],
])('%s is solved and proved', async (name, value) => {
  const { json } = await solve(name, '--seed', '1');
  expect([json.status, valuesOf(json)]).toEqual(['optimal', near(value)]);
});

test('service-level: the least stock that meets a Poisson demand with a mean above 1,000', async () => {
  const { code, json } = await solve('service-level', '--seed', '1');
  expect([code, valuesOf(json)]).toEqual([0, [1236]]);
});

describe.each(['auto', 'de'])('cells with no bound, by %s', (method) => {
  const run = async (name, ...flags) => (await solve(name, '--seed', '1', '--method', method, ...flags)).json;

  test('cancelling-likelihood', async () => {
    const json = await run('cancelling-likelihood', '--fresh', '--max-evals', '30000');
    expect(json).toMatchObject({ status: 'feasible', objective: expect.closeTo(-6179.796, 3) });
    expect(valuesOf(json)).toEqual(near(0.9963, 2.099));
  });

  test('decline-by-year', async () => {
    expect(await run('decline-by-year', '--max-evals', '10000')).toMatchObject({ status: 'feasible' });
  });

  test('large-together', async () => {
    const json = await run('large-together');
    expect([json.objective, ...valuesOf(json).map((value) => value / 1e4)]).toEqual(near(-50, 5, 5));
  });

  test('tiny-parameter', async () => {
    expect((await run('tiny-parameter')).objective).toBeCloseTo(1405.3008, 3);
  });

  test('exit-payment', async () => {
    const json = await run('exit-payment');
    expect(valuesOf(json)).toEqual([expect.closeTo(2_774_247.17, 1)]);
    expect(json.warnings.join()).not.toContain('running away');
  });
});
