import { solveBytes } from '../../../src/api/solve-bytes';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { fieldsOf } from '../raw-xlsx';
import { f64, int, latin, rawXls, u16, u32, xlsFormula, xlsName, xlsRecord, zeros } from './raw-binary';
import { formula, rawOds, row } from './raw-ods';

const LABEL = [0x18, 2, zeros(4)];
const cell = (column: number) => [0x24, u16(0, column)];
const own = (column: number) => [0x3a, u16(0, 0, column)];
const withFormula = (tokens) => rawXls([], [xlsFormula(0, 0, 5, tokens)]);

/** Minimizes B1, which is (A1-3)^2 plus `term`, with A1 at most `limit`. C1 and the name Odd cannot be translated. */
function model(term, limit = int(9)) {
  const solver = {
    adj: own(0),
    opt: own(1),
    typ: int(2),
    num: int(1),
    lhs1: own(0),
    rel1: int(1),
    rhs1: limit,
  };
  return rawXls(
    [
      xlsRecord(0x1ae, u16(1, 0x0401)),
      xlsRecord(0x17, u16(1, 0, 0, 0)),
      xlsName('Odd', 1, LABEL),
      Object.entries(solver).map(([key, tokens]) => xlsName(`solver_${key}`, 1, tokens)),
    ],
    [
      xlsRecord(0x203, u16(0, 0, 0), f64(0)),
      xlsFormula(0, 1, 14, [cell(0), int(3), 0x04, int(2), 0x07, term, 0x03]),
      xlsFormula(0, 2, 5, LABEL),
    ],
  );
}

test('outside the model, it keeps its saved value, and the note on the copy names it', async () => {
  const { record, bytes } = await solveBytes(model(int(5)));
  expect(record.objective).toBeCloseTo(5, 6);
  expect(record.warnings.join()).toMatch(
    /only their saved value.*: Model!C1\. These names give #N\/A.*: Odd\./,
  );
  expect((await fieldsOf(bytes, 'formula')).C1).toMatch(/^IF\(TRUE,5,"Not translated/);
});

test.each([
  ['a cell', model(cell(2)), /Model!C1 has a formula that refers to cells by the labels.*save it as/],
  [
    'a name',
    model([0x23, u32(1)]),
    /Model!B1 uses the name Odd, whose formula refers to cells by the labels/,
  ],
  ["a constraint's side", model(int(5), LABEL), /uses the name solver_rhs1, whose formula/],
])('as %s of the model, it is refused, in the copy too', async (_, bytes, cause) => {
  await expect(solveBytes(bytes)).rejects.toThrow(cause);
  await expect(solveBytes((await FileWorkbook.open(bytes)).toBytes())).rejects.toThrow(cause);
});

test.each([
  ['refers to cells by the labels beside them', rawOds({ Model: row(formula("SUM('Sales')", 5)) })],
  ['calls a function that is not a worksheet function', withFormula([0x42, 0, u16(54)])],
  ['is damaged', withFormula([int(1), 0x03])],
  ['is missing', withFormula([0x01, u16(0, 0)])],
])('the stand-in tells of a formula that %s', async (cause, bytes) => {
  expect(await fieldsOf(bytes, 'formula')).toEqual({
    A1: `IF(TRUE,5,"Not translated by evosheet: has a formula that ${cause}")`,
  });
});

test('each cell of an array keeps its own value, and a long text is cut into pieces', async () => {
  const member = [0x01, u16(0, 0)];
  const bytes = rawXls(
    [],
    [
      xlsFormula(0, 0, 1, member),
      xlsRecord(0x221, u16(0, 1), 0, 0, zeros(6), u16(6), LABEL),
      xlsFormula(1, 0, 0, member),
      xlsRecord(0x207, u16(256), 0, latin('x'.repeat(256))),
    ],
  );
  const { A1, A2 } = await fieldsOf(bytes, 'formula');
  expect([A1, A2].map((text) => text.split(',')[1])).toEqual(['1', `"${'x'.repeat(255)}"&"x"`]);
  expect((await FileWorkbook.open(bytes)).conversionNote).toContain('Model!A1:A2.');
});

test("an error of LibreOffice's own becomes one that a formula can hold", async () => {
  const broken = '<table:table-cell table:formula="of:=(1+2))"><text:p>Err:508</text:p></table:table-cell>';
  expect((await fieldsOf(rawOds({ Model: row(broken) }), 'formula')).A1).toMatch(/^IF\(TRUE,#VALUE!,"Not/);
});
