import type { Problem } from '../../problem';
import type { Work } from '../../work';
import { Budget } from './budget';
import { type ReadOptions, readModel } from './read/read-model';
import { type Rewriting, writeProgram } from './write/write-program';

/**
 * A problem with formulas, and one goal or none, as a mixed-integer linear program. Undefined where some node
 * stays nonlinear, unless `keepsNonlinear`. It adds to `work`, and throws `TooLarge` for too large a model.
 */
export function rewrite(problem: Problem, work?: Work, options: ReadOptions = {}): Rewriting | undefined {
  const model = readModel(problem, new Budget(work), options);
  return model.nonlinear.length === 0 || options.keepsNonlinear
    ? writeProgram(model, new Budget(work))
    : undefined;
}
