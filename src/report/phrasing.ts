import type { Comparison, Plan, StatedRestriction } from '../model/plan';
import { formatNumber, listCells } from '../model/wording';
import { formatCell } from '../workbook/address';

/** In one sentence. */
export const MOST_CONDITIONS_NAMED = 6;

export type Statement = Comparison | StatedRestriction;

/** How the first target's values, and changes in it, are written. */
export interface TargetSpelling {
  value: (value: number) => string;
  change: (amount: number) => string;
}

/** How sentences name the parts of a model, and write its numbers. */
export interface Phrasing {
  targetTitle: string;
  /** Absent where the target has no number format. */
  target?: TargetSpelling;
  variables(indices: number[]): string;
  /** `text` states it in addresses. */
  condition(statement: Statement, text?: string): string;
  /** How far a limit is missed, or must move. */
  shortfall(statement: Statement, amount: number): string;
}

export function inAddresses({ targets, inputs, model }: Plan): Phrasing {
  return {
    targetTitle: targets.length > 0 ? formatCell(targets[0], model.sheet) : '',
    variables: (indices) =>
      listCells(
        indices.map((index) => inputs[index]),
        model.sheet,
      ),
    condition: ({ label }, text = label) => text,
    shortfall: (_, amount) => formatNumber(amount),
  };
}
