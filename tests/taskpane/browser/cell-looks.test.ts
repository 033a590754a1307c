import { cellColors } from '../../../src/taskpane/browser/cell-colors';
import { shownText } from '../../../src/report/numbers/cell-text';
import { findRoles, roleAt } from '../../../src/taskpane/browser/model-roles';
import { typedValue } from '../../../src/taskpane/browser/typed-value';
import { emptyModel } from '../../../src/model/model';
import { saveModel } from '../../../src/model/stored-model';
import { contentText, withFewerDecimals } from '../../../src/taskpane/browser/content-text';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { buildXlsx } from '../../support/build-xlsx';

test('a General number loses decimals, but not its first three digits or its exponent', () => {
  const shorter = (value) => withFewerDecimals(value, shownText(value));
  expect([12.3456, 0.001234, 0.00123, 12_345, 1.2345e-20].map(shorter)).toEqual([
    '12.346',
    '0.00123',
    undefined,
    undefined,
    undefined,
  ]);
});

test('what the formula bar shows of a percentage can be typed back', () => {
  expect(contentText({ value: 0.07 }, '0%')).toBe('7%');
  expect(typedValue('7%', false)).toBe(0.07);
});

test('a label is taken only where the cell takes one, and never for a mistyped number', () => {
  expect(typedValue(' Budget ', true)).toBe('Budget');
  expect(() => typedValue('Budget', false)).toThrow('takes a number');
  expect(() => typedValue('5oo', true)).toThrow('takes a number');
});

test("colours follow the page, and the file's own stay where they can be read", () => {
  const [light, dark] = [
    { background: '#ffffff', text: '#242424' },
    { background: '#292929', text: '#ffffff' },
  ];
  expect(cellColors({ fill: '#FFFF99', color: '#0000FF' }, light, [])).toEqual({
    backgroundColor: '#FFFF99',
    color: '#0000FF',
  });
  expect(cellColors({ fill: '#FFFFFF' }, dark, [])).toEqual({ backgroundColor: '#292929', color: '#FFFFFF' });
  expect(cellColors({ fill: '#FFFF00' }, dark, []).backgroundColor).toBe('#606029');
  expect(cellColors({ fill: '#000080' }, light, []).color).not.toBe('#242424');
});

test('a model marks its cells on any sheet, but not those of a constraint that is off or half typed', async () => {
  const workbook = await FileWorkbook.open(await buildXlsx({ Model: { A1: 1 }, Data: { A1: 1 } }));
  await saveModel(workbook, {
    ...emptyModel('Model'),
    targets: [{ cell: 'A1', goal: 'max', value: '' }],
    changing: 'A2:A3',
    constraints: [
      { left: 'A3:A4', relation: '<=', right: 'Data!A1' },
      { left: 'A5', relation: '<=', right: '5', isOff: true },
      { left: 'A6:', relation: 'int', right: '' },
    ],
  });
  const outline = await workbook.readOutline();
  const rolesDown = (sheet, count) =>
    Array.from(
      { length: count },
      (_, row) => roleAt(findRoles(outline, sheet), { sheet, row, column: 0 })?.name,
    );
  expect(rolesDown('Model', 6)).toEqual([
    'Target',
    'Changing',
    'Changing',
    'Constraint',
    undefined,
    undefined,
  ]);
  expect(rolesDown('Data', 2)).toEqual(['Constraint', undefined]);
});
