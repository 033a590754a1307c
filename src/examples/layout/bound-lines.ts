import { span, type SheetLayout } from './sheet-layout';

/** Adds the lines of a low and a high bound that are the same in all columns, and returns their ranges. */
export function boundLines(
  sheet: SheetLayout,
  label: string,
  columns: unknown[],
  [low, high]: [number, number],
  numberFormat: string,
): { low: string; high: string } {
  const line = (end: string, bound: number): string =>
    span(sheet.line(`${label}, ${end}`, Array<number>(columns.length).fill(bound), numberFormat));
  return { low: line('low', low), high: line('high', high) };
}
