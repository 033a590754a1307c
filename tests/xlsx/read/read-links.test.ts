import { compileModel } from '../../../src/formula/compile-model';
import { readSnapshot } from '../../support/read-snapshot';
import { MAIN, rawParts, zip } from '../raw-xlsx';

const LINK = `<externalLink xmlns="${MAIN}"><externalBook>
  <sheetNames><sheetName val="Price list"/><sheetName val="Unread"/></sheetNames>
  <definedNames><definedName name="Rate" refersTo="='Price list'!$B$2"/></definedNames>
  <sheetDataSet><sheetData sheetId="0">
    <row r="1"><cell r="A1" t="str"><v>tea</v></cell><cell r="B1"><v>3</v></cell></row>
    <row r="2"><cell r="A2" t="str"><v>rice</v></cell><cell r="B2"><v>5</v></cell></row>
  </sheetData><sheetData sheetId="1"/></sheetDataSet></externalBook></externalLink>`;

/** With 2 in the changing cell, A1. */
async function linked(formula, link = LINK) {
  const afterSheets = '<externalReferences><externalReference r:id="rId2"/></externalReferences>';
  const rows = `<row r="1"><c r="A1"><v>0</v></c><c r="B1"><f>${formula}</f></c></row>`;
  const snapshot = await readSnapshot(zip(rawParts(rows, { afterSheets, related: { externalLink: link } })));
  const [input, output] = [0, 1].map((column) => ({ sheet: 'Model', row: 0, column }));
  const results = [];
  compileModel(snapshot, { inputs: [input], outputs: [output] }).evaluate([2], results);
  return results[0];
}

describe('a link within a formula that varies', () => {
  test.each([
    ["A1*'[1]Price list'!B1", 6],
    ["A1*SUM('[1]price LIST'!$B:$B)", 16],
    [`A1*VLOOKUP("rice",'[1]Price list'!A1:B9,2,FALSE)`, 10],
    ["INDEX('[1]Price list'!B1:B2,A1)", 5],
    ['A1*[1]!Rate', 10],
  ])('%s takes the values that the file keeps', async (formula, value) => {
    expect(await linked(formula)).toBe(value);
  });

  test.each(['A1*[1]Unread!A1', 'A1*[2]Other!A1', 'A1*[1]!Nothing', "OFFSET('[1]Price list'!B1,A1,0)"])(
    '%s is refused, since the file may not keep its values',
    (formula) => expect(linked(formula)).rejects.toThrow(/^Model!B1 .*another workbook/),
  );

  test('that is damaged stops only the formulas that need it', async () => {
    expect(await linked('A1*4', '<externalLink')).toBe(8);
    await expect(linked('A1*[1]!Rate', '<externalLink')).rejects.toThrow('links to another workbook');
  });
});
