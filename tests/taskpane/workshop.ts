import { area } from '../host/area';
import type { TestHost } from '../host/test-host';

/** Profit is greatest, 1,766.67, at 23.33 chairs and 13.33 tables. An hour is worth 25/3, and a dollar 2/3. */
const CELLS = [
  ['Product', 'Made', 'Ordered', 'Margin', 'Hours', 'Cost'],
  ['Chairs', 40, 0, 30, 2, 20],
  ['Tables', 10, 2, 80, 4, 70],
  ['', '', '', '', '', ''],
  ['Profit', '=SUMPRODUCT(B2:B3,D2:D3)', '', '', '', ''],
  ['', '', '', '', '', ''],
  ['Hours used', '=SUMPRODUCT(B2:B3,E2:E3)', '', 'Hours available', 100, ''],
  ['Spending', '=SUMPRODUCT(B2:B3,F2:F3)', '', 'Budget', 1400, ''],
];

const FORMATS = { 'B2:B3': '0.0', B5: '$#,##0', 'B8:E8': '$#,##0' };

export async function typeWorkshop({ user, spreadsheet }: TestHost): Promise<void> {
  await user.type('A1', CELLS);
  for (const [address, numberFormat] of Object.entries(FORMATS))
    await spreadsheet.format(area(address, 'Sheet1'), { numberFormat });
}
