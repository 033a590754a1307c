import { insertExample } from '../../src/examples/example';
import { modelFor } from '../../src/examples/layout/model-for';
import { DOLLARS, WHOLE } from '../../src/examples/layout/palette';
import { ruleLine } from '../../src/examples/layout/rule-line';
import { SheetLayout, span, type Line } from '../../src/examples/layout/sheet-layout';
import { FileWorkbook } from '../../src/xlsx/file-workbook';

const PRODUCTS = ['Chairs', 'Tables', 'Desks'];

/** The manual's model. It is linear, so it has all of the sensitivity figures, and a small budget makes it infeasible. */
export async function workshopFile(): Promise<{ bytes: Uint8Array; budget: string }> {
  const total = (each: () => Line) => (): string => `SUMPRODUCT(${span(made)},${span(each())})`;
  const sheet: SheetLayout = new SheetLayout({
    name: 'Workshop',
    title: 'Furniture workshop',
    notes: ['Choose how much to make this month.'],
    target: { label: 'Profit', formula: total(() => margins), numberFormat: DOLLARS },
    columns: { labelWidth: 24, count: 4, width: 12 },
  });
  sheet.table('Decisions', PRODUCTS);
  const made = sheet.line('Made', [50, 25, 20], WHOLE, { style: 'changing' });
  const ordered = sheet.line('Ordered', [40, 20, 10], WHOLE);

  sheet.table('Constraints', ['Used', 'Must be', 'Limit']);
  const constraints = [
    ruleLine(
      sheet,
      'Hours',
      WHOLE,
      total(() => hours),
      '<=',
      590,
    ),
    ruleLine(
      sheet,
      'Budget',
      DOLLARS,
      total(() => costs),
      '<=',
      9800,
    ),
  ];

  sheet.table('For each one made', PRODUCTS);
  const margins = sheet.line('Margin', [45, 120, 95], DOLLARS);
  const hours = sheet.line('Hours', [3, 6, 5], WHOLE);
  const costs = sheet.line('Cost', [40, 120, 140], DOLLARS);

  const workbook = FileWorkbook.create();
  const model = modelFor(sheet, 'max', {
    changing: span(made),
    low: span(ordered),
    constraints,
    seed: '1',
  });
  await insertExample(workbook, { design: sheet.design(), model });
  return { bytes: workbook.toBytes(), budget: constraints[1].right };
}
