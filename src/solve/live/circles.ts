/** What it takes to compare with Excel where iterative calculation is on. */
import type { ResolvedModel } from '../../model/plan';
import { describeValue, formatOutput } from '../../model/wording';
import type { Point } from '../../optimize/problem';
import { isUncompilable, type Engine } from '../engine';
import { firstDifference } from '../values';
import type { Probe } from './excel-evaluator';

/** Excel iterates on at each recalculation, so these bring it nearer to the converged values. They share a trip. */
export const RECALCULATIONS = 8;

/** In Excel an error that enters a circle stays there, even once the changing cells have their old values again. */
export async function withoutFailingPoints(engine: Engine, points: Point[]): Promise<Point[]> {
  try {
    const rows = await engine.computeOutputs(points);
    return points.filter((_, index) => rows[index].every(Number.isFinite));
  } catch (error) {
    if (isUncompilable(error)) return points;
    throw error;
  }
}

/**
 * Puts the converged values in place of Excel's, which agree with them within its tolerance. Otherwise an
 * equality could count as broken for where Excel stopped. Returns what to tell the user.
 */
export async function useConvergedValues(
  engine: Engine,
  answers: Probe[],
  plan: ResolvedModel,
): Promise<string[]> {
  const rows = await engine.computeOutputs(answers.map(({ point }) => point));
  const notes = answers.flatMap((answer, index) => {
    const [shown, converged] = [answer.values, rows[index]];
    answer.values = converged;
    const output = firstDifference(shown, converged);
    if (output < 0) return [];
    return (
      `Excel stops iterating early, so at the answer it shows ${describeValue(shown[output])} in ` +
      `${formatOutput(plan.outputs[output], plan.model.sheet)}, where the converged value is ${describeValue(converged[output])}. ` +
      'Lower Maximum Change in the options for formulas to bring it nearer.'
    );
  });
  return notes.slice(0, 1);
}
