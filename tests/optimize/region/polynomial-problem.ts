import type { Method } from '../../../src/optimize/method';
import type { Polynomial } from '../../../src/expression/polynomial';
import { type Problem } from '../../../src/optimize/problem';
import { boxProblem } from '../../support/box-problem';
import { findRegion } from '../../../src/optimize/region/find-region';
import { withDefaults } from '../../../src/optimize/settings';
import { runLogged } from '../methods/run-logged';

/** `constant + Σ linear[j] x[j] + Σ factor x[first] x[second]`. */
export function polynomial(constant: number, linear: number[], ...quadratic: number[][]): Polynomial {
  return {
    constant,
    linear: linear.map((factor, variable) => ({ variable, factor })).filter(({ factor }) => factor !== 0),
    quadratic: quadratic.map(([first, second, factor]) => ({ first, second, factor })),
  };
}

/** The constraints of Spadoni and Stefanini's first example, as q - p·x <= 0. */
export const FIRST_EXAMPLE = [
  polynomial(-1, [-2, 1, 1]),
  polynomial(-9, [0, 3, 1]),
  polynomial(-12, [3, 1.5, 1]),
  polynomial(-3, [3, -3, 1]),
  polynomial(-3.5, [1, -1, 2]),
  polynomial(7, [-2, -3, 1]),
];

export function problemOf(
  low: number[],
  high: number[],
  inequalities: Polynomial[] = [],
  equalities: Polynomial[] = [],
): Problem {
  return {
    ...boxProblem(low, high),
    constraints: [
      ...inequalities.map(() => 'inequality' as const),
      ...equalities.map(() => 'equality' as const),
    ],
    structure: [undefined, ...inequalities, ...equalities],
  };
}

export function regionOf(problem: Problem) {
  const found = findRegion(problem);
  if (!('region' in found)) throw new Error(found.kind);
  return found.region;
}

export function residualsAt({ structure = [] }: Problem, x: number[]): number[] {
  return (structure.slice(1) as Polynomial[]).map(
    ({ constant, linear, quadratic }) =>
      constant +
      linear.reduce((sum, { variable, factor }) => sum + factor * x[variable], 0) +
      quadratic.reduce((sum, { first, second, factor }) => sum + factor * x[first] * x[second], 0),
  );
}

/** By how much a point misses the constraints; infinite beyond a bound. */
export function missAt(problem: Problem, x: number[]): number {
  if (!problem.variables.every(({ low, high }, j) => x[j] >= low && x[j] <= high)) return Infinity;
  const misses = residualsAt(problem, x).map((r, i) =>
    problem.constraints[i] === 'equality' ? Math.abs(r) : r,
  );
  return Math.max(0, ...misses);
}

export function refusalOf(method: Method, problem: Problem, settings = {}) {
  return method.refuse(problem, withDefaults(method.settings, settings, problem.variables.length));
}

export async function run(
  method: Method,
  problem: Problem,
  target: (x: number[]) => number,
  { settings = {}, limits = {}, seed = 1, remote = false } = {},
) {
  const outputsAt = (x: number[]) => [target(x), ...residualsAt(problem, x)];
  const result = await runLogged(method, problem, outputsAt, {
    settings,
    limits,
    seed,
    remote,
    batchSize: 1000,
  });
  return { ...result, value: result.best?.objective, point: result.best?.point ?? [] };
}

export const closeTo = (values: number[], digits = 9) => values.map((value) => expect.closeTo(value, digits));
