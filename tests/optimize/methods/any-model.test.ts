import { simulatedAnnealing } from '../../../src/optimize/methods/anneal/simulated-annealing';
import { basinHopping } from '../../../src/optimize/methods/basin-hopping/basin-hopping';
import { diagonalSearch } from '../../../src/optimize/methods/diagonal/diagonal-search';
import { setAnnealing } from '../../../src/optimize/methods/set-anneal/set-annealing';
import { trustRegionSmoothing } from '../../../src/optimize/methods/smoothing/trust-region-smoothing';
import { surrogateSearch } from '../../../src/optimize/methods/surrogate/surrogate-search';
import { variableNeighbourhoodSearch } from '../../../src/optimize/methods/vns/variable-neighbourhood-search';
import { boxProblem } from '../../support/box-problem';
import { isAllowed } from '../../../src/optimize/space/allowed-values';
import { whole } from '../drive';
import { hendrix, runLogged } from './run-logged';

const distanceTo = (aim) => (x) => [aim.reduce((sum, value, j) => sum + (x[j] - value) ** 2, 0)];

describe.each([
  { method: simulatedAnnealing, ending: 'cooled' },
  { method: variableNeighbourhoodSearch, ending: 'neighbourhoods' },
  { method: basinHopping, ending: 'stalled' },
  { method: trustRegionSmoothing, ending: 'stalled', settings: { patience: 30 } },
  { method: setAnnealing, ending: 'cooled', settings: { coolingSteps: 80 } },
  { method: surrogateSearch, ending: 'stalled', settings: { patience: 20 } },
  { method: diagonalSearch, ending: 'stalled', settings: { patience: 400 } },
])('$method.name', ({ method, ending, settings }) => {
  const run = (problem, outputsAt, options = {}) =>
    runLogged(method, problem, outputsAt, { settings, ...options });

  test('the same seed gives the same log, and another seed another unless it draws no random numbers', async () => {
    const [first, again, other] = await Promise.all(
      [5, 5, 6].map((seed) => run(boxProblem([3], [7]), hendrix, { seed })),
    );
    expect(again.trials).toEqual(first.trials);
    expect(String(other.trials) === String(first.trials)).toBe(method === diagonalSearch);
  });

  test.each([false, true])('takes every kind of variable at once (remote: %s)', async (remote) => {
    const variables = [
      { low: -1, high: 1, integer: false },
      { low: 4, high: 4, integer: false },
      whole(0, 1),
      whole(-20, 20),
      { low: 0.5, high: 9, integer: false, choices: [0.5, 2.5, 9] },
      whole(2, 4),
      whole(1, 4),
      whole(1, 4),
      whole(1, 4),
    ];
    // The surrogate refuses orders.
    const allDifferent = method === surrogateSearch ? [] : [[5, 6, 7, 8]];
    const problem = { ...boxProblem([], []), variables, allDifferent };
    const aim = [0.3, 4, 1, -7, 2.5, 3, 1, 4, 2];
    const { best, trials, stop } = await run(problem, distanceTo(aim), { remote });
    expect(stop).toBe(ending);
    expect(best.point).toEqual(aim.map((value) => expect.closeTo(value, 1)));
    const isValid = (x) =>
      x.every((value, j) => isAllowed(variables[j], value)) &&
      allDifferent.every((group) => new Set(group.map((j) => x[j])).size === 4);
    expect(trials.filter((point) => !isValid(point))).toEqual([]);
  });

  test.each([false, true])('follows an equality (remote: %s)', async (remote) => {
    const problem = { ...boxProblem([-3, -3], [3, 3]), constraints: ['equality'] };
    const { best } = await run(problem, ([x, y]) => [x + y, x * x + y * y - 2], { remote });
    expect(best.violation).toBe(0);
    expect(best.objective).toBeCloseTo(-2, 2);
  });

  test.each([
    [0, 300],
    [-Infinity, -300],
  ])('with no bound but %d, finds an optimum at %d from a start at 1', async (low, aim) => {
    const problem = { ...boxProblem([low], [Infinity]), start: [1] };
    const { best } = await run(problem, distanceTo([aim]));
    expect(best.point[0]).toBeCloseTo(aim, -1);
  });

  test('says so when the target has no limit', async () => {
    expect((await run(boxProblem([0], [Infinity]), ([x]) => [-x])).stop).toBe('unbounded');
  });

  test('gets out of a start that gives an error', async () => {
    const problem = { ...boxProblem([-100], [10]), start: [-90] };
    const { best } = await run(problem, ([x]) => [(Math.sqrt(x) - 2) ** 2]);
    expect(best.point[0]).toBeCloseTo(4, 0);
  });

  test('ends by itself where every point is an error, or nothing can move', async () => {
    const failing = await run(boxProblem([0], [1]), () => [NaN]);
    const fixed = await run(boxProblem([2], [2]), (x) => x);
    expect(failing).toMatchObject({ stop: ending, best: undefined });
    expect(fixed).toMatchObject({
      stop: method === diagonalSearch ? 'divided' : ending,
      best: { point: [2] },
    });
  });

  test('keeps within the widest bounds', async () => {
    const widest = boxProblem([-1.79e308, -1.79e308], [1.79e308, 1.79e308]);
    const { trials } = await run(widest, ([x, y]) => [-Math.abs(x / 2 - y / 2)]);
    expect(trials.flat().filter((value) => !(Math.abs(value) <= 1.79e308))).toEqual([]);
  });

  test('refuses an all-different group that its bounds leave no order', () => {
    const problem = { ...boxProblem([], []), variables: [whole(1, 1), whole(1, 1)], allDifferent: [[0, 1]] };
    expect(method.refuse(problem, {})).toMatchObject({ variable: 0 });
  });
});
