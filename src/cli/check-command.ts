import { Findings, warningsFrom } from '../model/findings';
import { resolveWithSettings } from '../model/plan-run';
import { counted, formatNumber } from '../model/wording';
import { checkModel, type CheckRecord } from '../solve/check-model';
import { describeModelKind } from '../solve/describe-model-kind';
import { EXIT } from './exit-codes';
import { errorFrom } from './flags/explain-findings';
import { openWorkbook } from './files';
import { modelFromFlags } from './flags/model-from-flags';
import { formatTable } from './output/table';
import { printJson, printLines, type Terminal } from './terminal';

export interface CheckFlags {
  sheet?: string;
  json?: boolean;
}

const MOST_MISMATCHES_LISTED = 20;

function mismatchLines({ mismatches }: CheckRecord): string[] {
  if (mismatches.length === 0) return ['No recomputed cell differs from its saved value.'];
  const rows = mismatches
    .slice(0, MOST_MISMATCHES_LISTED)
    .map(({ cell, saved, computed }) => [cell, String(saved), String(computed)]);
  return [
    `The saved value differs in ${counted(mismatches.length, 'cell')}. If the file was saved without recalculating, press F9 in Excel and save it again.`,
    ...formatTable([['Cell', 'Saved', 'Computed'], ...rows], 1),
  ];
}

function checkSummary(sheet: string, record: CheckRecord): string[] {
  const { variableCount, constraintCount, formulaCount, objective, warnings } = record;
  const sizes = [
    counted(variableCount, 'variable'),
    counted(constraintCount, 'constraint'),
    counted(formulaCount, 'formula'),
  ];
  return [
    `Sheet "${sheet}" has a ${record.kind} model: ${sizes.join(', ')}.`,
    describeModelKind(record.structure, sheet),
    ...(objective === null ? [] : [`The target is ${formatNumber(objective)}.`]),
    ...mismatchLines(record),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

export async function checkCommand(file: string, flags: CheckFlags, terminal: Terminal): Promise<number> {
  const workbook = await openWorkbook(file);
  const model = await modelFromFlags(workbook, flags);
  const findings = new Findings();
  const resolved = await resolveWithSettings(workbook, model, findings);
  if (!resolved) throw errorFrom(findings.list, model);
  const record = await checkModel(resolved);
  record.warnings.unshift(...warningsFrom(findings.list));
  if (flags.json) printJson(terminal, record);
  else printLines(terminal, checkSummary(model.sheet, record));
  return record.mismatches.length === 0 ? EXIT.success : EXIT.negative;
}
