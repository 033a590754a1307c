import { optimize } from '../../src/api/optimize';
import { InputError } from '../../src/workbook/input-error';

const bowl = ([x, y]) => (x - 3) ** 2 + (y + 2) ** 2 + 10;
const bounds = [
  [-5, 5],
  [-5, 5],
];
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

test('finds a minimum, and the drawn seed repeats the run', async () => {
  const first = await optimize(bowl, { bounds });
  expect(first).toMatchObject({
    status: 'feasible',
    variables: near(3, -2),
    violation: 0,
    method: 'auto',
    warnings: [],
  });
  expect(await optimize(bowl, { bounds, seed: first.seed })).toEqual({
    ...first,
    seconds: expect.any(Number),
  });
});

test.each([
  ['<=', -1, [2, -3]],
  ['>=', 3, [4, -1]],
  ['=', 2, [3.5, -1.5]],
])('keeps x + y %s %d', async (relation, right, expected) => {
  const constraints = [{ left: ([x, y]) => x + y, relation, right }];
  expect((await optimize(bowl, { bounds, constraints, seed: 1 })).variables).toEqual(near(...expected));
});

test('maximizes, with whole numbers inside fractional bounds', async () => {
  const options = {
    bounds: [
      [-0.5, 2.7],
      [0, 1.5],
    ],
    goal: 'max',
    integers: [0],
    seed: 1,
  };
  expect(await optimize(([x, y]) => x + y, options)).toMatchObject({ objective: 3.5, variables: [2, 1.5] });
});

test('reaches a value from a start with no bounds, and says when it cannot', async () => {
  const square = ([x]) => x * x;
  const options = { bounds: [[-Infinity, Infinity]], start: [-1], seed: 1 };
  expect((await optimize(square, { ...options, goal: 9 })).variables).toEqual(near(-3));
  expect((await optimize(square, { ...options, goal: -1 })).warnings).toContain(
    'The target did not reach -1.',
  );
});

test('tells infeasible, unbounded and failed apart', async () => {
  const constraints = [{ left: ([x]) => x, relation: '>=', right: 7 }];
  expect(await optimize(bowl, { bounds, constraints, seed: 1 })).toMatchObject({
    status: 'infeasible',
    violation: 2,
  });
  expect((await optimize(([x]) => x, { bounds: [[-Infinity, 0]], seed: 1 })).status).toBe('unbounded');
  expect(await optimize(() => -Infinity, { bounds, maxEvaluations: 50 })).toMatchObject({
    status: 'failed',
    objective: null,
    variables: [],
    failures: 50,
  });
});

test('takes a method, its settings and a budget', async () => {
  const options = { bounds, method: 'de', settings: { population: 8, generations: 4 }, seed: 1 };
  expect(await optimize(bowl, options)).toMatchObject({ method: 'de', stop: 'generations', evaluations: 40 });
  expect(await optimize(bowl, { ...options, maxEvaluations: 11 })).toMatchObject({
    stop: 'max-evals',
    evaluations: 11,
  });
});

test('an abort gives the best so far', async () => {
  const result = await optimize(bowl, { bounds, maxSeconds: 50, signal: AbortSignal.timeout(50) });
  expect(result).toMatchObject({ stop: 'stopped', objective: bowl(result.variables) });
  expect((await optimize(bowl, { bounds, signal: AbortSignal.abort() })).stop).toBe('stopped');
});

test('a function that changes its argument does not harm the search', async () => {
  const careless = (x) => bowl(x.splice(0));
  expect((await optimize(careless, { bounds, seed: 1 })).variables).toEqual(near(3, -2));
});

test("passes on the function's exception", async () => {
  await expect(optimize(() => JSON.parse('{'), { bounds })).rejects.toThrow('JSON');
});

test.each([
  [{ bounds: undefined }, 'bounds: give [low, high] for each variable, not undefined.'],
  [{ bounds: [] }, 'bounds: give [low, high] for each variable'],
  [{ bounds: [0, 1] }, 'bounds[0]: give [low, high], not 0.'],
  [
    {
      bounds: [
        [0, 1],
        [2, 1],
      ],
    },
    'bounds[1]: give a low bound at most the high one, not [ 2, 1 ].',
  ],
  [{ bounds: [[NaN, 1]] }, 'bounds[0]'],
  [{ bounds: [['0', 1]] }, 'bounds[0]'],
  [{ bounds: [[0.2, 0.8]], integers: [0] }, 'bounds[0]: give a range with a whole number in it'],
  [{ integers: [2] }, 'integers: give positions from 0 to 1, not 2.'],
  [{ goal: 'maximize' }, "goal: give 'min', 'max' or a number, not 'maximize'."],
  [{ start: [1] }, 'start: give a number for each variable'],
  [{ constraints: [bowl] }, 'constraints[0]: give an object'],
  [{ constraints: [{ left: bowl, relation: '<', right: 1 }] }, 'constraints[0].relation'],
  [{ constraints: [{ left: bowl, relation: '<=' }] }, 'constraints[0].right: give a number'],
  [{ maxEvals: 5 }, 'options: there is no "maxEvals".'],
  [{ maxEvaluations: 0 }, 'maxEvaluations: Evaluation limit must be a whole number from 1'],
  [{ seed: 1.5 }, 'seed: Seed must be a whole number'],
  [{ maxEvaluations: 1001 / 8 }, 'maxEvaluations: Evaluation limit must be a whole number'],
  [{ method: 'de', settings: { population: 12.125 } }, 'settings.population: '],
  [{ seed: '1' }, "seed: give a number, not '1'."],
  [{ method: 'magic' }, 'method: There is no method "magic".'],
  [{ method: 'de', settings: { size: 5 } }, 'settings: method de has no setting "size".'],
  [{ method: 'de', settings: { cr: 7 } }, 'settings.cr: '],
  [{ signal: new AbortController() }, 'signal: give an AbortSignal'],
])('refuses %j', async (options, message) => {
  const refused = optimize(bowl, { bounds, ...options });
  await expect(refused).rejects.toThrow(message);
  await expect(refused).rejects.toBeInstanceOf(InputError);
});

test.each([
  [undefined, 'target: give a function, not undefined.'],
  [async () => 1, 'target: give a function that returns a number, not Promise'],
  [() => undefined, 'target: give a function that returns a number, not undefined.'],
])('refuses the target %p', async (target, message) => {
  await expect(optimize(target, { bounds })).rejects.toThrow(message);
});
