import { format, isDateFormat, isPercentFormat, isValidFormat } from 'numfmt';
import { isErrorValue, type CellContent, type CellValue } from '../../workbook/cells';
import { START_OF_1904 } from '../../workbook/serial-dates';

const asExcelWould = (value: number): string => String(Number(value.toPrecision(15)));

function spelled(value: CellValue, spellNumber: (value: number) => string): string {
  if (value === null) return '';
  if (typeof value === 'number') return spellNumber(value);
  if (typeof value === 'boolean') return String(value).toUpperCase();
  return isErrorValue(value) ? value.error : value;
}

/** What the cell shows. A format that cannot be read counts as General. */
export function shownText(value: CellValue, numberFormat = 'General', date1904 = false): string {
  const pattern = isValidFormat(numberFormat) ? numberFormat : 'General';
  // Elapsed time, such as [h]:mm, is no date.
  const isShifted = date1904 && isDateFormat(pattern) && !/\[[hms]+\]/i.test(pattern);
  return spelled(value, (number) =>
    format(pattern, isShifted ? number + START_OF_1904 : number, { nbsp: true }),
  );
}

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
  return spelled(
    value,
    isPercentage(numberFormat) ? (share) => `${asExcelWould(share * 100)}%` : asExcelWould,
  );
}
