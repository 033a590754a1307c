import type { Problem } from '../../problem';

/** Whether the formulas prove every constraint linear, and the one target too, if there is one. */
export function isLinear({ goals, structure }: Problem): boolean {
  return goals.length <= 1 && (structure?.every((output) => output?.quadratic.length === 0) ?? false);
}
