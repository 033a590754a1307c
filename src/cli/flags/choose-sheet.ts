import type { Outline } from '../../workbook/cells';
import { sheetsWithModels } from '../../model/find-model';
import { InputError } from '../../workbook/input-error';
import { findSheet, tryParseAreas } from '../../model/parse/parse-areas';
import type { Workbook } from '../../workbook/workbook';

/** `check` has no flags for a model, so this must not send its user to them. */
export const HOW_TO_GIVE_A_MODEL =
  'Set one up in the pane, or give one to "evosheet solve" with --target, --min or --max, and --changing.';

const quoted = (sheets: string[]): string => sheets.map((sheet) => `"${sheet}"`).join(', ');

export function namedSheet(outline: Outline, name: string): string {
  const sheet =
    findSheet(outline, name) ?? findSheet(outline, name.replace(/^'(.*)'$/, '$1').replaceAll("''", "'"));
  if (sheet !== undefined) return sheet;
  throw new InputError(
    `--sheet: there is no sheet "${name}". Choose one of ${quoted(outline.sheets.map((own) => own.name))}.`,
  );
}

export function sheetOfStoredModel(outline: Outline): string {
  const sheets = sheetsWithModels(outline);
  if (sheets.length === 1) return sheets[0];
  throw new InputError(
    sheets.length === 0
      ? `No sheet has a stored model. ${HOW_TO_GIVE_A_MODEL}`
      : `Several sheets have a model: ${quoted(sheets)}. Choose one with --sheet.`,
  );
}

/** The sheet that the flags' cells are on: the one they name, or the only one with a formula in the target. */
export async function sheetOfFlags(
  workbook: Workbook,
  outline: Outline,
  changing: string,
  target = '',
): Promise<string> {
  const all = outline.sheets.map(({ name }) => name);
  const areasOf = (text: string): ReturnType<typeof tryParseAreas>[] =>
    all.map((sheet) => tryParseAreas(text, { outline, sheet }));
  for (const text of [changing, target]) {
    const sheets = new Set(areasOf(text).flatMap((areas) => areas?.[0].sheet ?? []));
    if (sheets.size === 1) return [...sheets][0];
  }
  const targets = await workbook.readCells(areasOf(target).flatMap((areas) => areas ?? []));
  const withFormula = [...new Set(targets.filter(({ formula }) => formula).map(({ sheet }) => sheet))];
  const candidates = withFormula.length > 0 ? withFormula : all;
  if (candidates.length === 1) return candidates[0];
  throw new InputError(
    `The cells could be on any of the sheets ${quoted(candidates)}. Choose one with --sheet.`,
  );
}
