import fc from 'fast-check';
import { differentialEvolution } from '../../../src/optimize/methods/de/differential-evolution';
import { createRandom } from '../../../src/optimize/random';
import { rankWithinBounds } from '../../../src/optimize/space/allowed-values';
import { derivedBounds } from '../../../src/optimize/space/derived-bounds';
import { SearchSpace } from '../../../src/optimize/space/search-space';
import { FREE, permutationsOf, POSITIVE, problemOf, range, run, times, whole } from '../drive';
import { polynomial } from '../region/polynomial-problem';

const sizes = { ...range(1, 100), choices: [1, 2, 100] };
const mixed = problemOf([range(-1, 1), whole(0, 2), sizes, ...times(3, whole(1, 3))], {
  allDifferent: [[3, 4, 5]],
});

test('coordinates are values, rounded values, places in a list and sort keys', () => {
  const space = new SearchSpace(mixed);
  const point = [0.25, 0, 100, 3, 1, 2];
  expect(space.toPoint([0.25, -0.4, 1.6, 2.2, 2.0, 2.1])).toEqual(point);
  expect(space.toPoint(space.toCoordinates(point))).toEqual(point);
  expect(space.nearest([NaN, Infinity, 40, 7, 7, -1])).toEqual([0, 2, 2, 2, 3, 1]);
});

test('the end values of integers and choices are drawn as often as the others', () => {
  const [space, random] = [new SearchSpace(mixed), createRandom(1)];
  const points = times(3000, () => space.toPoint(space.sample(random)));
  for (const [j, value] of [
    [1, 0],
    [1, 2],
    [2, 1],
    [2, 100],
  ]) {
    expect(points.filter((point) => point[j] === value).length / 3000).toBeCloseTo(1 / 3, 1);
  }
});

test('a group is ranked within its bounds exactly when some order allows that', () => {
  const value = fc.integer({ min: 1, max: 5 });
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value, value), { minLength: 5, maxLength: 5 }), (rows) => {
      const members = rows.map(([a, b]) => whole(Math.min(a, b), Math.max(a, b)));
      const allowed = permutationsOf([1, 2, 3, 4, 5]).filter((order) =>
        order.every((rank, j) => rank >= members[j].low && rank <= members[j].high),
      );
      const ranks = rankWithinBounds(
        members,
        rows.map((row) => row[2]),
      );
      expect(allowed.length > 0 ? allowed : [undefined]).toContainEqual(ranks);
    }),
  );
});

test('bounds follow from linear and round constraints, and from each other', () => {
  const structure = [
    undefined,
    polynomial(0, [-2, 0, 1]), // z = 2x
    polynomial(-12, [3, 4]), // 3x + 4y <= 12
    polynomial(-3, [0, 0, 0, -2], [3, 3, 1]), // (w - 1)² <= 4
    undefined,
  ];
  const problem = problemOf([POSITIVE, POSITIVE, FREE, FREE, FREE], {
    constraints: ['equality', ...times(3, 'inequality')],
    structure,
  });
  expect(derivedBounds(problem).map(({ low, high }) => [low + 0, high])).toEqual([
    [0, 4],
    [0, 3],
    [0, 8],
    [-1, 3],
    [-Infinity, Infinity],
  ]);
});

test('classic DE takes every kind of variable, and an equality', async () => {
  const problem = { ...mixed, variables: [...mixed.variables, FREE, range(7, 7)], constraints: ['equality'] };
  const model = ([a, b, c, d, e, , g, h]) => [
    (a - 0.5) ** 2 + (b - 0.8) ** 2 + (c - h) ** 2 + e - d,
    g - a * a - 20,
  ];
  const { best } = await run(problem, model, { method: differentialEvolution, maxEvaluations: 30_000 });
  expect(best.violation).toBe(0);
  expect(best.point).toEqual([expect.closeTo(0.5, 3), 1, 2, 3, 1, 2, expect.closeTo(20.25, 3), 7]);
});
