import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { DIALECTS, MAIN, mapParts, rawParts, zip } from '../raw-xlsx';

const solid = (color) => `<fill><patternFill patternType="solid"><fgColor ${color}/></patternFill></fill>`;
const styleSheet = (inner) => `<styleSheet xmlns="${MAIN}">${inner}</styleSheet>`;
const THEME = `<a:theme xmlns:a="urn:drawing"><a:themeElements><a:clrScheme>
  <a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1><a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1>
  <a:accent1><a:srgbClr val="4F81BD"/></a:accent1></a:clrScheme></a:themeElements></a:theme>`;
const STYLES = styleSheet(`<numFmts><numFmt numFmtId="164" formatCode="0.0\\ &quot;kg&quot;"/></numFmts>
  <fonts><font><b val="0"/></font><font><b/><i/><sz val="14"/><color rgb="FF112233"/></font></fonts>
  <fills><fill><patternFill patternType="none"/></fill>${solid('rgb="00ffff00"')}</fills>
  <cellXfs><xf/><xf numFmtId="164" fontId="1" fillId="1"><alignment horizontal="center" wrapText="1"/></xf>
  <xf numFmtId="10"/><xf numFmtId="3"/></cellXfs>`);
const PARTS = rawParts(
  '<row r="1" ht="30"><c r="A1" s="1"><v>1</v></c><c r="B1"><v>2</v></c></row><row r="2" s="2" customFormat="1"/>',
  { beforeRows: '<cols><col min="2" max="3" width="20.5" style="3"/></cols>', related: { styles: STYLES } },
);

const stylesOf = async (parts) => (await FileWorkbook.open(zip(parts))).stylesOf('Model');

test.each(Object.entries({ 'as Excel saves it': (xml) => xml, ...DIALECTS }))(
  "a cell has its own format, or else its row's or its column's: %s",
  async (_, dialect) => {
    const styles = await stylesOf(mapParts(PARTS, dialect));
    expect(styles.formatAt(0, 0)).toEqual({
      numberFormat: '0.0\\ "kg"',
      bold: true,
      italic: true,
      fontSize: 14,
      color: '#112233',
      fill: '#FFFF00',
      align: 'center',
      wrap: true,
    });
    expect([
      styles.formatAt(0, 1),
      styles.formatAt(1, 1),
      styles.formatAt(5, 2),
      styles.formatAt(5, 3),
    ]).toEqual([{}, { numberFormat: '0.00%' }, { numberFormat: '#,##0' }, {}]);
    expect([0, 1, 2, 3].map((column) => styles.columnWidth(column))).toEqual([
      undefined,
      20.5,
      20.5,
      undefined,
    ]);
    expect([styles.rowHeight(0), styles.rowHeight(1)]).toEqual([30, undefined]);
  },
);

test.each([
  ['theme="4"', '#4F81BD'],
  ['theme="0" tint="-0.1499984740745262"', '#D9D9D9'],
  ['theme="4" tint="0.7999816888943144"', '#DCE6F2'],
  ['theme="4" tint="-0.249977111117893"', '#376092'],
  ['indexed="43"', '#FFFF99'],
  ['indexed="64"', undefined],
  ['theme="99"', undefined],
  ['rgb="url(x)"', undefined],
])('the fill %s is %s', async (color, fill) => {
  const styles = styleSheet(`<fills>${solid(color)}</fills><cellXfs><xf fillId="0"/></cellXfs>`);
  expect((await stylesOf(rawParts('', { related: { styles, theme: THEME } }))).formatAt(0, 0).fill).toBe(
    fill,
  );
});

test.each([{}, { styles: '<styleSheet><fonts>' }, { styles: styleSheet('') }])(
  'missing or damaged styles leave the cells plain: %j',
  async (related) => {
    const styles = await stylesOf(rawParts('<row r="1"><c r="A1" s="7"><v>1</v></c></row>', { related }));
    expect(styles.formatAt(0, 0)).toEqual({});
  },
);
