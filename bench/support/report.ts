import { formatTable } from '../../src/cli/output/table';
import { formatCount } from '../../src/model/wording';
import { mean } from './statistics';

export function heading(title: string, method: string): void {
  console.log(`\n${title}\n${method}\n`);
}

export function table(rows: (string | number)[][], firstNumeric = 1): void {
  console.log(
    formatTable(
      rows.map((row) => row.map(String)),
      firstNumeric,
    ).join('\n'),
  );
}

/** Three digits are more than a timing deserves. */
export function rounded(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
}

export const whole = (value: number): string => formatCount(Math.round(value));

export const share = (count: number, of: number): string =>
  `${count} of ${of} (${((100 * count) / of).toFixed(1)}%)`;

/** Of the runs that succeeded: the mean of their figures, and in brackets how many they are. */
export function meanAndCount(figures: number[], format = whole): string {
  return `${figures.length > 0 ? format(mean(figures)) : '-'} (${figures.length})`;
}
