import { mayGenerateCode } from '../expression/code/generate-code';
import { IncrementalCode } from '../expression/code/incremental-code';
import type { Formulas } from '../expression/graph';
import { CannotCompute } from '../formula/values';
import type { DirectEvaluator } from '../optimize/evaluator';
import type { Outputs, Point, Variable } from '../optimize/problem';
import { isDiscrete } from '../optimize/space/allowed-values';
import { IncrementalSchedule } from './incremental-schedule';

/** Below these, a whole evaluation costs no more than the search's own work on a point. */
const LEAST = { discreteVariables: 12, nodes: 500 };

/**
 * For models over an order or many integers, where a move changes few cells: computes again only what those touch.
 * `formulas` are a problem's, which hold only within its bounds. Any other point, and any error, is left to `whole`.
 */
export function incrementalEvaluator(
  formulas: Formulas,
  variables: Variable[],
  whole: DirectEvaluator,
): DirectEvaluator {
  const { nodes, outputs } = formulas.graph;
  const discrete = variables.filter(isDiscrete);
  const isWorthwhile = discrete.length >= LEAST.discreteVariables && nodes.length >= LEAST.nodes;
  if (!isWorthwhile || nodes.some(({ kind }) => kind === 'opaque') || !mayGenerateCode()) return whole;

  const lows = Float64Array.from(variables, ({ low }) => Math.max(low, -Number.MAX_VALUE));
  const highs = Float64Array.from(variables, ({ high }) => Math.min(high, Number.MAX_VALUE));
  const integers = Uint8Array.from(variables, ({ integer }) => Number(integer));
  let code: IncrementalCode | undefined;
  let failedAttempts = 0;
  const schedule = new IncrementalSchedule(() => (code?.cost ?? 0) + failedAttempts);

  function attempt(point: Point): Outputs | undefined {
    for (let j = 0; j < lows.length; j++) {
      const value = point[j];
      if (!(value >= lows[j] && value <= highs[j]) || (integers[j] && value !== Math.floor(value)))
        return undefined;
    }
    const results = new Array<number>(outputs.length);
    try {
      (code ??= new IncrementalCode(formulas)).compute(point, results);
    } catch (error) {
      if (error instanceof CannotCompute) return undefined;
      throw error;
    }
    for (let i = 0; i < results.length; i++) if (!Number.isFinite((results[i] += 0))) return undefined;
    return results;
  }

  return {
    kind: 'direct',
    evaluate(point) {
      if (!schedule.wants(point)) return whole.evaluate(point);
      const results = attempt(point);
      if (!results) failedAttempts++;
      return results ?? whole.evaluate(point);
    },
  };
}
