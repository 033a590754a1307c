import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { findModel } from '../../src/model/find-model';
import { InputError } from '../../src/workbook/input-error';
import { emptyModel, RELATIONS } from '../../src/model/model';
import { readStoredModel, saveModel } from '../../src/model/stored-model';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { buildXlsx } from '../support/build-xlsx';
import { outlineOf } from './outline';

const MODEL = {
  ...emptyModel('Model'),
  targets: [{ cell: 'F1', goal: 'value', value: '0,5' }],
  changing: 'B1:B2,D4',
  low: "'My Data'!A1:A3",
  high: '100',
  constraints: [{ left: 'F2', relation: '<=', right: 'L29+1%' }],
  settings: { population: '40' },
};
const blank = async (names = []) =>
  FileWorkbook.open(await buildXlsx({ Model: { A1: 1 }, 'My Data': { A1: 1 } }, names));
const reopened = async (workbook) => (await FileWorkbook.open(workbook.toBytes())).readOutline();
const text = (revision, index, json) => ({
  sheet: 'Model',
  name: `evosheet_model_${revision}_text_${index}`,
  formula: `"${json.replaceAll('"', '""')}"`,
});
const anchor = (index, formula) => ({ sheet: 'Model', name: `evosheet_model_7_ref_${index}`, formula });

/** As format 1 was first written. It must open, whole, for good. */
const FORMAT_1 = [
  anchor(0, 'Model!$F$1'),
  anchor(1, 'Model!$B$1:$B$2'),
  anchor(2, "'My Data'!$A$1"),
  anchor(3, 'Model!#REF!'),
  text(
    7,
    0,
    '{"version":1,"targets":[{"cell":[0],"goal":"min","value":""}],"changing":[1],"low":["0"],"high":[2,"*2"],"con',
  ),
  text(
    7,
    1,
    'straints":[{"left":[3],"relation":">=","right":["\\u005fcap"]}],"nonNegative":true,"method":"de","settings":{"cr":',
  ),
  text(
    7,
    2,
    '"0.2"},"seed":"4","maxEvaluations":"","maxSeconds":"9","stop":"FE>9","tolerance":"1E-8","generator":"","evaluator":"excel",',
  ),
  text(
    7,
    3,
    '"scenarios":[{"name":"Wide","active":false,"runs":"30","method":"de","settings":{"population":"20*VARS"},',
  ),
  text(7, 4, '"seed":"-5","maxEvaluations":"","maxSeconds":"","stop":"","generator":"mersenne"}]}'),
];

test('format 1 opens', () => {
  expect(readStoredModel(outlineOf(['Model', 'My Data'], FORMAT_1), 'Model')).toMatchObject({
    sheet: 'Model',
    targets: [{ cell: 'F1', goal: 'min', value: '' }],
    changing: 'B1:B2',
    low: '0',
    high: "'My Data'!A1*2",
    constraints: [{ left: '#REF!', relation: '>=', right: '_cap' }],
    nonNegative: true,
    method: 'de',
    settings: { cr: '0.2' },
    seed: '4',
    maxEvaluations: '',
    maxSeconds: '9',
    stop: 'FE>9',
    tolerance: '1E-8',
    evaluator: 'excel',
    scenarios: [
      {
        name: 'Wide',
        active: false,
        runs: '30',
        settings: { population: '20*VARS' },
        seed: '-5',
        generator: 'mersenne',
      },
    ],
  });
});

test('a workbook saved in format 1 opens whole, and can then keep a gap', async () => {
  const sheet = 'Constrained portfolio';
  const workbook = await FileWorkbook.open(await readFile('tests/model/format-1.xlsx'));
  const model = readStoredModel(await workbook.readOutline(), sheet)!;
  expect(model).toEqual({
    ...emptyModel(sheet),
    targets: [{ cell: 'B5', goal: 'min', value: '' }],
    changing: 'B9:I9',
    low: 'B35:I35',
    high: 'B36:I36',
    constraints: [
      { left: 'B12', relation: '=', right: 'D12' },
      { left: 'B13', relation: '>=', right: 'D13' },
      { left: 'B14', relation: '<=', right: 'D14' },
    ],
  });
  await saveModel(workbook, { ...model, gap: '2%' });
  expect(readStoredModel(await reopened(workbook), sheet)).toEqual({ ...model, gap: '2%' });
});

test('format 2 opens, with its gap', () => {
  const names = FORMAT_1.map((name) => ({
    ...name,
    formula: name.formula.replace('""version"":1', '""version"":2,""gap"":""2%""'),
  }));
  const [first, second] = [FORMAT_1, names].map((each) =>
    readStoredModel(outlineOf(['Model', 'My Data'], each), 'Model'),
  );
  expect(second).toEqual({ ...first, gap: '2%' });
});

test('a model survives the file, and belongs to its sheet alone', async () => {
  const workbook = await blank();
  await saveModel(workbook, MODEL);
  const outline = await reopened(workbook);
  expect(readStoredModel(outline, 'Model')).toEqual(MODEL);
  expect(readStoredModel(outline, 'My Data')).toBeUndefined();
});

test('addresses come back tidy, and saving again leaves no old names', async () => {
  const workbook = await blank();
  await saveModel(workbook, MODEL);
  const { length } = (await workbook.readOutline()).names;
  await saveModel(workbook, { ...MODEL, changing: ' =$b$1 : b2; model!d4', low: 'my data!a1:a3' });
  const outline = await reopened(workbook);
  expect(readStoredModel(outline, 'Model')).toEqual(MODEL);
  expect(outline.names).toHaveLength(length);
});

test('a save that broke off leaves the earlier model readable', () => {
  const outline = outlineOf(['Model', 'My Data'], [...FORMAT_1, text(8, 0, '{"version":1,"targ')]);
  expect(readStoredModel(outline, 'Model').seed).toBe('4');
});

test('a model from a newer version is refused and not overwritten', async () => {
  const workbook = await blank([text(1, 0, '{"version":99}')]);
  const before = await workbook.readOutline();
  expect(() => readStoredModel(before, 'Model')).toThrow('newer evosheet');
  await expect(saveModel(workbook, MODEL)).rejects.toThrow('newer evosheet');
  expect((await workbook.readOutline()).names).toEqual(before.names);
});

test("a stored model comes before Solver's, whose names are left alone", async () => {
  const solverNames = Object.entries({
    solver_adj: 'Model!$A$1',
    solver_opt: 'Model!$A$2',
    solver_typ: '2',
    solver_num: '0',
  }).map(([name, formula]) => ({ sheet: 'Model', name, formula }));
  const workbook = await blank(solverNames);
  expect(findModel(await workbook.readOutline(), 'Model')).toMatchObject({
    origin: 'solver',
    model: { changing: 'A1' },
  });
  await saveModel(workbook, MODEL);
  const outline = await reopened(workbook);
  expect(findModel(outline, 'Model')).toEqual({ origin: 'evosheet', model: MODEL });
  expect(outline.names).toEqual(expect.arrayContaining(solverNames));
});

test('any text that holds no address comes back unchanged', async () => {
  const anything = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.constant('"'.repeat(300)),
    fc.constant('_x0041_ <&>\ud800'),
  );
  const noAddress = anything.filter((value) => !/[a-z]\$?\d|:/i.test(value));
  const changes = fc.record({
    changing: noAddress,
    seed: anything,
    constraints: fc.array(
      fc.record({ left: noAddress, relation: fc.constantFrom(...RELATIONS), right: noAddress }),
    ),
  });
  const workbook = await blank();
  const property = fc.asyncProperty(changes, async (change) => {
    await saveModel(workbook, { ...MODEL, ...change });
    const outline = await reopened(workbook);
    expect(readStoredModel(outline, 'Model')).toEqual({ ...MODEL, ...change });
    expect(Math.max(...outline.names.map(({ formula }) => formula.length))).toBeLessThanOrEqual(255);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('anything else in the names is reported as damage', () => {
  const property = fc.property(fc.oneof(fc.json(), fc.string()), (json) => {
    expect(() => readStoredModel(outlineOf(['Model'], [text(1, 0, json)]), 'Model')).toThrow(InputError);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
