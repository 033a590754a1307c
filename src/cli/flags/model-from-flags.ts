import type { Outline } from '../../workbook/cells';
import { findModel } from '../../model/find-model';
import { InputError } from '../../workbook/input-error';
import { emptyModel, type Constraint, type Model, type Target } from '../../model/model';
import { parseConstraint } from '../../model/parse/parse-constraint';
import type { Workbook } from '../../workbook/workbook';
import { blamedOn } from '../blamed-on';
import { HOW_TO_GIVE_A_MODEL, namedSheet, sheetOfFlags, sheetOfStoredModel } from './choose-sheet';
import { scenariosFrom, withRecipeFlags, type RecipeFlags } from './recipe-from-flags';

export interface ModelFlags extends RecipeFlags {
  sheet?: string;
  target?: string;
  min?: boolean;
  max?: boolean;
  value?: string;
  changing?: string;
  low?: string;
  high?: string;
  constraint?: string[];
  tolerance?: string;
  gap?: string;
  draws?: string;
  statistic?: string;
  alsoMin?: string[];
  alsoMax?: string[];
}

async function baseModel(workbook: Workbook, outline: Outline, flags: ModelFlags): Promise<Model> {
  const named = flags.sheet === undefined ? undefined : namedSheet(outline, flags.sheet);
  if (flags.changing !== undefined) {
    const sheet = named ?? (await sheetOfFlags(workbook, outline, flags.changing, flags.target));
    return { ...emptyModel(sheet), changing: flags.changing };
  }
  const sheet = named ?? sheetOfStoredModel(outline);
  const found = findModel(outline, sheet);
  if (found) return found.model;
  throw new InputError(`Sheet "${sheet}" has no stored model. ${HOW_TO_GIVE_A_MODEL}`);
}

function targetsFrom(flags: ModelFlags, stored: Target[]): Target[] {
  const goal = flags.min ? 'min' : flags.max ? 'max' : flags.value === undefined ? undefined : 'value';
  if (goal === undefined) {
    if (flags.target === undefined) return stored;
    throw new InputError(`--target: say what to do with ${flags.target}: add --min, --max or --value N.`);
  }
  const cell = flags.target ?? stored.at(0)?.cell;
  if (cell === undefined) throw new InputError(`--${goal}: name the cell to optimize with --target.`);
  return [{ cell, goal, value: flags.value ?? '' }];
}

function furtherTargets({ alsoMin = [], alsoMax = [] }: ModelFlags): Target[] {
  const towards =
    (goal: Target['goal']) =>
    (cell: string): Target => ({ cell, goal, value: '' });
  return [...alsoMin.map(towards('min')), ...alsoMax.map(towards('max'))];
}

function constraintFrom(text: string): Constraint {
  try {
    return parseConstraint(text);
  } catch (error) {
    throw blamedOn('--constraint', error);
  }
}

/** With `--changing`, the flags are the whole model. Without it they amend the workbook's own. */
export async function modelFromFlags(workbook: Workbook, flags: ModelFlags): Promise<Model> {
  const base = await baseModel(workbook, await workbook.readOutline(), flags);
  const model = {
    ...base,
    ...withRecipeFlags(base, flags),
    targets: [...targetsFrom(flags, base.targets), ...furtherTargets(flags)],
    tolerance: flags.tolerance ?? base.tolerance,
    gap: flags.gap ?? base.gap,
    draws: flags.draws ?? base.draws,
    statistic: flags.statistic ?? base.statistic,
    low: flags.low ?? base.low,
    high: flags.high ?? base.high,
    constraints: [...base.constraints, ...(flags.constraint ?? []).map(constraintFrom)],
  };
  return { ...model, scenarios: scenariosFrom(model, flags) };
}
