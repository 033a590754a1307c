import { UNTRANSLATED } from '../../formula/syntax/untranslated';
import { addressOf, cellCount, cellsOf, formatArea, formatCell } from '../../workbook/address';
import type { CellValue } from '../../workbook/cells';
import type { BookData, SheetData } from './book-data';
import { Budget } from './budget';
import { literalOf } from './spelling';

/** The message goes on from "a formula that". */
export class UnreadableFormula extends Error {}

/** Excel allows no longer text within a formula, and no formula much longer than this many of them. */
const [LONGEST_LITERAL, MOST_LITERALS] = [255, 12];
const VALUELESS_START = 'IF(TRUE,#N/A,';

const isStandIn = (formula = ''): boolean => formula.startsWith(`${VALUELESS_START}"${UNTRANSLATED}`);

/** The formula of a cell or of the defined name `name`, or else a stand-in that says why there is none. */
export function translateOrStandIn(translate: () => string, name?: string): string {
  try {
    return translate();
  } catch (error) {
    if (!(error instanceof UnreadableFormula)) throw error;
    const subject = name === undefined ? 'has a formula that' : `uses the name ${name}, whose formula`;
    const note = `${UNTRANSLATED}${subject} ${error.message}`;
    return `${VALUELESS_START}${literalOf(note.slice(0, LONGEST_LITERAL))})`;
  }
}

function withValue(standIn: string, value: CellValue | undefined): string {
  if (value === undefined) return standIn;
  const pieces = typeof value === 'string' && value.match(new RegExp(`.{1,${LONGEST_LITERAL}}`, 'gs'));
  const text = (pieces || [value]).slice(0, MOST_LITERALS).map(literalOf).join('&');
  return `IF(TRUE,${text},${standIn.slice(VALUELESS_START.length)}`;
}

function keepValuesIn(sheet: SheetData, budget: Budget): string[] {
  const cells = sheet.cells.filter(({ formula }) => isStandIn(formula));
  for (const cell of cells) cell.formula = withValue(cell.formula!, cell.value);
  const places = cells.map((cell) => formatCell({ ...cell, sheet: sheet.name }));
  const arrays = sheet.arrays.filter(({ formula }) => isStandIn(formula));
  if (arrays.length === 0) return places;
  sheet.arrays = sheet.arrays.filter(({ formula }) => !isStandIn(formula));
  const saved = new Map(sheet.cells.map((cell) => [addressOf(cell), cell]));
  for (const array of arrays) {
    const area = { ...array.area, sheet: sheet.name };
    budget.spendCells(Math.abs(cellCount(area)));
    for (const { row, column } of cellsOf(area)) {
      const cell = saved.get(addressOf({ row, column }));
      sheet.cells.push({ ...cell, row, column, formula: withValue(array.formula, cell?.value) });
    }
    places.push(formatArea(area));
  }
  return places;
}

/** Puts the saved value of each cell into its stand-in. Returns the cells and the names that have one. */
export function keepSavedValues({ sheets, names }: BookData): { cells: string[]; names: string[] } {
  const budget = new Budget();
  return {
    cells: sheets.flatMap((sheet) => keepValuesIn(sheet, budget)),
    names: names.filter(({ formula }) => isStandIn(formula)).map(({ name }) => name),
  };
}
