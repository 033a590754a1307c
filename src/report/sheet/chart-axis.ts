import type { Rectangle } from '../../workbook/cells';
import type { DesignedAxis } from '../../workbook/sheet-design';
import { infoOf, isDecimal, suitingMoney, withDecimals } from '../numbers/format-code';

/** More than Excel draws. */
const TICKS = 20;
const MOST_DECIMALS = 6;

/** Left alone, Excel often starts at zero, which flattens the curve. */
function roundStart(low: number, high: number): number | undefined {
  if (low <= 0 || high - low <= 1e-6 * high) return undefined;
  const step = 10 ** Math.floor(Math.log10(high - low));
  return Number((Math.floor(low / step) * step).toPrecision(12));
}

/** The cell's own format, with decimals enough to tell the ticks apart. */
function ownTickFormat(code: string | undefined, span: number): string | undefined {
  if (code === undefined || !isDecimal(code)) return undefined;
  const decimals = Math.max(0, Math.ceil(Math.log10(TICKS / (span * infoOf(code).scale))));
  return decimals <= MOST_DECIMALS ? withDecimals(code, suitingMoney(decimals, code)) : undefined;
}

export function axisFor(title: string, values: number[], code?: string, logarithmic = false): DesignedAxis {
  const low = values.reduce((least, value) => Math.min(least, value), Infinity);
  const high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const hasWholeTicks = logarithmic ? low >= 1 : high - low >= 20;
  const isShort = Math.max(-low, high) < 1e12;
  const other = logarithmic ? '0E+00' : 'General';
  const own = logarithmic || !isShort ? undefined : ownTickFormat(code, high - low);
  return {
    title,
    logarithmic,
    start: logarithmic ? undefined : roundStart(low, high),
    numberFormat: own ?? (hasWholeTicks && isShort ? '#,##0' : other),
  };
}

export function columnOf({ top, bottom }: Pick<Rectangle, 'top' | 'bottom'>, column: number): Rectangle {
  return { top, bottom, left: column, right: column };
}
