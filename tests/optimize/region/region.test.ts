import { isConvex } from '../../../src/optimize/region/algebra';
import { refuseRegion } from '../../../src/optimize/region/refuse-region';
import { longestStep, stepRange } from '../../../src/optimize/region/step-range';
import { closeTo, FIRST_EXAMPLE, missAt, polynomial, problemOf, regionOf } from './polynomial-problem';

const disc = polynomial(-25, [], [0, 0, 1], [1, 1, 1]);

describe('step lengths', () => {
  test('(2): the nearest plane ahead ends the step', () => {
    expect(longestStep(FIRST_EXAMPLE, [2, 2, 1], [1, 0, 0])).toBeCloseTo(2 / 3, 12);
    expect(longestStep(FIRST_EXAMPLE, [2, 2, 1], [0, 0, 1])).toBeCloseTo(0.75, 12);
  });

  test('(3) and (4): from outside, a ray enters and leaves, or misses', () => {
    expect(stepRange(FIRST_EXAMPLE, [0, 0, 0], [1, 1, 0])).toEqual({ low: 7 / 5, high: 12 / 4.5 });
    expect(stepRange(FIRST_EXAMPLE, [0, 0, 0], [0, 0, 1])).toBeUndefined();
  });

  test.each([
    [[0, 3], [1, 0], { low: 0, high: 4 }],
    [[-10, 3], [2, 0], { low: 3, high: 7 }],
    [[-10, 6], [1, 0], undefined],
    [[10, 0], [1, 0], undefined],
  ])('(5): from %j along %j through a disc', (from, direction, range) => {
    expect(stepRange([disc], from, direction)).toEqual(range);
  });

  test('a quadratic limit is linear along its flat direction', () => {
    const parabola = [polynomial(0, [0, -1], [0, 0, 1])];
    expect(stepRange(parabola, [1, 4], [0, -1])).toEqual({ low: 0, high: 3 });
    expect(stepRange(parabola, [1, 4], [0, 1])).toEqual({ low: 0, high: Infinity });
    expect(longestStep(parabola, [1, 4], [1e-12, -1])).toBeCloseTo(3, 9);
  });
});

test.each([
  ['(x - y)²', true, [0, 0, 1], [0, 1, -2], [1, 1, 1]],
  ['(1e6 x - 1e-6 y)²', true, [0, 0, 1e12], [0, 1, -2], [1, 1, 1e-12]],
  ['x² - 2.001xy + y²', false, [0, 0, 1], [0, 1, -2.001], [1, 1, 1]],
  ['x² + xy', false, [0, 0, 1], [0, 1, 1]],
  ['1e9 x² - 1e-9 y²', false, [0, 0, 1e9], [1, 1, -1e-9]],
] as [string, boolean, ...number[][]][])('%s is convex: %s', (...[, convex, ...terms]) => {
  expect(isConvex(polynomial(0, [], ...terms))).toBe(convex);
});

describe('the region', () => {
  test('has the centre of the inscribed circle as its centre', () => {
    const region = regionOf(problemOf([0, 0], [1, 1], [polynomial(-1, [1, 1])]));
    expect(region.centre).toEqual(closeTo([1 - Math.SQRT1_2, 1 - Math.SQRT1_2], 2));
  });

  test('has no coordinate for a fixed variable, an equality, or its double', () => {
    const sums = [polynomial(-3, [1, 1, 1, 1]), polynomial(-6, [2, 2, 2, 2])];
    const region = regionOf(problemOf([0, 0, 0, 2], [1, 1, 1, 2], [], sums));
    expect(region.toPoint([0.2, 0.3])).toEqual(closeTo([0.2, 0.3, 0.5, 2]));
    expect(region.contains([0.6, 0.6])).toBe(false);
  });

  test('takes inequalities that can only just be met for equalities', () => {
    const supplies = [polynomial(-30, [1, 1, 0, 0]), polynomial(-70, [0, 0, 1, 1])];
    const demands = [polynomial(40, [-1, 0, -1, 0]), polynomial(60, [0, -1, 0, -1])];
    const problem = problemOf([0, 0, 0, 0], Array(4).fill(Infinity), [...supplies, ...demands]);
    const region = regionOf(problem);
    expect(region.size).toBe(1);
    expect(missAt(problem, region.toPoint(region.centre))).toBeLessThan(1e-9);
  });

  test('is found far from the start where bounds are missing', () => {
    const problem = problemOf([0, 0], [Infinity, Infinity], [polynomial(5e6, [-1, -1])]);
    const region = regionOf(problem);
    expect(missAt(problem, region.toPoint(region.centre))).toBe(0);
  });
});

describe('refusals', () => {
  const box = (...rest) => problemOf([-9, -9], [9, 9], ...rest);
  const line = polynomial(-1, [1, 1]);
  const ring = polynomial(1, [], [0, 0, -1], [1, 1, -1]);

  test.each([
    [box([line, undefined]), 1, /not linear or quadratic.*Use that/],
    [box([line, ring]), 1, /not convex.*Use that/],
    [box([line], [disc]), 1, /equality that is not linear/],
    [box([line, polynomial(2, [-1, -1])]), 1, /cannot be met.*Automatic/],
    [box([], [line, polynomial(-2, [1, 1])]), 1, /cannot be met/],
    [box([polynomial(0, [], [0, 0, 1], [0, 1, -2], [1, 1, 1])]), 0, /no room/],
  ])('name the constraint (%#)', (problem, constraint, reason) => {
    expect(refuseRegion(problem, 'this', 'Use that.')).toEqual({
      constraint,
      reason: expect.stringMatching(reason),
    });
  });

  test('name an integer variable, unless it is fixed', () => {
    const problem = problemOf([3, 0, 0], [3, 1, 5]);
    problem.variables[0].integer = problem.variables[2].integer = true;
    expect(refuseRegion(problem, 'this', '')).toMatchObject({ variable: 2 });
  });

  test('spare a product with a fixed variable', () => {
    const product = polynomial(-4, [], [0, 1, 1]);
    expect(refuseRegion(problemOf([2, 0], [2, 9], [product]), 'this', '')).toBeUndefined();
  });
});
