import { firstCell } from '../../../src/workbook/address';
import type { SheetDesign } from '../../../src/workbook/sheet-design';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { toFileFormula } from '../../../src/xlsx/write/file-formula';
import { startLibreOffice, type LibreOffice } from '../../host/libreoffice';
import { scratchFolder } from '../../support/scratch-folder';
import { describeWith } from '../../support/tools';
import { areaAt, DIALECTS, fieldsOf, MAIN, mapParts, partsOf, rawParts, zip } from '../raw-xlsx';

const design: SheetDesign = {
  name: 'Model',
  columnWidths: [20],
  rowHeights: { 0: 30 },
  cells: [
    { row: 0, column: 0, value: '=<Title>', format: { bold: true, fill: '#1f3864', align: 'center' } },
    { row: 0, column: 1, value: 3, format: { numberFormat: '0.0" m"', lineAbove: '#000000' } },
    { row: 0, column: 2, formula: 'B1+IFNA(#N/A,0.5)' },
  ],
};

async function withDesign(workbook: FileWorkbook, times = 1): Promise<Uint8Array> {
  for (let count = 0; count < times; count++) await workbook.addSheet(design);
  return workbook.toBytes();
}

test.each([
  ['SUM(norm.s.inv(A1),"IFS(")', 'SUM(_xlfn.NORM.S.INV(A1),"IFS(")'],
  ['_xlfn.IFS(A1,SORT(B1:B2))', '_xlfn.IFS(A1,_xlfn._xlws.SORT(B1:B2))'],
  [
    'LET(x, Rate, y, MAX(x,Cap,1), x*y)+x',
    '_xlfn.LET(_xlpm.x, Rate, _xlpm.y, MAX(_xlpm.x,Cap,1), _xlpm.x*_xlpm.y)+x',
  ],
])('%s is saved as %s', (formula, saved) => expect(toFileFormula(formula)).toBe(saved));

test('a new workbook has its values saved, and the same bytes whenever it is made', async () => {
  const bytes = await withDesign(FileWorkbook.create());
  expect(await fieldsOf(bytes)).toEqual({ A1: '=<Title>', B1: 3, C1: 3.5 });
  jest.useFakeTimers({ now: new Date(2040, 5, 5) });
  expect(await withDesign(FileWorkbook.create()).finally(() => jest.useRealTimers())).toEqual(bytes);
});

test('numbers a name that is taken, and refuses one that Excel would', async () => {
  const workbook = await FileWorkbook.open(zip(rawParts('')));
  expect(await workbook.addSheet({ ...design, name: 'MODEL' })).toBe('MODEL (2)');
  await expect(workbook.addSheet({ ...design, name: 'a/b' })).rejects.toThrow('cannot be named "a/b"');
});

test('appends each style once, after those that are there', async () => {
  const styles = `<styleSheet xmlns="${MAIN}"><fonts><font><sz val="9"/><name val="Arial"/></font></fonts><cellXfs><xf/><xf numFmtId="2"/></cellXfs><dxfs><dxf><numFmt numFmtId="170" formatCode="0"/></dxf></dxfs></styleSheet>`;
  const parts = partsOf(
    await withDesign(await FileWorkbook.open(zip(rawParts('', { related: { styles } }))), 2),
  );
  const xml = parts['xl/styles.xml'];
  expect(xml.match(/\w+ count="\d+"/g)).toEqual([
    'numFmts count="1"',
    'fonts count="2"',
    'fills count="3"',
    'borders count="2"',
    'cellStyleXfs count="1"',
    'cellXfs count="4"',
    'cellStyles count="1"',
  ]);
  expect(xml).toContain('<font><b /><sz val="9" /><name val="Arial" /></font>');
  expect(xml).toContain('<xf /><xf numFmtId="2" /><xf numFmtId="0" fontId="1" fillId="2"');
  expect(xml).toContain('<xf numFmtId="171" fontId="0" fillId="0" borderId="1"');
  expect(parts['xl/worksheets/sheet3.xml']).toMatch(
    /showGridLines="0".*width="20\.7.*ht="30".*"A1" s="2".*"B1" s="3"/,
  );
});

describeWith(['libreoffice'], 'written files in LibreOffice', () => {
  let office: LibreOffice;
  const { save } = scratchFolder();
  beforeAll(() => void (office = startLibreOffice()));
  afterAll(() => office.stop());
  const open = (bytes: Uint8Array) => office.open(save(bytes));

  test('a new workbook has live formulas and its names', async () => {
    const workbook = FileWorkbook.create();
    await workbook.addSheet(design);
    await workbook.changeNames('Model', { add: [{ name: 'kept', formula: 'Model!$B$1' }], remove: [] });
    const book = await open(workbook.toBytes());
    await book.write(firstCell(areaAt('B1')), [[10]]);
    await book.calculate();
    expect(await book.readValues(areaAt('A1:C1'))).toEqual([['=<Title>', 10, 10.5]]);
    expect(await book.names()).toMatchObject([{ name: 'kept', sheet: 'Model', hidden: true }]);
  });

  test.each(['namespace prefixes', 'Strict Open XML', 'UTF-16', 'no addresses'])(
    'a patched file with %s',
    async (dialect) => {
      const parts = rawParts('<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f>A1*2</f><v>2</v></c></row>');
      const workbook = await FileWorkbook.open(zip(mapParts(parts, DIALECTS[dialect])));
      await workbook.writeCells([
        { sheet: 'Model', row: 0, column: 0, value: 4 },
        { sheet: 'Model', row: 1, column: 1, value: 'Größe' },
      ]);
      const book = await open(await withDesign(workbook));
      expect(await book.readValues(areaAt('A1:B2'))).toEqual([
        [4, 8],
        [null, 'Größe'],
      ]);
      expect(await book.readValues(areaAt('C1', 'Model (2)'))).toEqual([[3.5]]);
    },
  );
});
