import { fromCol } from '@borgar/fx';
import { addressOf, quoteSheet } from '../../workbook/address';
import { COLUMN_COUNT, isErrorValue, ROW_COUNT, type CellValue, type Rectangle } from '../../workbook/cells';
import { plainError } from '../write/cell-xml';

export function rangeOf({ top, left, bottom, right }: Rectangle): string {
  return `${addressOf({ row: top, column: left })}:${addressOf({ row: bottom, column: right })}`;
}

/** `Sheet1!`, `'Jan:Year end'!`, or with the number of a linked workbook, `[1]Sheet1!`. */
export function sheetPrefix(first: string, last = first, link?: number): string {
  const sheets = first === last ? [first] : [first, last];
  const text = (link === undefined ? '' : `[${link}]`) + sheets.join(':');
  return sheets.every((sheet) => quoteSheet(sheet) === sheet)
    ? `${text}!`
    : `'${text.replaceAll("'", "''")}'!`;
}

/** `var1` is a name where a sheet has 256 columns, and a cell in an .xlsx file. Excel renames it likewise. */
export function safeName(name: string): string {
  const [, letters, digits] = /^([a-z]{1,3})(\d+)$/i.exec(name) ?? [];
  return letters && fromCol(letters) < COLUMN_COUNT && Number(digits) <= ROW_COUNT ? `_${name}` : name;
}

export function literalOf(value: CellValue): string {
  if (isErrorValue(value)) return plainError(value);
  if (typeof value === 'string' || value === null) return `"${(value ?? '').replaceAll('"', '""')}"`;
  return String(value).toUpperCase();
}
