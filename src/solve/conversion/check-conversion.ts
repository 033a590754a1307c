import type { ResolvedModel } from '../../model/plan';
import { counted } from '../../model/wording';
import { checkModel } from '../check-model';
import { booleanWarnings } from './summed-booleans';

async function mismatchWarnings(resolved: ResolvedModel): Promise<string[]> {
  const { mismatches } = await checkModel(resolved);
  if (mismatches.length === 0) return [];
  const [{ cell, saved, computed }, ...others] = mismatches;
  const more =
    others.length > 0 ? `, and there are differences in ${counted(others.length, 'more cell')}` : '';
  return [
    `${cell} was saved as ${JSON.stringify(saved)}, but its formula, as read from the ${resolved.snapshot.convertedFrom} file, ` +
      `gives ${JSON.stringify(computed)}${more}. So the answer may be wrong. ` +
      'Recalculate the workbook in the program that made it, save it as an Excel Workbook (.xlsx), and solve that.',
  ];
}

/**
 * Warns where formulas that were translated from another file format may not compute what they did there.
 * It is no refusal, since a workbook that was saved without recalculating also differs from its saved values.
 */
export async function checkConversion(resolved: ResolvedModel): Promise<string[]> {
  return [...booleanWarnings(resolved.snapshot), ...(await mismatchWarnings(resolved))];
}
