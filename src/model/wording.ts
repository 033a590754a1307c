import type { Output } from '../formula/compiled-model';
import { formatArea, formatCell } from '../workbook/address';
import { isErrorValue, type Area, type Cell, type CellValue } from '../workbook/cells';

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** "1 cell", "2,000 cells". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a", "a and b", "a, b, c and 2 more". */
export function listSome(items: string[], most = 3): string {
  const shown = items.slice(0, most);
  const last = items.length > most ? `${formatCount(items.length - most)} more` : shown.pop();
  return shown.length === 0 ? `${last}` : `${shown.join(', ')} and ${last}`;
}

export function listCells(cells: Cell[], homeSheet: string): string {
  return listSome(cells.map((cell) => formatCell(cell, homeSheet)));
}

/** A cell's address, or an expression's text. */
export function formatOutput(output: Output, homeSheet: string): string {
  return 'formula' in output ? output.formula : formatCell(output, homeSheet);
}

export function formatAreas(areas: Area[], homeSheet?: string): string {
  return areas.map((area) => formatArea(area, homeSheet)).join(',');
}

/** For a sentence such as "C5 holds ...". */
export function describeValue(value: CellValue): string {
  if (value === null) return 'nothing';
  if (isErrorValue(value)) return `the error ${value.error}`;
  if (typeof value === 'string') return `the text "${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;
  return typeof value === 'boolean' ? String(value).toUpperCase() : String(value);
}

/** For reading, not for copying: about eight digits, and cents on large amounts. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size >= 1e15 || size < 1e-4)
    return value
      .toExponential(4)
      .replace(/\.?0+e/, 'e')
      .toUpperCase();
  return value.toLocaleString(
    'en-US',
    size >= 1e5 ? { maximumFractionDigits: 2 } : { maximumSignificantDigits: 8 },
  );
}
