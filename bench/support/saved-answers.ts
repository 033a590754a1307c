/** A row of the index.json of a folder of real workbooks. */
export interface SavedAnswer {
  file: string;
  sheet: string;
  goal: 'min' | 'max' | 'value';
  goalValue: number | null;
  /** The target's value at the answer that Solver saved. */
  savedObjective: number;
}

/** The small floor is for saved answers of zero. */
export function marginOf({ savedObjective }: SavedAnswer): number {
  return Math.max(1e-4 * Math.abs(savedObjective), 1e-9);
}

/** How much better than Solver's a target value is; negative where it is worse. */
export function gainOf({ goal, goalValue, savedObjective }: SavedAnswer, target: number): number {
  if (goal === 'value') return Math.abs(savedObjective - goalValue!) - Math.abs(target - goalValue!);
  return goal === 'max' ? target - savedObjective : savedObjective - target;
}
