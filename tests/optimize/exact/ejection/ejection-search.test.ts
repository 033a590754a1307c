import { EjectionSearch } from '../../../../src/optimize/exact/ejection/ejection-search';
import { costOf, valueOf } from '../../../../src/optimize/exact/program/linear-program';
import { createRandom } from '../../../../src/optimize/random';

const binary = (cost = 0) => ({ low: 0, high: 1, integer: true, cost });
const range = (count) => [...Array(count).keys()];

function pointsOf(program, work, seed = 1) {
  return [...new EjectionSearch(program, createRandom(seed)).until(work)].filter(Boolean);
}

function expectAllowed({ columns, rows }, values) {
  for (const row of rows) {
    expect(valueOf(row, values)).toBeGreaterThan(row.low - 1e-8);
    expect(valueOf(row, values)).toBeLessThan(row.high + 1e-8);
  }
  columns.forEach(({ low, high, integer }, j) => {
    expect(values[j] >= low && values[j] <= high).toBe(true);
    if (integer) expect(Number.isInteger(values[j])).toBe(true);
  });
}

/** Each job goes to one machine, and the last column is the longest load. */
function makespan(hours, machines) {
  const at = (job, machine) => job * machines + machine;
  const longest = hours.length * machines;
  return {
    columns: [...range(longest).map(() => binary()), { low: 0, high: Infinity, integer: false, cost: 1 }],
    rows: [
      ...hours.map((_, job) => ({
        columns: range(machines).map((machine) => at(job, machine)),
        factors: range(machines).map(() => 1),
        low: 1,
        high: 1,
      })),
      ...range(machines).map((machine) => ({
        columns: [...hours.map((_, job) => at(job, machine)), longest],
        factors: [...hours, -1],
        low: -Infinity,
        high: 0,
      })),
    ],
  };
}

test('each point is feasible and better than the last, and the longest load follows the whole numbers', () => {
  const program = makespan([7, 5, 3, 9, 4, 2, 8, 6, 1], 3);
  const points = pointsOf(program, 5e7);
  const costs = points.map((values) => valueOf(costOf(program), values));
  for (const values of points) expectAllowed(program, values);
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(costs.at(-1)).toBeCloseTo(15, 9);
});

test.each([1, 2, 3, 4])('it finds the best of 2^12 selections under two limits (seed %i)', (seed) => {
  const random = createRandom(seed);
  const draw = () => range(12).map(() => 1 + Math.floor(40 * random()));
  const program = {
    columns: [...draw().map((gain) => binary(-gain)), { low: 0.5, high: 0.5, integer: false, cost: 0 }],
    rows: range(2).map(() => ({ columns: range(13), factors: [...draw(), 20], low: -Infinity, high: 120 })),
  };
  const selections = range(2 ** 12).map((bits) => [...range(12).map((j) => (bits >> j) & 1), 0.5]);
  const allowed = selections.filter((values) => program.rows.every((row) => valueOf(row, values) <= 120));
  const found = pointsOf(program, 5e7, seed).at(-1);
  expectAllowed(program, found);
  expect(valueOf(costOf(program), found)).toBe(
    Math.min(...allowed.map((values) => valueOf(costOf(program), values))),
  );
});

test('how its work is cut up does not change its points', () => {
  const program = makespan([17, 25, 13, 9, 14, 22, 18, 6, 11, 19], 4);
  const search = new EjectionSearch(program, createRandom(1));
  const inParts = [1e5, 3e6, 2e7].flatMap((work) => [...search.until(work)]).filter(Boolean);
  expect(inParts.length).toBeGreaterThan(0);
  expect(inParts).toEqual(pointsOf(program, 2e7));
});

test('it gives no point that is no better than a known one', () => {
  const program = makespan([2, 2], 2);
  const search = new EjectionSearch(program, createRandom(1));
  search.beat([1, 0, 0, 1, 2]);
  expect([...search.until(1e7)].filter(Boolean)).toEqual([]);
});

test('it leaves alone a program whose whole numbers do not settle the rest', () => {
  const flow = { low: 0, high: 1, integer: false, cost: 1 };
  const rows = [{ columns: [0, 1, 2], factors: [1, 1, 1], low: 1, high: Infinity }];
  expect(pointsOf({ columns: [binary(1), flow, flow], rows }, 1e7)).toEqual([]);
});
