import { format, isDateFormat, isValidFormat } from 'numfmt';
import { isErrorValue, type CellValue } from '../../workbook/cells';
import { START_OF_1904 } from '../../workbook/serial-dates';

/** What the cell shows. A format that cannot be read counts as General. */
export function shownText(value: CellValue, numberFormat = 'General', date1904 = false): string {
  if (value === null) return '';
  if (typeof value === 'boolean') return String(value).toUpperCase();
  if (typeof value !== 'number') return isErrorValue(value) ? value.error : value;
  const pattern = isValidFormat(numberFormat) ? numberFormat : 'General';
  // Elapsed time, such as [h]:mm, is no date.
  const isShifted = date1904 && isDateFormat(pattern) && !/\[[hms]+\]/i.test(pattern);
  return format(pattern, isShifted ? value + START_OF_1904 : value, { nbsp: true });
}
