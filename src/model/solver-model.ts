import type { Outline } from '../workbook/cells';
import { emptyModel, isComparison, type Constraint, type Model, type Relation, type Target } from './model';
import { hasDecimalComma, sheetMentionedIn, tidyFormula } from './solver/tidy-formula';

/** What Solver keeps in its hidden names, by what follows `solver_`. */
type Entries = Map<string, string>;

const PREFIX = 'solver_';
/** These two are in the order of Solver's codes, which count from 1. */
const GOALS: Target['goal'][] = ['max', 'min', 'value'];
const RELATIONS: Relation[] = ['<=', '=', '>=', 'int', 'bin', 'alldifferent'];
/** Further blocks of changing cells are adj1, adj2 and so on. adj_ob and its like are options. */
const CHANGING = /^adj\d*$/;

function entriesIn({ names }: Outline, scope: string | undefined): Entries {
  const own = names.filter(({ name, sheet }) => sheet === scope && name.toLowerCase().startsWith(PREFIX));
  return new Map(own.map(({ name, formula }) => [name.slice(PREFIX.length).toLowerCase(), formula]));
}

function changingBlocks(entries: Entries): string[] {
  return [...entries]
    .filter(([key]) => CHANGING.test(key))
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, formula]) => formula);
}

/** In old files the names belong to the workbook, and the model to the sheet that they point at. */
function entriesFor(outline: Outline, sheet: string): Entries {
  const own = entriesIn(outline, sheet);
  if (changingBlocks(own).length > 0) return own;
  const shared = entriesIn(outline, undefined);
  const home = sheetMentionedIn(shared.get('adj') ?? '') ?? sheetMentionedIn(shared.get('opt') ?? '');
  return home?.toLowerCase() === sheet.toLowerCase() ? new Map([...shared, ...own]) : own;
}

function tidied(entries: Entries, sheet: string): Entries {
  const decimalComma = [...entries.values()].some(hasDecimalComma);
  return new Map([...entries].map(([key, formula]) => [key, tidyFormula(formula, sheet, decimalComma)]));
}

function readTargets(entries: Entries): Target[] {
  const cell = entries.get('opt');
  if (!cell || cell === '""') return [];
  const goal = GOALS[Number(entries.get('typ')) - 1] ?? 'max';
  return [{ cell, goal, value: goal === 'value' ? (entries.get('val') ?? '0') : '' }];
}

/** A constraint with a part missing keeps an empty field, so that the user is asked and nothing is guessed. */
function readConstraint(entries: Entries, number: number): Constraint {
  const left = entries.get(`lhs${number}`) ?? '';
  const relation = RELATIONS[Number(entries.get(`rel${number}`)) - 1] as Relation | undefined;
  if (!relation) return { left, relation: '=', right: '' };
  return { left, relation, right: isComparison(relation) ? (entries.get(`rhs${number}`) ?? '') : '' };
}

/** Names numbered above the count are left over from deleted constraints. */
function readConstraints(entries: Entries): Constraint[] {
  const length = Math.min(Number(entries.get('num')) || 0, entries.size);
  return Array.from({ length }, (_, index) => readConstraint(entries, index + 1));
}

/**
 * The model that Excel Solver saved with the sheet. `solver_rlx`, "ignore integer constraints", is not
 * followed: a workbook can have it set and still hold an answer in whole numbers.
 */
export function readSolverModel(outline: Outline, sheet: string): Model | undefined {
  const entries = tidied(entriesFor(outline, sheet), sheet);
  const blocks = changingBlocks(entries);
  if (blocks.length === 0) return undefined;
  return {
    ...emptyModel(sheet),
    targets: readTargets(entries),
    changing: blocks.includes('#REF!') ? '#REF!' : blocks.join(','),
    constraints: readConstraints(entries),
    // Versions of Solver that save no such name assume nothing.
    nonNegative: entries.get('neg') === '1',
  };
}

/** In tab order. Merely opening Solver leaves names too, so a model is one that has changing cells. */
export function solverSheets(outline: Outline): string[] {
  return outline.sheets
    .map(({ name }) => name)
    .filter((sheet) => changingBlocks(entriesFor(outline, sheet)).length > 0);
}
