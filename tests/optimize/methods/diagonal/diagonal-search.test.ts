import { diagonalSearch } from '../../../../src/optimize/methods/diagonal/diagonal-search';
import { boxProblem } from '../../../support/box-problem';
import { hendrix, runLogged } from '../run-logged';

const camel = ([x, y]) => (4 - 2.1 * x * x + x ** 4 / 3) * x * x + x * y + (4 * y * y - 4) * y * y;
const waves = (x) => x.reduce((sum, v) => sum + v * v - 3 * Math.cos(4 * v), 0);

// Both are symmetric, so that many boxes tie but for rounding.
describe.each([
  { name: 'camel', problem: boxProblem([-3, -2], [3, 2]), outputs: (x) => [camel(x)] },
  { name: 'waves', problem: boxProblem([-2, -2, -2], [3, 3, 3]), outputs: (x) => [waves(x)] },
  {
    name: 'constrained',
    problem: { ...boxProblem([-3, -2], [3, 2]), constraints: ['inequality'] },
    outputs: (x) => [camel(x), 1 - x[0] - x[1]],
  },
])('$name', ({ problem, outputs }) => {
  test.each(['compass', 'none'])(
    'a constant in the target leaves the path as it is (%s)',
    async (localPhase) => {
      const pathWith = async (constant) => {
        const shifted = (x) => outputs(x).map((value, i) => (i === 0 ? value + constant : value));
        const options = { settings: { localPhase }, limits: { maxEvaluations: 400 } };
        return (await runLogged(diagonalSearch, problem, shifted, options)).trials.join(' ');
      };
      const path = await pathWith(0);
      for (const constant of [2, -1000.1, 1e5]) expect(await pathWith(constant)).toBe(path);
    },
  );
});

test('it begins with a diagonal, cuts the longest side in three, and computes no corner twice', async () => {
  const options = { settings: { localPhase: 'none' }, limits: { maxEvaluations: 300 } };
  const { trials } = await runLogged(diagonalSearch, boxProblem([0, 0], [3, 9]), (x) => [waves(x)], options);
  expect(trials.slice(0, 4).join(' ')).toBe('0,0 3,9 2,0 1,9');
  expect(new Set(trials.map(String)).size).toBe(300);
});

test('the boxes alone find the lowest of many valleys', async () => {
  const settings = { localPhase: 'none' };
  const { best } = await runLogged(diagonalSearch, boxProblem([3], [7]), hendrix, { settings });
  expect(best.objective).toBeCloseTo(-0.2179671, 3);
});

test('it tries each of a few whole numbers once, and ends though a limit is left', async () => {
  const variables = [1, 4, 6].map((high) => ({ low: 0, high, integer: true }));
  const { trials, stop } = await runLogged(
    diagonalSearch,
    { ...boxProblem([], []), variables },
    (x) => [waves(x)],
    {
      limits: { maxEvaluations: 1000 },
    },
  );
  expect(stop).toBe('divided');
  expect([trials.length, new Set(trials.map(String)).size]).toEqual([70, 70]);
});
