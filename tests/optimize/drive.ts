import { automatic } from '../../src/optimize/methods/auto/automatic';
import { isAllowed } from '../../src/optimize/space/allowed-values';
import { runSearch } from '../../src/optimize/run/run-search';

export const range = (low, high) => ({ low, high, integer: false });
export const whole = (low, high) => ({ low, high, integer: true });
export const FREE = range(-Infinity, Infinity);
export const POSITIVE = range(0, Infinity);
export const times = (count, item) =>
  Array.from({ length: count }, (_, index) => (typeof item === 'function' ? item(index) : item));
export const sum = (items, term = (item) => item) =>
  items.reduce((total, item, index) => total + term(item, index), 0);

/** Every order of some different items. */
export const permutationsOf = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) =>
        permutationsOf(items.filter((other) => other !== first)).map((rest) => [first, ...rest]),
      );

/** The result of steps that ask for no points. */
export function finish(steps) {
  for (let step = steps.next(); ; step = steps.next([])) if (step.done) return step.value;
}

export function problemOf(variables, rest = {}) {
  return { variables, allDifferent: [], goals: [{ kind: 'min' }], constraints: [], tolerance: 1e-6, ...rest };
}

/** Runs a method as a sheet would: overflow is an error. Any trial that the problem forbids fails the test. */
export async function run(problem, model, { method = automatic, seed = 1, remote = false, ...limits } = {}) {
  const evaluate = (point) => {
    const isPermutation = (group) => new Set(group.map((j) => point[j])).size === group.length;
    const isLegal = point.every(
      (value, j) => Number.isFinite(value) && isAllowed(problem.variables[j], value),
    );
    if (!isLegal || !problem.allDifferent.every(isPermutation))
      throw new Error(`A forbidden trial: ${point}`);
    return [model(point)].flat().map((value) => (Number.isFinite(value) ? value : NaN));
  };
  let trips = 0;
  const evaluator = remote
    ? { kind: 'remote', batchSize: () => 200, evaluate: async (points) => (trips++, points.map(evaluate)) }
    : { kind: 'direct', evaluate };
  return { ...(await runSearch({ problem, method, seed, limits }, evaluator)), trips };
}

/** Runs a part of a search, such as the local solver, from an evaluated start, and gives its result. */
export async function runPart(problem, model, start, part, options = {}) {
  let result;
  function* search(context) {
    const [first] = yield [start];
    result = yield* part(context, first);
    return 'converged';
  }
  const { evaluations } = await run(problem, model, { ...options, method: { settings: [], search } });
  return { result, evaluations };
}
