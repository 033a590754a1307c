import type { Evaluator } from '../../../src/optimize/evaluator';
import type { Point } from '../../../src/optimize/problem';
import { runSearch } from '../../../src/optimize/run/run-search';

/** Runs a method on a plain function that gives the outputs, and keeps every point that was tried. */
export async function runLogged(method, problem, outputsAt, options: Record<string, unknown> = {}) {
  const { remote, batchSize = 7, ...rest } = options;
  const trials: Point[] = [];
  let trips = 0;
  const evaluate = (point) => (trials.push([...point]), outputsAt(point));
  const evaluator: Evaluator = remote
    ? {
        kind: 'remote',
        batchSize: () => batchSize as number,
        evaluate: (points) => (trips++, Promise.resolve(points.map(evaluate))),
      }
    : { kind: 'direct', evaluate };
  const result = await runSearch({ problem, method, seed: 1, ...rest }, evaluator);
  return { ...result, best: result.best!, trials, trips };
}

/** Gives these numbers in turn, and fails when asked for more. */
export function scripted(...draws: number[]) {
  return () => {
    if (draws.length === 0) throw new Error('More random numbers were drawn than the formula needs.');
    return draws.shift()!;
  };
}

/** Hendrix's h on [3, 7]. Its many valleys have their lowest at -0.2179671. */
export const hendrix = ([x]) => [
  Math.sin(x) + Math.sin(3 * x) + Math.log(x) + 1.5 * (4 * x - Math.round(4 * x)) ** 2,
];
