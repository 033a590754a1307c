import { sum } from '../support/statistics';

export interface TestFunction {
  name: string;
  low: number[];
  high: number[];
  /** The global minimum, which is not 0. */
  best: number;
  at: (x: number[]) => number;
}

const cube = (size: number, low: number, high: number): Pick<TestFunction, 'low' | 'high'> => ({
  low: new Array<number>(size).fill(low),
  high: new Array<number>(size).fill(high),
});

/** Rows of numbers, as the literature tables them. */
const matrix = (text: string): number[][] =>
  text.split(';').map((row) => row.trim().split(/\s+/).map(Number));

function hartmann(steepness: number[][], centres: number[][]): TestFunction['at'] {
  return (x) =>
    -sum(
      [1, 1.2, 3, 3.2].map(
        (depth, i) =>
          depth * Math.exp(-sum(x.map((v, j) => steepness[i][j] * (v - centres[i][j] / 1e4) ** 2))),
      ),
    );
}

const WELLS = matrix(
  '4 4 4 4; 1 1 1 1; 8 8 8 8; 6 6 6 6; 3 7 3 7; 2 9 2 9; 5 5 3 3; 8 1 8 1; 6 2 6 2; 7 3.6 7 3.6',
);
const WELL_WIDTHS = [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5];

const shekel = (wells: number, best: number): TestFunction => ({
  name: `Shekel ${wells}`,
  ...cube(4, 0, 10),
  best,
  at: (x) =>
    -sum(
      WELLS.slice(0, wells).map((well, i) => 1 / (WELL_WIDTHS[i] + sum(x.map((v, j) => (v - well[j]) ** 2)))),
    ),
});

export const SHEKELS = [shekel(5, -10.1532), shekel(7, -10.40294), shekel(10, -10.53641)];

export const DIXON_SZEGO: TestFunction[] = [
  {
    name: 'Branin',
    low: [-5, 0],
    high: [10, 15],
    best: 0.397887,
    at: ([x, y]) =>
      (y - (5.1 * x * x) / (4 * Math.PI ** 2) + (5 * x) / Math.PI - 6) ** 2 +
      10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x) +
      10,
  },
  {
    name: 'Six-hump camel',
    low: [-3, -2],
    high: [3, 2],
    best: -1.031628,
    at: ([x, y]) => (4 - 2.1 * x * x + x ** 4 / 3) * x * x + x * y + (4 * y * y - 4) * y * y,
  },
  {
    name: 'Goldstein-Price',
    ...cube(2, -2, 2),
    best: 3,
    at: ([x, y]) =>
      (1 + (x + y + 1) ** 2 * (19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y)) *
      (30 + (2 * x - 3 * y) ** 2 * (18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y)),
  },
  {
    name: 'Hartmann 3',
    ...cube(3, 0, 1),
    best: -3.86278,
    at: hartmann(
      matrix('3 10 30; 0.1 10 35; 3 10 30; 0.1 10 35'),
      matrix('3689 1170 2673; 4699 4387 7470; 1091 8732 5547; 381 5743 8828'),
    ),
  },
  {
    name: 'Hartmann 6',
    ...cube(6, 0, 1),
    best: -3.32237,
    at: hartmann(
      matrix('10 3 17 3.5 1.7 8; 0.05 10 17 0.1 8 14; 3 3.5 1.7 10 17 8; 17 8 0.05 10 0.1 14'),
      matrix(`1312 1696 5569 124 8283 5886; 2329 4135 8307 3736 1004 9991;
        2348 1451 3522 2883 3047 6650; 4047 8828 8732 5743 1091 381`),
    ),
  },
  SHEKELS[0],
];

/** No method was tuned on these. A minimum of 0 is raised to 1, so that "within 1%" has a meaning. */
export const UNSEEN: TestFunction[] = [
  {
    name: 'McCormick',
    low: [-1.5, -3],
    high: [4, 4],
    best: -1.913223,
    at: ([x, y]) => Math.sin(x + y) + (x - y) ** 2 - 1.5 * x + 2.5 * y + 1,
  },
  {
    name: 'Shubert',
    ...cube(2, -10, 10),
    best: -186.7309,
    at: (x) => x.reduce((all, v) => all * sum([1, 2, 3, 4, 5].map((i) => i * Math.cos((i + 1) * v + i))), 1),
  },
  {
    name: 'Colville',
    ...cube(4, -10, 10),
    best: 1,
    at: ([a, b, c, d]) =>
      1 +
      100 * (a * a - b) ** 2 +
      (a - 1) ** 2 +
      (c - 1) ** 2 +
      90 * (c * c - d) ** 2 +
      10.1 * ((b - 1) ** 2 + (d - 1) ** 2) +
      19.8 * (b - 1) * (d - 1),
  },
  {
    name: 'Styblinski-Tang 4',
    ...cube(4, -5, 5),
    best: -156.66466,
    at: (x) => sum(x.map((v) => (v ** 4 - 16 * v * v + 5 * v) / 2)),
  },
  {
    name: 'Michalewicz 5',
    ...cube(5, 0, Math.PI),
    best: -4.687658,
    at: (x) => -sum(x.map((v, j) => Math.sin(v) * Math.sin(((j + 1) * v * v) / Math.PI) ** 20)),
  },
  {
    name: 'Zakharov 5',
    ...cube(5, -5, 10),
    best: 1,
    at(x) {
      const weighted = sum(x.map((v, j) => ((j + 1) * v) / 2));
      return 1 + sum(x.map((v) => v * v)) + weighted ** 2 + weighted ** 4;
    },
  },
];
