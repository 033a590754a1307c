import { utils, write } from '@e965/xlsx';
import { sheetsWithModels } from '../../../src/model/find-model';
import { formatArea, formatCell } from '../../../src/workbook/address';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { readSnapshot } from '../../support/read-snapshot';
import { fieldsOf, partsOf } from '../raw-xlsx';
import { compoundFile, fixture, int, latin, rawXls, u16, u32, xlsFormula, xlsRecord } from './raw-binary';
import { excel95Sample, xlsbSample } from './samples';

const cellsByAddress = ({ cells }, sheet) =>
  Object.fromEntries(cells.map((cell) => [formatCell(cell, sheet), cell]));
const copyOf = async (bytes) => (await FileWorkbook.open(bytes)).toBytes();

describe.each(['.xls', '.ods'])('the copy of an %s file that LibreOffice saved', (ending) => {
  let copy, snapshot, cells;
  beforeAll(async () => {
    copy = await copyOf(fixture(ending));
    snapshot = await readSnapshot(copy);
    cells = cellsByAddress(snapshot, 'Parts');
  });

  test('has its values', () => {
    expect(['A1', 'A4', 'A5', 'A6', 'A7', 'A9', 'B5', 'B6'].map((address) => cells[address].value)).toEqual([
      ...[2, 'Größe  €<&"\nx', true, 43000.5, 0.125],
      ...['αβ'.repeat(5000), 'a"b;c', { error: '#DIV/0!' }],
    ]);
    expect(snapshot.date1904).toBe(true);
  });

  test.each([
    ['B3', 'A3*$A$2'],
    ['B4', '-A1^2+(A1-A2)%-(A1-(A2-A3))'],
    ['B5', 'IF(A1>=2,"a""b;c",1/0)'],
    ['B7', 'SUM(Plan:Parts!A1:A1)'],
    ['B8', 'LARGE((A1:A2,A3),1)+SUM(A1:A3 A2:B2)'],
    ['B9', 'SUMPRODUCT({1,2;3,4})+COUNT(Plan!A:A)'],
    ['B11', 'NORMSDIST(0)+CEILING(A2,2)+_xlfn.NORM.S.DIST(0,TRUE)'],
    ['B12', 'SUMIFS(A1:A3,A1:A3,">2")+EDATE(A6,1)'],
    ['B13', 'CHOOSE(A1,10,20,30)+Plan!Local'],
  ])('has in %s the formula %s', (address, formula) => {
    expect(cells[address].formula.replace('TRUE()', 'TRUE')).toBe(formula);
  });

  test('has its arrays and data tables', () => {
    const blocks = snapshot.cells.filter(({ filled }) => filled);
    expect(blocks.map(({ filled, formula }) => `${formatArea(filled, 'Parts')} ${formula}`)).toEqual([
      'C1:C3 A1:A3*10',
      'F2:G3 TABLE(A1,A2)',
      'F6:F7 TABLE(,A3)',
      'F10:G10 TABLE(A3,)',
    ]);
    expect([cells.C3.value, cells.C3.formula, cells.G3?.formula]).toEqual([40, undefined, undefined]);
  });

  test('has each name on its own sheet', () => {
    expect(sheetsWithModels(snapshot)).toEqual(['Plan', "Bob's year"]);
    expect(snapshot.names).toEqual(
      expect.arrayContaining([
        { name: 'solver_adj', sheet: 'Plan', formula: 'Plan!$A$1:$A$2' },
        { name: 'solver_adj', sheet: "Bob's year", formula: "'Bob''s year'!$A$1" },
        { name: 'solver_rhs1', sheet: "Bob's year", formula: '0' },
        { name: 'Rate', formula: '0.5' },
        { name: 'LeftCell', formula: 'Parts!XFD1' },
      ]),
    );
  });

  test('has its formats, layout and settings', async () => {
    const styles = (await FileWorkbook.open(copy)).stylesOf('Parts');
    const formats = [5, 6, 7].map((row) => styles.formatAt(row, 0).numberFormat.replaceAll('\\', ''));
    expect(formats).toEqual(['yyyy-mm-dd', '0.0%', '#,##0.00;(#,##0.00)']);
    expect(styles.columnWidth(1) / styles.columnWidth(0)).toBeGreaterThan(3);
    expect(styles.merged.map((area) => formatArea(area))).toEqual(['Parts!H1:I2']);
    expect(snapshot.sheets[2].hiddenRows).toEqual({ hidden: [2], filtered: [] });
    expect(snapshot.iteration).toEqual({ maxIterations: 50, maxChange: 0.0001 });
  });
});

test('an .xlsb file gives its formulas, names, links and settings', async () => {
  const copy = await copyOf(xlsbSample);
  expect(await fieldsOf(copy, 'formula')).toEqual({
    B1: "(A1-3)^2+'Data 2'!$A$2",
    B2: 'A2+A1',
    B3: 'A3+A2',
    A4: '_xlfn.SEQUENCE(2)',
    B4: 'SUM({1.5,"x";TRUE,#N/A})',
    B5: "SUM('Data 2'!$B$2:$B$3)",
    A6: '[1]Prices!$A$1',
    B6: 'A1*2',
    B7: 'TABLE(,A1)',
    "'Data 2'!C2": "'Data 2'!$B2",
  });
  expect((await fieldsOf(copy, 'formulaKind')).A4).toBe('dynamic');
  const { names, sheets, iteration, links } = await readSnapshot(copy);
  expect(names.slice(3)).toEqual([
    { name: 'solver_num', sheet: 'Model', formula: '0' },
    { name: 'Above', formula: 'Model!A1048576' },
  ]);
  expect([sheets[0].hiddenRows.hidden, iteration]).toEqual([[2], { maxIterations: 30, maxChange: 0.01 }]);
  expect(links[0].sheets).toEqual([
    { name: 'Prices', cells: [{ sheet: 'Prices', row: 0, column: 0, value: 8 }] },
  ]);
  expect(partsOf(copy)['xl/externalLinks/_rels/externalLink1.xml.rels']).toContain('Target="prices.xlsx"');
});

test.each(['xlsb', 'biff8', 'biff5', 'ods'])(
  'reads the values that SheetJS saves as %s',
  async (bookType) => {
    const sheet = utils.aoa_to_sheet([
      [1, -2.5, 1e300, 'text'],
      [true, { t: 'e', v: 0x07 }, { t: 'n', v: 0.25, z: '0.000' }],
    ]);
    if (bookType === 'ods') delete sheet.B2;
    const bytes = write(utils.book_new(sheet, 'Model'), {
      bookType,
      type: 'buffer',
      bookSST: bookType !== 'biff5',
    });
    const error = bookType === 'ods' ? undefined : { error: '#DIV/0!' };
    expect(await fieldsOf(bytes)).toEqual({
      A1: 1,
      B1: -2.5,
      C1: 1e300,
      D1: 'text',
      A2: true,
      B2: error,
      C2: 0.25,
    });
    if (bookType !== 'biff5')
      expect((await FileWorkbook.open(bytes)).stylesOf('Model').formatAt(1, 2).numberFormat).toBe('0.000');
  },
);

test('an Excel 95 file gives its texts, formulas and names', async () => {
  const { cells, names } = await readSnapshot(compoundFile('Book', excel95Sample));
  expect(cells.map(({ formula, value }) => formula ?? value)).toEqual([4, 'Да', 'SUM(A1:$A$2)*Rate']);
  expect(names[0]).toEqual({ name: 'solver_adj', sheet: 'Model', formula: 'Model!$A$1:$A$2' });
});

test('a text that runs on into the next record may change its width there', async () => {
  const texts = [
    xlsRecord(0xfc, u32(2, 2), u16(4), 0, latin('ab')),
    xlsRecord(0x3c, 1, u16(0x3b1, 0x3b2), u16(1), 0, latin('c')),
  ];
  const cells = [0, 1].map((index) => xlsRecord(0xfd, u16(0, index, 0), u32(index)));
  expect(await fieldsOf(rawXls(texts, cells))).toEqual({ A1: 'abαβ', B1: 'c' });
});

describe('results that a program did not save', () => {
  const [text, seven] = [[0x17, 1, 0, latin('x')], int(7)];

  test("are computed where LibreOffice's 0 stands for a text", async () => {
    const writer = xlsRecord(0x5c, u16(4), 0, latin('Calc  '));
    const cells = [xlsFormula(0, 0, 0, text), xlsFormula(0, 1, 7, seven), xlsFormula(0, 2, 0, seven)];
    expect(await fieldsOf(rawXls([writer], cells))).toEqual({ A1: 'x', B1: 7, C1: 0 });
  });

  test('are forgotten where a script saved 0 for all', async () => {
    expect(await fieldsOf(rawXls([], [xlsFormula(0, 0, 0, seven)]))).toEqual({});
  });
});
