import { type Problem } from '../../../../src/optimize/problem';
import { boxProblem } from '../../../support/box-problem';
import { sum } from '../../drive';

export interface FrontProblem {
  name: string;
  problem: Problem;
  evaluate: (point: number[]) => number[];
  /** Target values spread over the true front. */
  truth: number[][];
}

export const steps = (count: number, from = 0, to = 1) =>
  Array.from({ length: count + 1 }, (_, step) => from + ((to - from) * step) / count);

export function unitBox(size: number, targets = 2): Problem {
  return {
    ...boxProblem(Array(size).fill(0), Array(size).fill(1)),
    goals: Array(targets).fill({ kind: 'min' }),
  };
}

/** Of pairs in rising order of their first value, those that no earlier one beats. */
export function falling(pairs: number[][]) {
  let lowest = Infinity;
  return pairs.filter(([, second]) => second < lowest && (lowest = second) === second);
}

/** The mean distance from the true front's points to the nearest found, in the targets' own units. */
export function invertedGenerationalDistance(truth: number[][], found: number[][]) {
  const nearest = (wanted: number[]) =>
    Math.min(...found.map((values) => Math.hypot(...wanted.map((value, k) => value - values[k]))));
  return sum(truth.map(nearest)) / truth.length;
}

/** Zitzler, Deb and Thiele (2000): the second target is g * h(first, g), and the front lies at g = 1. */
function zdt(
  name: string,
  size: number,
  first: (x: number) => number,
  g: (mean: number) => number,
  h: (f: number, g: number) => number,
): FrontProblem {
  const least = Math.min(...steps(10_000).map(first));
  return {
    name,
    problem: unitBox(size),
    evaluate: ([x, ...others]) => {
      const [f, distance] = [first(x), g(sum(others) / others.length)];
      return [f, distance * h(f, distance)];
    },
    truth: falling(steps(2000, least).map((f) => [f, h(f, 1)])),
  };
}

export const ZDT = [
  zdt(
    'ZDT1',
    30,
    (x) => x,
    (mean) => 1 + 9 * mean,
    (f, g) => 1 - Math.sqrt(f / g),
  ),
  zdt(
    'ZDT3',
    30,
    (x) => x,
    (mean) => 1 + 9 * mean,
    (f, g) => 1 - Math.sqrt(f / g) - (f / g) * Math.sin(10 * Math.PI * f),
  ),
  zdt(
    'ZDT6',
    10,
    (x) => 1 - Math.exp(-4 * x) * Math.sin(6 * Math.PI * x) ** 6,
    (mean) => 1 + 9 * mean ** 0.25,
    (f, g) => 1 - (f / g) ** 2,
  ),
];

/** Deb's DTLZ2: three targets, whose front is an eighth of the unit sphere. */
export const SPHERE: FrontProblem = {
  name: 'DTLZ2',
  problem: unitBox(12, 3),
  evaluate: ([a, b, ...others]) => {
    const radius = 1 + sum(others.map((x) => (x - 0.5) ** 2));
    const [up, round] = [(a * Math.PI) / 2, (b * Math.PI) / 2];
    return [Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)].map(
      (value) => radius * value,
    );
  },
  truth: steps(30, 0, 30)
    .flatMap((a) =>
      steps(30, 0, 30)
        .filter((b) => a + b <= 30)
        .map((b) => [a, b, 30 - a - b]),
    )
    .map((way) => way.map((value) => value / Math.hypot(...way))),
};

const withinDisc = (x: number, y: number) => (x - 0.5) ** 2 + (y - 0.5) ** 2 - 0.5;
const wavyRadius = (angle: number) => Math.sqrt(1 + 0.1 * Math.cos(16 * angle));

/** Tanaka's problem: the front is the broken edge of a wavy constraint. */
export const WAVY_EDGE: FrontProblem = {
  name: 'TNK',
  problem: {
    ...boxProblem([0, 0], [Math.PI, Math.PI]),
    goals: unitBox(2).goals,
    constraints: ['inequality', 'inequality'],
  },
  evaluate: ([x, y]) => [x, y, wavyRadius(Math.atan2(x, y)) ** 2 - x * x - y * y, withinDisc(x, y)],
  truth: falling(
    steps(2000, 0, Math.PI / 2)
      .map((angle) => [Math.sin(angle), Math.cos(angle)].map((value) => value * wavyRadius(angle)))
      .filter(([x, y]) => withinDisc(x, y) <= 0)
      .sort((a, b) => a[0] - b[0]),
  ),
};
