import type { CompiledModel } from '../formula/compiled-model';
import type { Job } from '../model/plan';
import { readFormulas } from '../model/problem-structure';
import type { Problem } from '../optimize/problem';
import { type ModelKind, modelKindOf } from '../optimize/run/model-kind';

/** What kind of model the compiled formulas make, with the problem's variables and constraints. */
export function classify(
  { readout, sampling }: Job,
  compiled: CompiledModel,
  problem: Problem,
): Promise<ModelKind> {
  if (sampling) return Promise.resolve({ name: 'random', obstacles: [] });
  const reading = readFormulas(compiled.formulas, readout, problem.variables);
  return modelKindOf({ ...problem, structure: reading.structure(), formulas: reading.formulas });
}
