import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A row of the folder's index.json. */
export interface Entry {
  file: string;
  sheet: string;
  goal: 'min' | 'max' | 'value';
  goalValue: number | null;
  /** The target's value at the answer that Solver saved. */
  savedObjective: number;
}

export function readIndex(folder: string): Entry[] {
  return JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) as Entry[];
}

/** The small floor is for saved answers of zero. */
export function marginOf({ savedObjective }: Entry): number {
  return Math.max(1e-4 * Math.abs(savedObjective), 1e-9);
}

/** How much better than Solver's a target value is; negative where it is worse. */
export function gainOf({ goal, goalValue, savedObjective }: Entry, target: number): number {
  if (goal === 'value') return Math.abs(savedObjective - goalValue!) - Math.abs(target - goalValue!);
  return goal === 'max' ? target - savedObjective : savedObjective - target;
}
