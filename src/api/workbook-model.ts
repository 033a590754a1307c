import type { Outline } from '../workbook/cells';
import { findModel, sheetsWithModels } from '../model/find-model';
import { Findings } from '../model/findings';
import { InputError } from '../workbook/input-error';
import { emptyModel, type Constraint, type Model, type Target } from '../model/model';
import { findSheet, tryParseAreas } from '../model/parse/parse-areas';
import { parseConstraint } from '../model/parse/parse-constraint';
import { check, checkGoal, checkKeys, readList } from './check-argument';
import type { WorkbookModel, WorkbookOptions } from './types';
import { asText, optionError } from './search-options';

function oneOf(sheets: string[], cause: string): InputError {
  return new InputError(`sheet: ${cause}. Name one of ${sheets.map((name) => `"${name}"`).join(', ')}.`);
}

function namedSheet(outline: Outline, name: string): string {
  check(typeof name === 'string', 'sheet', "a sheet's name", name);
  const sheet = findSheet(outline, name);
  if (sheet !== undefined) return sheet;
  throw oneOf(
    outline.sheets.map((own) => own.name),
    `there is no sheet "${name}"`,
  );
}

function storedModel(outline: Outline, sheet: string | undefined): Model {
  const sheets = sheet === undefined ? sheetsWithModels(outline) : [sheet];
  if (sheets.length > 1) throw oneOf(sheets, 'several sheets have a model');
  const found = sheets.length === 1 && findModel(outline, sheets[0]);
  if (found) return found.model;
  const where = sheet === undefined ? 'the workbook' : `sheet "${sheet}"`;
  throw new InputError(`model: give one, as ${where} has no stored model.`);
}

/** The only sheet, or the one that the changing cells name. */
function sheetOf(outline: Outline, changing: string): string {
  const all = outline.sheets.map(({ name }) => name);
  const meant = new Set(all.map((sheet) => tryParseAreas(changing, { outline, sheet })?.[0].sheet ?? sheet));
  if (meant.size === 1) return [...meant][0];
  throw oneOf(all, 'the cells could be on several sheets');
}

function readTargets({ target, goal }: WorkbookModel): Target[] {
  if (target === undefined && goal === undefined) return [];
  check(typeof target === 'string', 'target', 'a cell such as "B2"', target);
  checkGoal('goal', goal);
  const aim =
    typeof goal === 'number' ? { goal: 'value' as const, value: String(goal) } : { goal: goal!, value: '' };
  return [{ cell: target!, ...aim }];
}

function readBound(name: string, bound: string | number = ''): string {
  check(typeof bound === 'string' || Number.isFinite(bound), name, 'a range or a finite number', bound);
  return String(bound);
}

function readConstraints({ constraints = [] }: WorkbookModel): Constraint[] {
  const findings = new Findings();
  const parsed = readList('constraints', constraints, 'a list').flatMap((text, index) => {
    check(typeof text === 'string', `constraints[${index}]`, 'text such as "G5 <= H5"', text);
    return findings.attempt(`constraint:${index}`, () => parseConstraint(text)) ?? [];
  });
  if (findings.hasErrors) throw optionError(findings.list);
  return parsed;
}

function baseModel(outline: Outline, { sheet, model }: WorkbookOptions): Model {
  const named = sheet === undefined ? undefined : namedSheet(outline, sheet);
  if (model === undefined) return storedModel(outline, named);
  checkKeys('model', model, ['target', 'goal', 'changing', 'low', 'high', 'constraints']);
  const { changing } = model;
  check(typeof changing === 'string', 'changing', 'cells such as "B5:B9"', changing);
  return {
    ...emptyModel(named ?? sheetOf(outline, changing)),
    targets: readTargets(model),
    changing,
    low: readBound('low', model.low),
    high: readBound('high', model.high),
    constraints: readConstraints(model),
  };
}

/** The model in the options, or else the one that evosheet or Solver stored. */
export function workbookModel(outline: Outline, options: WorkbookOptions): Model {
  const { draws, statistic } = options;
  check(draws === undefined || Number.isFinite(draws), 'draws', 'a number', draws);
  check(
    statistic === undefined || typeof statistic === 'string',
    'statistic',
    'text such as "p5"',
    statistic,
  );
  const model = baseModel(outline, options);
  return {
    ...model,
    draws: draws === undefined ? model.draws : asText(draws),
    statistic: statistic ?? model.statistic,
  };
}
