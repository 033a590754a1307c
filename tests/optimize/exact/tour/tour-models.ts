import { toCandidate } from '../../../../src/optimize/candidate';
import { randomIndex, type Random } from '../../../../src/optimize/random';
import type { Cells } from '../../../formula/evaluate-formula';
import { whole } from '../linear-problem';
import { problemOf } from '../sheet-problem';

const letter = (index: number) => String.fromCharCode(65 + index);

/** Distances on the sheet Matrix, with the cities' numbers around them. Coordinates and a fee on the sheet Cities. */
export function randomData(random: Random, count: number, isSymmetric: boolean, diagonal: Cells[string] = 0) {
  const cells: Cells = {};
  const scale = [1, 1, 0.37, 1e6][randomIndex(random, 4)];
  const [range, shift] = [[3, 100][randomIndex(random, 2)], [0, 0, -20][randomIndex(random, 3)]];
  for (let a = 1; a <= count; a++) {
    cells[`Matrix!A${a + 1}`] = cells[`Matrix!${letter(a)}1`] = cells[`Cities!A${a}`] = a;
    for (const column of 'BCD') cells[`Cities!${column}${a}`] = randomIndex(random, range);
    for (let b = 1; b <= count; b++) {
      const own = a === b ? diagonal : scale * (shift + randomIndex(random, range));
      cells[`Matrix!${letter(b)}${a + 1}`] =
        isSymmetric && b < a ? cells[`Matrix!${letter(a)}${b + 1}`] : own;
    }
  }
  return cells;
}

export const fee = (city: string) => `VLOOKUP(${city},Cities!A1:D20,4,FALSE)`;

/** A leg's length, from the addresses of its two cities. */
export function spellings(count: number): Record<string, (a: string, b: string) => string> {
  const [right, bottom] = [letter(count), count + 1];
  const matrix = `Matrix!B2:${right}${bottom}`;
  const apart = (a: string, b: string, column: string) =>
    `(INDEX(Cities!${column}1:${column}${count},${a})-INDEX(Cities!${column}1:${column}${count},${b}))`;
  return {
    index: (a, b) => `INDEX(${matrix},${a},${b})`,
    match: (a, b) => `INDEX(${matrix},MATCH(${a},Matrix!A2:A${bottom},0),MATCH(${b},Matrix!B1:${right}1,0))`,
    vlookup: (a, b) => `VLOOKUP(${a},Matrix!A2:${right}${bottom},${b}+1,FALSE)`,
    offset: (a, b) => `OFFSET(Matrix!A1,${a},${b})`,
    triangle: (a, b) => `INDEX(${matrix},MAX(${a},${b}),MIN(${a},${b}))`,
    rounded: (a, b) => `ROUND(SQRT(${apart(a, b, 'B')}^2+${apart(a, b, 'C')}^2),0)`,
    straight: (a, b) => `SQRT(SUMSQ(${apart(a, b, 'B')},${apart(a, b, 'C')}))`,
    blocks: (a, b) => `ABS(${apart(a, b, 'B')})+ABS(${apart(a, b, 'C')})`,
    withFee: (a, b) => `INDEX(${matrix},${a},${b})/60+${fee(b)}`,
  };
}

export interface TourModel {
  count: number;
  data: Cells;
  /** Formulas of A1, A2 and so on, whose sum is the target. They stand in B1, B2 and so on. */
  legs: string[];
  goal?: 'min' | 'max';
  /** Bounds by the cell's index. */
  bounds?: Record<number, [number, number]>;
  /** Formulas that must be at most 0. */
  limits?: string[];
}

export function legsOf(count: number, leg: (a: string, b: string) => string, isClosed = true) {
  return Array.from({ length: count - Number(!isClosed) }, (_, i) =>
    leg(`A${i + 1}`, `A${((i + 1) % count) + 1}`),
  );
}

export function tourProblem({ count, data, legs, goal = 'min', bounds = {}, limits = [] }: TourModel) {
  const places = [...Array(count).keys()];
  const { problem, outputsAt } = problemOf({
    variables: places.map((j) => whole(...(bounds[j] ?? [1, count]))),
    allDifferent: [places],
    goal: [goal, `SUM(B1:B${legs.length})`],
    constraints: limits.map((limit) => [limit, '<=', 0]),
    cells: { ...data, ...Object.fromEntries(legs.map((leg, i) => [`B${i + 1}`, `=${leg}`])) },
  });
  return { problem, evaluator: { kind: 'direct' as const, evaluate: outputsAt } };
}

/** The least objective of all feasible orders, or Infinity. */
export function bruteForce(
  { problem, evaluator }: ReturnType<typeof tourProblem>,
  start: number[] = [],
): number {
  const next = problem.variables.at(start.length);
  if (!next) {
    const { objective, violation } = toCandidate(problem, start, evaluator.evaluate(start));
    return violation === 0 ? objective : Infinity;
  }
  let least = Infinity;
  for (let value = next.low; value <= next.high; value++)
    if (!start.includes(value))
      least = Math.min(least, bruteForce({ problem, evaluator }, [...start, value]));
  return least;
}
