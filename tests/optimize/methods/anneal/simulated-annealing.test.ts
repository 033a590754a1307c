import { Acceptance } from '../../../../src/optimize/methods/anneal/acceptance';
import { coolingSchedule } from '../../../../src/optimize/methods/anneal/cooling';
import { simulatedAnnealing } from '../../../../src/optimize/methods/anneal/simulated-annealing';
import { boxProblem } from '../../../support/box-problem';
import { hendrix, runLogged, scripted } from '../run-logged';

const SCHEDULE = {
  initialAcceptance: 0.5,
  finalAcceptance: 1e-7,
  coolingSteps: 300,
  initialLoops: 1,
  finalLoops: 3,
};
const level = () => [0];

test('the default schedule cools from -1/ln 0.5 to -1/ln 1e-7 by one factor, while the loops grow', () => {
  const steps = [...coolingSchedule(SCHEDULE)];
  expect(steps[0].temperature).toBeCloseTo(1.442695, 6);
  expect(steps[299].temperature).toBeCloseTo(0.062042, 6);
  expect(steps[101].temperature / steps[100].temperature).toBeCloseTo(0.989532, 6);
  // The loops round up once a quarter, and three quarters, of the fall in temperature is done.
  expect(steps.map(({ loops }) => loops).join('')).toBe('1'.repeat(26) + '2'.repeat(95) + '3'.repeat(179));
});

test('equal acceptances keep one temperature, and the loops still grow', () => {
  const steps = [...coolingSchedule({ ...SCHEDULE, finalAcceptance: 0.5, coolingSteps: 3 })];
  expect(steps).toEqual([1, 2, 3].map((loops) => ({ temperature: 1 / Math.LN2, loops })));
});

test.each([1e-9, 1, 1e308])('a first loss of %d is taken with the initial acceptance', (loss) => {
  expect([0.499, 0.501].map((draw) => new Acceptance(scripted(draw)).accepts(loss, 1 / Math.LN2))).toEqual([
    true,
    false,
  ]);
});

test('K is updated before each decision, and Na only by an acceptance', () => {
  // K goes 2, (2 + 6) / 2 = 4, (4 + 1) / 2 = 2.5, so the last chance is exp(-1 / 2.5) = 0.67032.
  const decisions = (draw) => {
    const acceptance = new Acceptance(scripted(0.23, draw));
    return [-2, 6, 1].map((loss) => acceptance.accepts(loss, 1));
  };
  expect(decisions(0.6703)).toEqual([true, false, true]);
  expect(decisions(0.6704)).toEqual([true, false, false]);
});

test('each loop moves every variable once, in a shuffled order, by at most 1% of its range', async () => {
  const problem = { ...boxProblem([0, 0, 5, 0], [1, 100, 5, 1000]), start: [0.5, 50, 5, 500] };
  const { trials } = await runLogged(simulatedAnnealing, problem, level, { settings: { initialDesigns: 0 } });
  const steps = trials.slice(1).map((point, k) => point.map((value, j) => Math.abs(value - trials[k][j])));
  const moved = steps.map((step) => step.flatMap((size, j) => (size > 0 ? [j] : [])).join('+'));
  expect(new Set(moved.join('').match(/.../g))).toEqual(new Set(['013', '031', '103', '130', '301', '310']));
  for (const j of [0, 1, 3]) {
    const longest = Math.max(...steps.map((step) => step[j])) / problem.variables[j].high;
    expect(longest).toBeGreaterThan(0.0098);
    expect(longest).toBeLessThanOrEqual(0.01);
  }
});

test('it makes the evaluations that it planned, and calls none of them a generation', async () => {
  const result = await runLogged(simulatedAnnealing, boxProblem([0, 0], [1, 1]), level);
  const evaluations = 1 + 2 + 2 * (26 + 2 * 95 + 3 * 179);
  expect(result).toMatchObject({ evaluations, plannedEvaluations: evaluations, stop: 'cooled' });
  expect(result.generation).toBeUndefined();
});

test('it sets out from the best of the start and the random designs', async () => {
  const problem = { ...boxProblem([0], [100]), start: [250] };
  const { trials } = await runLogged(simulatedAnnealing, problem, (x) => x, {
    settings: { initialDesigns: 20 },
  });
  expect(trials[0]).toEqual([100]);
  expect(Math.abs(trials[21][0] - Math.min(...trials.slice(0, 21).flat()))).toBeLessThanOrEqual(1);
});

test('a change of scale leaves the run as it is', async () => {
  const [plain, scaled] = await Promise.all(
    [1, 2 ** 30].map((scale) =>
      runLogged(simulatedAnnealing, boxProblem([3], [7]), (x) => [scale * hendrix(x)[0]]),
    ),
  );
  expect(scaled.trials).toEqual(plain.trials);
});

test.each([1, 2, 3, 4, 5])("slow cooling and long steps solve Hendrix's h with seed %d", async (seed) => {
  const { stop } = await runLogged(simulatedAnnealing, boxProblem([3], [7]), hendrix, {
    seed,
    settings: { coolingSteps: 20_000, stepFactor: 0.1 },
    limits: { reach: -0.2178671 },
  });
  expect(stop).toBe('reach');
});

test.each([
  ['feasibility', 1],
  ['objective', 0],
  ['static', 1],
  ['adaptive', 1],
])('from a start that breaks x >= 1, %s handling settles near %d', async (constraints, end) => {
  const problem = { ...boxProblem([0], [3]), constraints: ['inequality'], start: [0.5] };
  const { trials } = await runLogged(simulatedAnnealing, problem, ([x]) => [x, 1 - x], {
    settings: { constraints, initialDesigns: 0 },
  });
  expect(trials.at(-1)![0]).toBeCloseTo(end, 0.5);
});
