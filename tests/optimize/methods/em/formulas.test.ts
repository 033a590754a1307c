import { inscribedEllipsoid } from '../../../../src/optimize/methods/em/ellipsoid';
import { coneDirections } from '../../../../src/optimize/methods/em/faces';
import { firstPlaces } from '../../../../src/optimize/methods/em/first-places';
import { chargesOf, totalForces } from '../../../../src/optimize/methods/em/forces';
import { moveInBox, moveInRegion } from '../../../../src/optimize/methods/em/moves';
import { createRandom } from '../../../../src/optimize/random';
import { finish } from '../../drive';
import { closeTo, polynomial, problemOf, regionOf } from '../../region/polynomial-problem';

const { exp, SQRT1_2 } = Math;
const triangle = regionOf(problemOf([0, 0], [1, 1], [polynomial(-1, [1, 1])]));

test('(2.3): charges', () => {
  expect(chargesOf([1, 2, 4], 2)).toEqual(closeTo([1, exp(-0.5), exp(-1.5)]));
  expect(chargesOf([5, 5], 2)).toEqual([1, 1]);
  expect(chargesOf([1, Infinity], 2)).toEqual([1, exp(-2)]);
  expect(chargesOf([Infinity, Infinity], 2)).toEqual([1, 1]);
});

test('(2.4) to (2.7): better points attract, worse ones repel, and the furthest is perturbed', () => {
  const draws = [0.5, 0.8, 0.25];
  const places = [
    [0, 0],
    [1, 0],
    [0, 2],
  ];
  const [, middle, furthest] = totalForces(places, [1, 2, 4], () => draws.shift()!);
  expect(middle).toEqual(closeTo([-exp(-0.5) + exp(-2) / 5, (-2 * exp(-2)) / 5]));
  expect(furthest).toEqual(closeTo([(-0.25 * exp(-2)) / 5, -0.4 * exp(-1.5) + 0.1 * exp(-2)]));
});

test('(2.8): a move in the box', () => {
  expect(moveInBox([0.2, 0.5], [3, -4], 0.5)).toEqual(closeTo([0.2 + 0.3 * 0.8, 0.5 - 0.4 * 0.5]));
});

test('(3.18) and (3.20): a move goes its share of the way to the face ahead', () => {
  expect(moveInRegion(triangle, [0.2, 0.2], [7, 0], 0.5)).toEqual(closeTo([0.5, 0.2]));
});

test('(3.22): at a face the move runs along it, and in a corner it ends', () => {
  expect(moveInRegion(triangle, [0.5, 0.4999], [1, 0], 0.5)).toEqual(closeTo([0.74995, 0.24995]));
  expect(moveInRegion(triangle, [1e-5, 1e-5], [-1, -2], 0.5)).toEqual([1e-5, 1e-5]);
});

test('(6.14): a move within a disc', () => {
  const disc = regionOf(problemOf([-5, -5], [5, 5], [polynomial(-25, [], [0, 0, 1], [1, 1, 1])]));
  expect(disc.toPoint(moveInRegion(disc, disc.toPlace([0, 3]), [1, 0], 0.5))).toEqual(closeTo([2, 3]));
});

describe('Algorithm 9', () => {
  const directionsAt = (place, nearness) => coneDirections(triangle, place, nearness, createRandom(1));
  const alongSlope = closeTo([-SQRT1_2, SQRT1_2]);

  test('gives the axes far from all faces', () => {
    expect(directionsAt([0.3, 0.3], 0.1)).toEqual(
      [
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
      ].map((d) => closeTo(d)),
    );
  });

  test('gives the ways across and along a near face', () => {
    expect(directionsAt([0.5, 0.49], 0.1)).toEqual(
      expect.arrayContaining([closeTo([-SQRT1_2, -SQRT1_2]), alongSlope]),
    );
  });

  test('gives the edges of a corner where more faces meet than there are variables', () => {
    expect(directionsAt([0.98, 0.005], 0.1)).toEqual(expect.arrayContaining([closeTo([-1, 0]), alongSlope]));
  });
});

test("(3.13): the largest ellipse in a triangle is Steiner's, about the centroid", () => {
  const { centre, axes } = finish(inscribedEllipsoid(triangle));
  expect(centre).toEqual(closeTo([1 / 3, 1 / 3], 3));
  const area = Math.PI * Math.abs(axes[0][0] * axes[1][1] - axes[0][1] * axes[1][0]);
  expect(area / 0.5).toBeCloseTo(Math.PI / (3 * Math.sqrt(3)), 3);
});

test('(3.13): the largest ellipsoid in a simplex of 30 variables is about the centroid too', () => {
  const ones = Array(30).fill(1);
  const simplex = regionOf(problemOf(Array(30).fill(0), ones, [polynomial(-1, ones)]));
  expect(finish(inscribedEllipsoid(simplex)).centre).toEqual(closeTo(Array(30).fill(1 / 31), 3));
});

test.each([true, false])('the first places spread along a thin band (ellipsoid: %s)', (hasEllipsoid) => {
  const band = regionOf(problemOf([0, 0], [1, 1], [polynomial(-1e-5, [1, -1]), polynomial(-1e-5, [-1, 1])]));
  const ellipsoid = hasEllipsoid ? finish(inscribedEllipsoid(band)) : undefined;
  expect(ellipsoid !== undefined).toBe(hasEllipsoid);
  const places = finish(firstPlaces(band, ellipsoid, 40, createRandom(1)));
  expect(places.filter((place) => band.contains(place))).toHaveLength(40);
  const along = places.map(([x]) => x);
  expect(Math.max(...along) - Math.min(...along)).toBeGreaterThan(0.5);
});
