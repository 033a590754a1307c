import type { CellFormat } from '../../workbook/sheet-design';

const DARK_GREEN = '#145C43';
const GREY = '#595959';

/** How a cell looks, by the part that it plays. */
export const STYLES = {
  plain: {},
  title: { bold: true, fontSize: 16, color: DARK_GREEN },
  note: { color: GREY },
  heading: { bold: true, color: '#FFFFFF', fill: DARK_GREEN },
  changing: { fill: '#FFF2B3' },
  target: { bold: true, fill: '#C6EBD9' },
  words: { align: 'right' },
  known: { italic: true, color: GREY },
  result: { bold: true, lineAbove: DARK_GREEN },
} satisfies Record<string, CellFormat>;

export type Style = keyof typeof STYLES;

export const DOLLARS = '"$"#,##0';
export const CENTS = '"$"#,##0.00';
export const WHOLE = '#,##0';
export const PERCENT = '0.0%';
export const FINE_PERCENT = '0.00%';

export function decimals(count: number): string {
  return `0.${'0'.repeat(count)}`;
}
