import type { Point, Problem } from '../problem';
import { affine, scaled, valueAt } from '../region/algebra';
import type { Condition } from './conflict';
import type { SubproblemSolver } from './subproblem-solver';
import { isLine, type Subproblems } from './subproblems';

/**
 * Finds the least that the worst miss of a linear constraint can be, with fractions allowed. Where that is above 0,
 * its prices are a Farkas certificate: the conditions that have one conflict, and are seldom more than is needed.
 */
export async function pricedConditions(
  { whole, residuals }: Subproblems,
  solver: SubproblemSolver,
): Promise<Condition[] | undefined> {
  const { variables, constraints, tolerance } = whole.problem;
  const miss = variables.length;
  const rows = residuals.flatMap((residual, index) => {
    if (!isLine(residual)) return [];
    return (constraints[index] === 'equality' ? [1, -1] : [1]).map((sign) => {
      const { constant, linear } = scaled(residual, sign);
      return { index, line: affine(constant, [...linear, { variable: miss, factor: -1 }]) };
    });
  });
  if (rows.length === 0) return undefined;
  const target = affine(0, [{ variable: miss, factor: 1 }]);
  const structure = [target, ...rows.map(({ line }) => line)];
  const problem: Problem = {
    variables: [...variables, { low: 0, high: Infinity }].map(({ low, high }) => ({
      low,
      high,
      integer: false,
    })),
    allDifferent: [],
    goals: [{ kind: 'min' }],
    constraints: rows.map(() => 'inequality'),
    tolerance,
    structure,
  };
  const evaluate = (point: Point): number[] => structure.map((line) => valueAt(line, point));
  const { best, shadowPrices, reducedCosts } =
    (await solver.solve({ problem, evaluator: { kind: 'direct', evaluate } })) ?? {};
  if (!best || best.objective <= tolerance || !shadowPrices || !reducedCosts) return undefined;

  const priced = new Set(rows.filter((_, row) => shadowPrices[row] !== 0).map(({ index }) => index));
  const restrictions = [...whole.restrictions.entries()].filter(
    ([, { low, high, integer, choices, ...of }]) =>
      of.variables.some(
        (j) =>
          reducedCosts[j] !== 0 && (integer || choices || (reducedCosts[j] > 0 ? low : high) !== undefined),
      ),
  );
  return [
    ...[...priced].map((index): Condition => ({ kind: 'constraint', index })),
    ...restrictions.map(([index]): Condition => ({ kind: 'restriction', index })),
  ];
}
