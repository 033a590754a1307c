import { shownText } from '../../../src/report/numbers/cell-text';

test.each([
  [2024, undefined, false, '2024'],
  [-1234.5, '"$"#,##0.00;\\("$"#,##0.00\\)', false, '($1,234.50)'],
  [1.5, '0.0"', false, '1.5'],
  [45_000, 'yyyy-mm-dd', false, '2023-03-15'],
  [0, 'yyyy-mm-dd', true, '1904-01-01'],
  [1.5, '[h]:mm', true, '36:00'],
])('%d in the format %s', (value, numberFormat, date1904, text) => {
  expect(shownText(value, numberFormat, date1904)).toBe(text);
});
