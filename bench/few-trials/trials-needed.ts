import type { Interval } from '../../src/expression/enclosure';
import type { Evaluator } from '../../src/optimize/evaluator';
import type { Method } from '../../src/optimize/method';
import type { Point } from '../../src/optimize/problem';
import { createRandom } from '../../src/optimize/random';
import { runSearch } from '../../src/optimize/run/run-search';
import type { SettingValues } from '../../src/optimize/settings';
import { boxProblem } from '../../tests/support/box-problem';
import type { TestFunction } from './functions';

export interface Contestant {
  method: Method;
  settings?: SettingValues;
  /** The points are asked for as they are through Excel, in wide batches. */
  isRemote?: boolean;
}

export interface Task {
  at: TestFunction['at'];
  box: Interval[];
  reach: number;
  seed: number;
  budget: number;
}

/** To come within `share` of the minimum, in the usual box with each range moved at random by up to `shift` of its width. */
export function taskFor(
  { low, high, best, at }: TestFunction,
  { share, shift, seed, budget }: { share: number; shift: number; seed: number; budget: number },
): Task {
  const random = createRandom(-seed);
  const box = low.map((_, j) => {
    const offset = shift * (high[j] - low[j]) * (2 * random() - 1);
    return { low: low[j] + offset, high: high[j] + offset };
  });
  return { at, box, reach: best + share * Math.abs(best), seed, budget };
}

/** Infinite where the budget was not enough. The method sees the function's values, and no formulas. */
export async function trialsNeeded(
  { method, settings, isRemote }: Contestant,
  { at, box, reach, seed, budget }: Task,
): Promise<number> {
  const problem = boxProblem(
    box.map(({ low }) => low),
    box.map(({ high }) => high),
  );
  const evaluate = (point: Point): number[] => [at(point)];
  // A slow workbook gets trips of one point, so a run ends at the very trial that reaches the value.
  const evaluator: Evaluator = isRemote
    ? { kind: 'remote', batchSize: () => 1, evaluate: (points) => Promise.resolve(points.map(evaluate)) }
    : { kind: 'direct', evaluate };
  const limits = { maxEvaluations: budget, reach };
  const { stop, evaluations } = await runSearch({ problem, method, settings, seed, limits }, evaluator);
  return stop === 'reach' ? evaluations : Infinity;
}
