import type { CompiledModel } from '../../src/formula/compiled-model';
import { firstCell } from '../../src/workbook/address';
import type { CellContent, CellValue, Snapshot } from '../../src/workbook/cells';
import { compileModel } from '../../src/formula/compile-model';
import { area } from '../host/area';

/** By address, such as `B2` or `Data!B2`. Text that begins with `=` is a formula. */
export type Cells = Record<string, CellValue | Partial<CellContent>>;

export const cell = (address: string) => firstCell(area(address));

/** A formula with a saved value. */
export const saved = (formula: string, value: CellValue = -1) => ({ formula, value });

export function snapshotOf(contents: Cells, more: Partial<Snapshot> = {}): Snapshot {
  const cells = Object.entries(contents).flatMap(([address, content]): CellContent[] => {
    if (content === null) return [];
    if (typeof content === 'object' && !('error' in content)) return [{ ...cell(address), ...content }];
    const isFormula = typeof content === 'string' && content.startsWith('=');
    return [{ ...cell(address), ...(isFormula ? { formula: content.slice(1) } : { value: content }) }];
  });
  const sheets = [...new Set(['Sheet1', ...cells.map(({ sheet }) => sheet)])].map((name) => {
    const own = cells.filter(({ sheet }) => sheet === name);
    return {
      name,
      rowCount: own.reduce((count, { row }) => Math.max(count, row + 1), 0),
      columnCount: own.reduce((count, { column }) => Math.max(count, column + 1), 0),
    };
  });
  return { sheets, names: [], tables: [], precisionAsDisplayed: false, date1904: false, cells, ...more };
}

/** The value of a dynamic formula (no `=`) on Sheet1. Of an array it is the first item: use INDEX for others. */
export function evaluateFormula(formula: string, cells: Cells = {}, more: Partial<Snapshot> = {}): CellValue {
  const ends = { inputs: [], outputs: [{ formula, sheet: 'Sheet1' }] };
  return compileModel(snapshotOf(cells, more), ends, { generateCode: false }).inspect([]).outputs[0];
}

export function outputsAt(model: CompiledModel, point: number[]): number[] {
  const results: number[] = [];
  model.evaluate(point, results);
  return results;
}
