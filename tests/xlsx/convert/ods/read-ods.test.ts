import { recalculate } from '../../../../src/formula/recalculate';
import { readSolverModel } from '../../../../src/model/solver-model';
import { OdsReferences } from '../../../../src/xlsx/convert/ods/ods-references';
import { translateFormula } from '../../../../src/xlsx/convert/ods/open-formula';
import { readSnapshot } from '../../../support/read-snapshot';
import { fieldsOf } from '../../raw-xlsx';
import { formula, names, number, rawOds, row } from '../raw-ods';

test.each([
  ["[$'Bob''s [1]'.$A$1:.B2]", "'Bob''s _1_'!$A$1:B2"],
  ['[$Plan.A1] * Plan.Rate + net.cost + var1', 'Plan!A1*Plan!Rate+net.cost+_var1'],
  ['[$Gone.A1]+[.#REF!]', '#REF!+#REF!'],
  ["['file:///a.ods'#$Q1.A1]", "'[1]Q1'!A1"],
  ['LARGE([.A1]~[.B1];1)', 'LARGE((A1,B1),1)'],
  ['SUM({1;TRUE()|"TRUE()";4})', 'SUM({1,TRUE;"TRUE()",4})'],
  ['CEILING(-1.5;-1)', '_xlfn.CEILING.MATH(-1.5,-1)'],
  ['FDIST(1;2;3)-LEGACY.FDIST(1;2;3)', '_xlfn.F.DIST(1,2,3,TRUE)-FDIST(1,2,3)'],
  ['SUMPRODUCT(([.A1:.A2]>0);[.B1:.B2]<>1)', 'SUMPRODUCT(1*((A1:A2>0)),1*(B1:B2<>1))'],
  ['SUM(([.A1]>0)*([.B1]>0);IF([.A1]=1;2);(1)+(2>1))', 'SUM((A1>0)*(B1>0),IF(A1=1,2),(1)+(2>1))'],
  [
    'SUMPRODUCT(ISNUMBER([.A1:.A2]);(NOT([.B1:.B2]>1)))',
    'SUMPRODUCT(1*(ISNUMBER(A1:A2)),1*((NOT(B1:B2>1))))',
  ],
  ['SUM(ISNA([.A1])*2;ABS([.A1]>0))', 'SUM(ISNA(A1)*2,ABS(A1>0))'],
  ['ROUND(PI())', 'ROUND(PI(),0)'],
  ['_xlfn.let(_xlpm.x;1;_xlpm.x)', '_xlfn.LET(_xlpm.x,1,_xlpm.x)'],
  ['ORG.OPENOFFICE.EASTERSUNDAY(2020)', 'ORG.OPENOFFICE.EASTERSUNDAY(2020)'],
])('OpenFormula %s is %s', (saved, expected) => {
  expect(translateFormula(`of:=${saved}`, new OdsReferences(['Plan', "Bob's [1]"]))).toBe(expected);
});

test('a relative name of an .ods file is seen from A1, not from its base cell', async () => {
  const bytes = rawOds({ Model: names({ Above: '[.C4]*[.$C$4]' }, '$Model.$C$5') });
  expect((await readSnapshot(bytes)).names[0].formula).toBe('Model!A1048576*Model!$C$4');
});

test("LibreOffice's option that all variables are integers becomes a constraint", async () => {
  const settings = names({
    solver_adj: '[$Model.$A$1]~[$Model.$B$1]',
    solver_num: '0',
    solver_int: '1',
    solver_lo_eng: '&quot;x&quot;',
  });
  const model = readSolverModel(await readSnapshot(rawOds({ Model: row(number(1)) + settings })), 'Model');
  expect(model.constraints).toEqual([{ left: 'A1,B1', relation: 'int', right: '' }]);
});

test('MULTIPLE.OPERATIONS that is not laid out as a data table stays a function', async () => {
  const bytes = rawOds({ Model: row(formula('MULTIPLE.OPERATIONS([.D5];[.D6];[.D7])', 1)) });
  expect(await fieldsOf(bytes, 'formula')).toEqual({ A1: 'MULTIPLE.OPERATIONS(D5,D6,D7)' });
});

const typed = (type: string, text: string) =>
  `<table:table-cell office:value-type="${type}" office:${type}-value="${text}"/>`;
const shown = (xml: string) =>
  `<table:table-cell office:value-type="string"><text:p>${xml}</text:p></table:table-cell>`;

test.each([
  [typed('boolean', 'true'), true],
  [typed('boolean', 'false'), false],
  [typed('boolean', '5'), 5],
  [typed('date', '2024-01-01T18:00:00'), 45292.75],
  [typed('date', '15589-07-13'), 5_000_000],
  [typed('date', '0010-11-03'), -690_000],
  [typed('date', '-0839-02-02'), -1_000_000],
  [typed('time', '-PT36H00M00S'), -1.5],
  [shown('<text:span>a</text:span> <text:span>b</text:span>'), 'a b'],
  [shown('\n  <text:span>a</text:span>\n'), 'a'],
])('%s holds %j', async (cell, value) => {
  expect(await fieldsOf(rawOds({ Model: row(cell) }))).toEqual({ A1: value });
});

test("a range may run from the formula's own sheet to another", async () => {
  const bytes = rawOds({ Model: row(formula('SUM([.B1:$Other.B2])', 1)), Other: '' });
  expect(await fieldsOf(bytes, 'formula')).toEqual({ A1: 'SUM(Model:Other!B1:B2)' });
});

test.each([
  ['SUMPRODUCT(IF([.A1:.A3]>1;[.A1:.A3];0))', 'array', 5],
  ['2*SUMPRODUCT([.A1:.A3]*IF(Amounts>1;1;0))', 'array', 10],
  ['SUMPRODUCT(IF([.A2]>1;[.A1:.A3];0))+[.A1:.A3]', 'legacy', 9],
])("%s is of the kind %s, and gives LibreOffice's %d", async (text, formulaKind, value) => {
  const rows = row(number(1)) + row(number(2)) + row(number(3) + formula(text.replaceAll('>', '&gt;'), 0));
  const snapshot = await readSnapshot(rawOds({ Model: rows + names({ Amounts: '[.$A$1:.$A$3]' }) }));
  expect(snapshot.cells.at(-1)).toMatchObject({ formulaKind });
  expect(recalculate(snapshot, [])).toMatchObject([{ value }]);
});
