import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UncompilableError } from '../src/formula/compiled-model';
import { formatCell } from '../src/workbook/address';
import { type CellContent, type CellValue, isErrorValue } from '../src/workbook/cells';
import { InputError } from '../src/workbook/input-error';
import { openPackage, type OpenedPackage } from '../src/xlsx/package/open-package';
import { Contents } from '../src/xlsx/read/contents';
import { heading, table } from './support/report';
import { cellsFilledBy, SavedWorkbook } from './saved-values/saved-workbook';

const TOLERANCE = 1e-9;
const VOLATILE = /\b(NOW|TODAY|RAND|RANDBETWEEN|RANDARRAY)\(/i;

type Finding = 'Equal' | 'Different' | 'Refused';

const show = (value: CellValue): string => (isErrorValue(value) ? value.error : JSON.stringify(value));

function agree(expected: CellValue, actual: CellValue): boolean {
  if (typeof expected !== 'number' || typeof actual !== 'number') return show(expected) === show(actual);
  return Math.abs(expected - actual) <= TOLERANCE * Math.abs(expected);
}

/** A finding for each cell that the formula fills. Differences are printed. */
function compareFormula(file: string, workbook: SavedWorkbook, content: CellContent): Finding[] {
  const own = cellsFilledBy(content);
  try {
    const { general, generated } = workbook.computeAlone(content);
    return own.map((cell, i) => {
      const [excel, ours] = [workbook.saved(cell), general[i]];
      const expected = typeof ours === 'number' || ours === null ? (ours ?? 0) : 1;
      const split = generated && !agree(expected, generated[i]) ? `, generated code ${generated[i]}` : '';
      if (agree(excel, ours) && !split) return 'Equal';
      console.log(
        `${file} ${formatCell(cell)} =${content.formula}: Excel ${show(excel)}, evosheet ${show(ours)}${split}`,
      );
      return 'Different';
    });
  } catch (error) {
    if (error instanceof UncompilableError) return own.map(() => 'Refused');
    throw new Error(`${file} ${formatCell(content)} could not be compared`, { cause: error });
  }
}

function compareFile(folder: string, file: string): Finding[] {
  try {
    const workbook = new SavedWorkbook(
      new Contents(openPackage(readFileSync(join(folder, file))) as OpenedPackage),
    );
    return workbook.snapshot.cells
      .filter(({ formula, value }) => formula !== undefined && value !== undefined && !VOLATILE.test(formula))
      .flatMap((content) => compareFormula(file, workbook, content));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log(`${file} is left out: ${error.message}`);
    return [];
  }
}

export function benchSavedValues(folder: string): void {
  heading(
    'Formulas against the values that Excel saved',
    `Each formula is computed alone, by both evaluators. Numbers must agree to ${TOLERANCE} of Excel's.`,
  );
  const files = readdirSync(folder)
    .filter((file) => /\.xls[xm]$/i.test(file))
    .sort();
  const counts: Record<Finding, number> = { Equal: 0, Different: 0, Refused: 0 };
  for (const file of files) for (const finding of compareFile(folder, file)) counts[finding]++;
  console.log();
  table([[`${files.length} workbooks`, 'Cells'], ...Object.entries(counts)]);
}
