import { delocalize } from '../../src/excel/delocalize';
import { inA1Style } from '../../src/excel/reference-style';
import { area } from '../host/area';
import { scratchFolder } from '../support/scratch-folder';
import { rawParts, zip } from '../xlsx/raw-xlsx';
import { describeOnBoth, describeOnLibreOffice, startExcel } from './start-excel';

const TEXT = { name: 'model_text', formula: '"{""a"":[1,5],""b"":""x;y\\u005f #N/A""}"' };
const ANCHOR = { name: 'model_ref', formula: 'Sheet1!$B$2:$B$6' };

describeOnBoth('the outline', (start) => {
  test.each(['1.7', '1.17'])('has sheets, tables and flags, in two syncs (ExcelApi %s)', async (excelApi) => {
    const { host, user, workbook } = await start({ excelApi });
    await user.addSheet('Empty');
    await user.type('C4', [[1, 2]]);
    const table = {
      name: 'T',
      area: area('C3:D4'),
      columns: ['a', 'b'],
      hasHeaderRow: true,
      hasTotalsRow: false,
    };
    host.excel.tables = [table];
    expect(await workbook.readOutline()).toEqual({
      sheets: [
        { name: 'Sheet1', rowCount: 4, columnCount: 4 },
        { name: 'Empty', rowCount: 0, columnCount: 0 },
      ],
      names: [],
      tables: [table],
      precisionAsDisplayed: false,
      date1904: false,
    });
    expect(host.syncCount).toBe(2);

    expect([(await workbook.readOutline()).tables, host.syncCount]).toEqual([[table], 3]);
    host.excel.tables = [{ ...table, name: 'Renamed' }];
    expect((await workbook.readOutline()).tables).toEqual(host.excel.tables);
  });

  test('names are hidden, and follow inserted rows and a renamed sheet', async () => {
    const { host, user, workbook } = await start();
    await user.type('B2', [[1], [2]]);
    await workbook.changeNames('Sheet1', { add: [ANCHOR, TEXT], remove: [] });
    await user.insertRows('Sheet1', 1, 2);
    await user.renameSheet('Sheet1', "Bob's plan");
    const { names } = await workbook.readOutline();
    expect(names).toEqual([
      { ...ANCHOR, sheet: "Bob's plan", formula: "'Bob''s plan'!$B$4:$B$8" },
      { ...TEXT, sheet: "Bob's plan" },
    ]);
    expect(names.map((name) => host.excel.isHidden(name))).toEqual([true, true]);

    await user.deleteRows("Bob's plan", 4, 5);
    expect((await workbook.readOutline()).names[0].formula).toContain('#REF!');
  });

  test('names are removed only after the new ones are in', async () => {
    const { workbook } = await start();
    const names = async () => (await workbook.readOutline()).names.map(({ name }) => name);
    await workbook.changeNames('Sheet1', { add: [TEXT], remove: [] });
    const invalid = { ...ANCHOR, name: 'not valid' };
    await expect(workbook.changeNames('Sheet1', { add: [invalid], remove: [TEXT.name] })).rejects.toThrow();
    expect(await names()).toEqual([TEXT.name]);
    await workbook.changeNames('Sheet1', { add: [ANCHOR], remove: [TEXT.name, 'never_there'] });
    expect(await names()).toEqual([ANCHOR.name]);
  });

  test('is the same in a German Excel, and with the duplicates of the web', async () => {
    const { host, workbook } = await start();
    await host.spreadsheet.addName({ name: 'rate', formula: '0.05' });
    await workbook.changeNames('Sheet1', {
      add: [TEXT, { name: 'limit', formula: 'MAX(1.5,2)' }],
      remove: [],
    });
    const { names } = await workbook.readOutline();
    expect(names).toHaveLength(3);
    Object.assign(host.excel.quirks, { localizesNames: true, repeatsWorkbookNames: true });
    expect((await workbook.readOutline()).names).toEqual(names);
  });
});

describeOnLibreOffice('a file with Solver names', (_, office) => {
  const { save } = scratchFolder();

  test('gives them, hidden as they are', async () => {
    const expected = { name: 'solver_adj', sheet: 'Model', formula: 'Model!$A$1:$A$2,Model!$C$1' };
    const afterSheets = `<definedNames><definedName name="solver_adj" localSheetId="0" hidden="1">${expected.formula}</definedName></definedNames>`;
    const { host, workbook } = await startExcel(
      {},
      await office().open(save(zip(rawParts('', { afterSheets })))),
    );
    expect((await workbook.readOutline()).names).toEqual([expected]);
    expect(host.excel.isHidden(expected)).toBe(true);
  });
});

test('the outline tells of 1904 dates and precision as displayed', async () => {
  const { host, workbook } = await startExcel();
  Object.assign(host.excel, { date1904: true, precisionAsDisplayed: true });
  expect(await workbook.readOutline({ withDateSystem: true })).toMatchObject({
    date1904: true,
    precisionAsDisplayed: true,
  });
});

test.each([
  ['0,000001', '0.000001'],
  ['-1,5E-07', '-1.5E-07'],
  ['S!$A$1;S!$B$2:$B$3', 'S!$A$1,S!$B$2:$B$3'],
  ['S!$L$29*(1+0,5)', 'S!$L$29*(1+0.5)'],
  ['MAX(1,5;2,5)', 'MAX(1.5,2.5)'],
  ["'a;1,2'!$A$1*0,5", "'a;1,2'!$A$1*0.5"],
])('the localized %s is %s', (localized, english) => expect(delocalize(localized)).toBe(english));

test.each(['ROUND(1,5)', 'S!$A$1,S!$B$2', 'S!$1:$2,S!$4:$4', '{1,2;3,4}', '"1,5;"', 'T[a;b]'])(
  'the English %s stays',
  (formula) => expect(delocalize(formula)).toBe(formula),
);

test.each([
  ['S!R2C2:R3C4,S!R9C1', 'S!$B$2:$D$3,S!$A$9'],
  ['SUM(S!C2)+SUM(S!R2:R5)*S!R1C1', 'SUM(S!$B:$B)+SUM(S!$2:$5)*S!$A$1'],
  ['S!R[1]C[2]+S!RC2+S!Rate', 'S!C2+S!$B1+S!Rate'],
  ['\'a!R1C1\'!Z2S3&"!Z1S1"', '\'a!R1C1\'!$C$2&"!Z1S1"'],
])('%s in R1C1 is %s', (r1c1, a1) => expect(inA1Style([r1c1])).toEqual([a1]));

test.each([[['S!C2', 'S!R2:R5']], [['S!$A$1', 'S!L2C2']], [['"S!R1C1"']]])('%j is taken for A1', (formulas) =>
  expect(inA1Style(formulas)).toEqual(formulas),
);
