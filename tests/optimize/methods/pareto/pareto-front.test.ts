import { paretoFront } from '../../../../src/optimize/methods/pareto/pareto-front';
import { type Problem } from '../../../../src/optimize/problem';
import { boxProblem } from '../../../support/box-problem';
import { permutationsOf, sum } from '../../drive';
import { runLogged } from '../run-logged';
import {
  falling,
  invertedGenerationalDistance,
  SPHERE,
  steps,
  unitBox,
  WAVY_EDGE,
  ZDT,
} from './front-problems';

async function run({ problem, evaluate }, request = {}) {
  const result = await runLogged(paretoFront, problem, evaluate, request);
  const front = result.front!;
  return { ...result, front, values: front.map(({ outputs }) => outputs.slice(0, problem.goals.length)) };
}

const budget = (maxEvaluations: number) => ({ limits: { maxEvaluations } });
const twoTargets = (low: number[], high: number[], more: Partial<Problem> = {}): Problem => ({
  ...boxProblem(low, high),
  goals: unitBox(1).goals,
  ...more,
});
const isCovered = (values: number[], index: number, all: number[][]) =>
  all.some((other, at) => at !== index && other.every((value, k) => value <= values[k]));

test.each([...ZDT, WAVY_EDGE])('$name: the front is within 0.01 of the true one', async (known) => {
  const { values, stop, evaluations } = await run(known, budget(25_000));
  expect([stop, evaluations]).toEqual(['max-evals', 25_000]);
  expect(invertedGenerationalDistance(known.truth, values)).toBeLessThan(0.01);
});

test('three targets: the points cover the whole surface, and the run ends by itself', async () => {
  const { values, stop } = await run(SPHERE);
  expect(stop).toBe('converged');
  expect(values.filter(isCovered)).toEqual([]);
  expect(Math.max(...values.map((point) => Math.hypot(...point)))).toBeLessThan(1.03);
  expect(invertedGenerationalDistance(SPHERE.truth, values)).toBeLessThan(0.055);
});

test.each([200, 777, 5000])(
  'cut short at %d evaluations, the front is feasible, sorted and undominated',
  async (count) => {
    const { front, values } = await run(WAVY_EDGE, { ...budget(count), settings: { points: 40 } });
    expect(front.length).toBeGreaterThan(0);
    expect(front.length).toBeLessThanOrEqual(40);
    expect(front.filter(({ violation }) => violation > 0)).toEqual([]);
    expect(values).toEqual([...values].sort((a, b) => a[0] - b[0]));
    expect(values.filter(isCovered)).toEqual([]);
  },
);

test("the targets' units, offsets and directions do not matter", async () => {
  const [{ problem, evaluate, truth }] = ZDT;
  const { values } = await run({
    problem: { ...problem, goals: [{ kind: 'max' }, { kind: 'min' }] },
    evaluate: (x) => evaluate(x).map((value, k) => (k === 0 ? 5e9 - 1e9 * value : 1e-7 * value)),
  });
  expect(values[0][0]).toBeLessThan(values[1][0]);
  const restored = values.map(([first, second]) => [(5e9 - first) / 1e9, second / 1e-7]);
  expect(invertedGenerationalDistance(truth, restored)).toBeLessThan(0.005);
});

test('a target may be a value to come near', async () => {
  const problem = twoTargets([-10], [10], { goals: [{ kind: 'min' }, { kind: 'value', value: 6 }] });
  const { front } = await run({ problem, evaluate: ([x]) => [(x - 1) ** 2, 2 * x] });
  expect(front[0].point[0]).toBeCloseTo(1, 3);
  expect(front.at(-1)!.point[0]).toBeCloseTo(3, 3);
});

test('equalities hold, with no bounds at all', async () => {
  const problem = twoTargets(Array(6).fill(-Infinity), Array(6).fill(Infinity), {
    constraints: ['equality'],
  });
  const distanceTo = (x: number[], corner: number) =>
    Math.hypot(...x.map((value, j) => value / 1000 - Number(j === corner)));
  const { front, values, runaway } = await run({
    problem,
    evaluate: (x) => [distanceTo(x, 0) ** 2, distanceTo(x, 1) ** 2, sum(x) - 1000],
  });
  expect(Math.max(...front.map(({ point }) => Math.abs(sum(point) - 1000)))).toBeLessThanOrEqual(1e-6);
  const truth = steps(200).map((share) => [2 * share ** 2, 2 * (1 - share) ** 2]);
  expect(invertedGenerationalDistance(truth, values)).toBeLessThan(0.01);
  expect(runaway).toBeUndefined();
});

test('binaries and choices: the front is the one that enumeration gives', async () => {
  const [costs, worths] = [
    [12, 7, 11, 8, 9, 6, 14, 5, 3, 10],
    [24, 13, 23, 15, 16, 11, 30, 8, 7, 17],
  ];
  const choices = [0, 2.5, 7];
  const evaluate = (x) => [
    sum(costs.map((cost, j) => cost * x[j])) + x[10],
    -sum(worths.map((worth, j) => worth * x[j])) - 1.5 * x[10],
  ];
  const variables = [
    ...costs.map(() => ({ low: 0, high: 1, integer: true })),
    { low: 0, high: 7, integer: false, choices },
  ];
  const all = steps(1023, 0, 1023).flatMap((bits) =>
    choices.map((choice) => evaluate([...costs.map((_, j) => (bits >> j) & 1), choice])),
  );
  const { values } = await run({ problem: twoTargets([], [], { variables }), evaluate });
  expect(values).toEqual(falling(all.sort((a, b) => a[0] - b[0] || a[1] - b[1])));
});

test('an all-different group: the front is the one that enumeration gives', async () => {
  const weights = [
    [3, 9, 1, 7, 4, 8, 2],
    [8, 2, 6, 1, 9, 3, 5],
  ];
  const evaluate = (order) => weights.map((row) => sum(row.map((weight, j) => weight * order[j])));
  const variables = Array(7).fill({ low: 1, high: 7, integer: true });
  const { values } = await run({
    problem: twoTargets([], [], { variables, allDifferent: [steps(6, 0, 6)] }),
    evaluate,
  });
  const all = permutationsOf(steps(6, 1, 7)).map(evaluate);
  expect(values).toEqual(falling(all.sort((a, b) => a[0] - b[0] || a[1] - b[1])));
});

test('targets that agree give a single point', async () => {
  const { values } = await run({
    problem: twoTargets([0, 0], [5, 5]),
    evaluate: ([x, y]) => [x + y, 2 * x + y],
  });
  expect(values).toEqual([[0, 0]]);
});

test('the answer is on the front, though other points tie with it in the first target', async () => {
  const { front, best } = await run({
    problem: twoTargets([0, 0], [1, 1], { start: [0, 1] }),
    evaluate: ([x, y]) => [x, 1 - x + y],
  });
  expect([best!.point, front[0].point]).toEqual([
    [0, 0],
    [0, 0],
  ]);
});

test('points that give errors stay off the front', async () => {
  const { values, failures } = await run({
    problem: twoTargets([-1], [1]),
    evaluate: ([x]) => [x, -Math.sqrt(x)],
  });
  expect(failures).toBeGreaterThan(0);
  expect(
    invertedGenerationalDistance(
      steps(100).map((x) => [x, -Math.sqrt(x)]),
      values,
    ),
  ).toBeLessThan(0.01);
});

test('with no feasible point the front is empty, and the nearest miss is kept', async () => {
  const problem = twoTargets([0], [1], { constraints: ['inequality'] });
  const { front, stop, best } = await run({ problem, evaluate: ([x]) => [x, -x, 2 - x] });
  expect([front, stop, best!.point]).toEqual([[], 'stalled', [1]]);
});

test('a front without an end names the variable that runs away', async () => {
  const { runaway } = await run({
    problem: twoTargets([0, 0], [1, Infinity]),
    evaluate: ([x, y]) => [x + y, -y],
  });
  expect(runaway).toEqual([1]);
});

test('a budget is spent though the front stands still, and the same seed gives the same front', async () => {
  const line = { problem: twoTargets([0], [1]), evaluate: ([x]) => [x, 1 - x] };
  const few = { settings: { points: 20, population: 20 } };
  const alone = await run(line, few);
  expect((await run(line, few)).values).toEqual(alone.values);
  expect(await run(line, { ...few, ...budget(2 * alone.evaluations) })).toMatchObject({ stop: 'max-evals' });
});

test('through a remote evaluator, a generation is one round trip', async () => {
  const { problem, evaluate } = WAVY_EDGE;
  const options = { remote: true, batchSize: 1000 };
  const { generation, stop, trips } = await runLogged(paretoFront, problem, evaluate, options);
  // The start and the first population take a trip each.
  expect([stop, trips]).toEqual(['converged', generation! + 2]);
});

test.each([
  [0, /needs two or three targets/],
  [1, /needs two or three targets/],
  [4, /not 4/],
])('%d targets are refused', (count, reason) => {
  expect(paretoFront.refuse(unitBox(2, count), {})?.reason).toMatch(reason);
});
