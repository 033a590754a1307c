import { toCandidate } from '../../../../src/optimize/candidate';
import { basePoint } from '../../../../src/optimize/methods/boundary/base-point';
import { boundarySearch } from '../../../../src/optimize/methods/boundary/boundary-search';
import { compareRays, toRay } from '../../../../src/optimize/methods/boundary/ray';
import { createRandom } from '../../../../src/optimize/random';
import { depthAt } from '../../../../src/optimize/region/step-range';
import {
  closeTo,
  FIRST_EXAMPLE,
  missAt,
  polynomial,
  problemOf,
  refusalOf,
  regionOf,
  residualsAt,
  run,
} from '../../region/polynomial-problem';

const disc = problemOf([-9, -9], [9, 9], [polynomial(-25, [], [0, 0, 1], [1, 1, 1])]);
const nearCentre = ([x, y]) => (x - 0.3) ** 2 + (y - 0.4) ** 2;

test.each([false, true])("solves the paper's first example (remote: %s)", async (remote) => {
  const problem = problemOf([0, 0, 0], Array(3).fill(Infinity), FIRST_EXAMPLE);
  const target = ([x, y, z]) =>
    1.45 * x * x + 0.75 * y * y + 7 * z * z - 2 * x * z - 2 * y * z + 2 * Math.sqrt(x + y + z);
  const { value, trials, stop } = await run(boundarySearch, problem, target, { remote });
  expect(value).toBeCloseTo(6.0778155, 5);
  expect(stop).toBe('stalled');
  expect(trials.every((x) => missAt(problem, x) < 1e-9)).toBe(true);
});

test.each(['prefer-unit', 'unit'])('tries only the boundary, with %s directions', async (directions) => {
  const { point, trials } = await run(boundarySearch, disc, nearCentre, { settings: { directions } });
  expect(point).toEqual(closeTo([3, 4], 4));
  expect(trials.every((x) => Math.abs(residualsAt(disc, x)[0]) < 1e-9)).toBe(true);
});

test('searches the inside when asked', async () => {
  const settings = { where: 'everywhere', strategy: 'rand/1' };
  expect((await run(boundarySearch, disc, nearCentre, { settings })).point).toEqual(closeTo([0.3, 0.4], 4));
});

describe('the length of a direction', () => {
  const ray = (coordinates, value, directions: 'unit' | 'prefer-unit' = 'prefer-unit') =>
    toRay(coordinates, 2, toCandidate(disc, [3, 4], [value, 0]), { directions });

  test('settles a tie, and nothing else', () => {
    expect(compareRays(ray([0.6, 0.8], 1), ray([0.3, 0.4], 1))).toBeLessThan(0);
    expect(compareRays(ray([0.6, 0.8], 1), ray([0.75, 1], 1))).toBeLessThan(0);
    expect(compareRays(ray([0.6, 0.8], 2), ray([0.3, 0.4], 1))).toBeGreaterThan(0);
  });

  test('can be made 1, which leaves the share of the step alone', () => {
    expect(ray([0.3, 0.4, 0.25], 1, 'unit').coordinates).toEqual(closeTo([0.6, 0.8, 0.25]));
  });
});

test('stops after its generations', async () => {
  const settings = { population: 8, generations: 3 };
  expect(await run(boundarySearch, disc, nearCentre, { settings })).toMatchObject({
    stop: 'generations',
    evaluations: 32,
  });
});

describe('the base point', () => {
  const region = regionOf(disc);

  test('is the start where that lies inside', () => {
    expect(region.toPoint(basePoint(region, [1, -2], createRandom(1)))).toEqual(closeTo([1, -2]));
  });

  test.each([[[3, 4]], [[8, 8]], [[1e9, 0]]])('lies inside although the start is %j', (start) => {
    expect(depthAt(region.limits, basePoint(region, start, createRandom(1)))).toBeGreaterThan(0.01);
  });
});

test('refuses to search a boundary that is not there', () => {
  const open = problemOf([-Infinity], [Infinity]);
  expect(refusalOf(boundarySearch, open)).toMatchObject({ variable: 0 });
  expect(refusalOf(boundarySearch, open, { where: 'everywhere' })).toBeUndefined();
});
