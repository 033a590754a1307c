import { formulaCopier } from '../../../src/xlsx/read/shared-formula';
import { readSnapshot } from '../../support/read-snapshot';
import { areaAt, fieldsOf, MAIN, rawParts, RELATED, relationships, WORKBOOK, zip } from '../raw-xlsx';

const sharedStrings = `<sst xmlns="${MAIN}"><si/><si><r><t>東</t></r><r><rPr><b/></rPr><t xml:space="preserve">京 </t></r><rPh><t>トウ</t></rPh></si></sst>`;

test.each([
  ['><v>45123.500000000007</v>', 45123.500000000007],
  ['t="n"><v>-1.5E-3</v>', -0.0015],
  ['t="s"><v>0</v>', ''],
  ['t="s"><v>1</v>', '東京 '],
  ['t="inlineStr"><is><t>a &amp; b_x000D__x005F_x0041_</t></is>', 'a & b\r_x0041_'],
  ['t="inlineStr"><is><t><![CDATA[</row>]]></t></is>', '</row>'],
  ['t="b"><v>0</v>', false],
  ['t="e"><v>#DIV/0!</v>', { error: '#DIV/0!' }],
  ['><v>NaN</v>', { error: '#NUM!' }],
  ['t="d"><v>2024-01-01T18:00:00Z</v>', 45292.75],
  ['t="d"><v>1900-02-28</v>', 59],
  ['t="d"><v>06:00:00</v>', 0.25],
  ['t="str"><f>""</f><v/>', ''],
  ['><f>1+1</f><v/>', undefined],
  ['s="3">', undefined],
])('<c %s holds %j', async (cell, value) => {
  const parts = rawParts(`<row r="2"><c r="B2" ${cell}</c></row>`, { related: { sharedStrings } });
  expect(await fieldsOf(zip(parts))).toEqual({ B2: value });
});

test.each([
  ['A1+$A1+A$1+$A$1', 'B3+$A3+B$1+$A$1'],
  ['SUM(A:A,$B:C,1:2,$1:1,A1:$Z$9)', 'SUM(B:B,$B:D,3:4,$1:3,B3:$Z$9)'],
  ['\'Q1 A1\'!Z1&"A1"&LOG10(Rate1x)&Costs[A1]', '\'Q1 A1\'!AA3&"A1"&LOG10(Rate1x)&Costs[A1]'],
  ['Data!#REF!+[1]Data!A1*1E5+_xlfn.SINGLE(A1)', 'Data!#REF!+[1]Data!B3*1E5+_xlfn.SINGLE(B3)'],
])('%s copied two down and one right is %s', (formula, copy) => {
  expect(formulaCopier(formula)(2, 1)).toBe(copy);
});

test('expands shared formulas', async () => {
  const rows =
    '<row r="1"><c r="B1"><f t="shared" si="0" ref="A1:B2">D1*2</f></c></row><row r="2"><c r="A2"><f t="shared" si="0"/></c><c r="B2"><f t="shared" si="0"/></c></row>';
  expect(await fieldsOf(zip(rawParts(rows)), 'formula')).toEqual({ B1: 'D1*2', A2: 'C2*2', B2: 'D2*2' });
});

test('tells the kinds of formula apart', async () => {
  const bytes = zip(
    rawParts(
      '<row><c><f>1</f></c><c><f t="array" ref="B1:B2">{1;2}</f></c><c cm="1"><f t="array" ref="C1:C3">{1;2;3}</f></c><c><f t="dataTable" ref="D1:E2" dt2D="1" r1="G1" r2="G2"/></c></row>',
    ),
  );
  expect(await fieldsOf(bytes, 'formulaKind')).toEqual({
    A1: 'legacy',
    B1: 'array',
    C1: 'dynamic',
    D1: 'data-table',
  });
  expect(await fieldsOf(bytes, 'filled')).toEqual({
    B1: areaAt('B1:B2'),
    C1: areaAt('C1:C3'),
    D1: areaAt('D1:E2'),
  });
  expect((await readSnapshot(bytes)).sheets).toEqual([{ name: 'Model', rowCount: 3, columnCount: 5 }]);
});

test("takes a script's placeholder zeros for no saved value", async () => {
  const rows = (second: number) => `<row><c><f>1-1</f><v>0</v></c><c><f>2</f><v>${second}</v></c></row>`;
  const afterSheets = '<calcPr fullCalcOnLoad="1"/>';
  expect(await fieldsOf(zip(rawParts(rows(0), { afterSheets })))).toEqual({});
  expect(await fieldsOf(zip(rawParts(rows(2), { afterSheets })))).toEqual({ A1: 0, B1: 2 });
  expect(await fieldsOf(zip(rawParts(rows(0))))).toEqual({ A1: 0, B1: 0 });
});

test('reads names, tables and flags, and counts a chart sheet only for the scope of names', async () => {
  const bytes = zip({
    ...rawParts(''),
    [WORKBOOK]: `<workbook xmlns="${MAIN}" xmlns:r="${RELATED}"><workbookPr date1904="true"/>
      <sheets><sheet name="Chart" r:id="rId2"/><sheet name="R&amp;D" r:id="rId1"/></sheets>
      <definedNames><definedName name="Rate">0.05</definedName><definedName name="Print" localSheetId="0">1</definedName>
      <definedName name="solver_adj" localSheetId="1" hidden="1">'R&amp;D'!$A$1</definedName></definedNames>
      <calcPr fullPrecision="0"/></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ['worksheet', 'worksheets/sheet1.xml'],
      ['chartsheet', 'chartsheets/sheet1.xml'],
    ]),
    'xl/worksheets/_rels/sheet1.xml.rels': relationships([['table', '../tables/table1.xml']]),
    'xl/tables/table1.xml':
      '<table name="Table1" displayName="Costs" ref="A1:B4" totalsRowCount="1"><tableColumns><tableColumn name="Item"/><tableColumn name="Unit_x000a_cost"/></tableColumns></table>',
  });
  expect(await readSnapshot(bytes)).toEqual({
    sheets: [{ name: 'R&D', rowCount: 0, columnCount: 0 }],
    names: [
      { name: 'Rate', formula: '0.05' },
      { name: 'solver_adj', sheet: 'R&D', formula: "'R&D'!$A$1" },
    ],
    tables: [
      {
        name: 'Costs',
        area: areaAt('A1:B4', 'R&D'),
        columns: ['Item', 'Unit\ncost'],
        hasHeaderRow: true,
        hasTotalsRow: true,
      },
    ],
    precisionAsDisplayed: true,
    date1904: true,
    cells: [],
  });
});

describe('hidden rows', () => {
  const ROWS = '<row r="2" hidden="1"/><row r="3" hidden="0"/><row r="7" hidden="true"/>';
  const filter = (column) =>
    `<autoFilter ref="A1:A4"><filterColumn colId="0">${column}</filterColumn></autoFilter>`;
  const ON = filter('<filters><filter val="1"/></filters>');
  const table = (inner) => ({
    'xl/worksheets/_rels/sheet1.xml.rels': relationships([['table', '../table.xml']]),
    'xl/table.xml': `<table xmlns="${MAIN}" displayName="T" ref="A1:A4">${inner}</table>`,
  });

  test.each([
    ['no filter', {}, {}, []],
    ['buttons alone', { afterRows: filter('') }, table(filter('')), []],
    ["the sheet's filter", { afterRows: ON }, {}, [1, 6]],
    ['an advanced filter', { beforeRows: '<sheetPr filterMode="1"/>' }, {}, [1, 6]],
    ["a table's filter", {}, table(ON), [1]],
  ])('under %s', async (_, extras, parts, filtered) => {
    const { sheets } = await readSnapshot(zip({ ...rawParts(ROWS, extras), ...parts }));
    expect(sheets[0].hiddenRows).toEqual({ hidden: [1, 6], filtered });
  });
});

test.each([
  ['<calcPr iterateCount="5"/>', undefined],
  ['<calcPr iterate="1"/>', { maxIterations: 100, maxChange: 0.001 }],
  [
    '<calcPr iterate="true" iterateCount="500" iterateDelta="1E-6"/>',
    { maxIterations: 500, maxChange: 1e-6 },
  ],
  ['<calcPr iterate="1" iterateCount="1e12" iterateDelta="x"/>', { maxIterations: 100, maxChange: 0.001 }],
])('iteration in %s', async (afterSheets, expected) => {
  expect((await readSnapshot(zip(rawParts('', { afterSheets })))).iteration).toEqual(expected);
});
