import { isPercentFormat, isValidFormat } from 'numfmt';
import { shownText } from '../../report/numbers/cell-text';
import type { CellContent } from '../../workbook/cells';

const asExcelWould = (value: number): string => String(Number(value.toPrecision(15)));

/** The same General number with one decimal fewer, as Excel shows it in a narrow column. At least three digits stay. */
export function withFewerDecimals(value: number, shown: string): string | undefined {
  const decimals = /^-?\d+\.(\d+)$/.exec(shown)?.[1].length;
  const digits = shown.replace(/^[-0.]+|\./g, '').length;
  return decimals && digits > 3 ? String(Number(value.toFixed(decimals - 1))) : undefined;
}

export function isPercentage(numberFormat = 'General'): boolean {
  return isValidFormat(numberFormat) && isPercentFormat(numberFormat);
}

/** What the formula bar shows. */
export function contentText(
  { formula, value = null }: Partial<CellContent> = {},
  numberFormat?: string,
): string {
  if (formula !== undefined) return `=${formula.replace(/_xl(fn|ws|pm)\./g, '')}`;
  if (typeof value !== 'number') return shownText(value);
  return isPercentage(numberFormat) ? `${asExcelWould(value * 100)}%` : asExcelWould(value);
}
