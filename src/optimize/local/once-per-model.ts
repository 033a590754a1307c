import type { Formulas } from '../../expression/graph';
import type { Problem } from '../problem';

/** Keeps what `read` makes of a problem's formulas for as long as they live. Without formulas there is nothing. */
export function oncePerModel<Result>(
  read: (formulas: Formulas, problem: Problem) => Result | undefined,
): (problem: Problem) => Result | undefined {
  const known = new WeakMap<Formulas, { key: string; result: Result | undefined }>();
  return (problem) => {
    const { formulas, goals } = problem;
    if (!formulas) return undefined;
    // The same formulas may be given another goal.
    const key = JSON.stringify(goals);
    if (known.get(formulas)?.key !== key) known.set(formulas, { key, result: read(formulas, problem) });
    return known.get(formulas)!.result;
  };
}
