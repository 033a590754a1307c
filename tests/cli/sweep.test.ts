import { readFile, writeFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import { area } from '../host/area';
import { openWorkbook } from '../../src/cli/files';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { addBakery, shownOn } from '../report/sheet/bakery';
import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const scratch = scratchFolder();
let file: string;

/** A1 earns E2 for 2 hours, and A2 earns 4 for 1 hour. There are E1 hours, and A2 is at most twice E3. */
beforeAll(async () => {
  const Model = {
    ...{ A1: 0, A2: 0, B1: '=F2*A1+4*A2+E4', B2: '=2*A1+A2' },
    ...{ D1: 'Hours', E1: 80, D2: 'Price', E2: 6, E3: 10, E5: 1, E6: 5, E7: 'word' },
    ...{ F1: '=E1/E5+Other!A1', F2: '=G2', G2: '=E2*SQRT(E2)/SQRT(E2)', F3: '=2*E3' },
  };
  file = await scratch.workbook({ Model, Other: { A1: 0 } });
});

const MODEL = '--sheet Model --target B1 --max --changing A1:A2 --low 0 --seed 1'.split(' ');
const LIMITS = ['--constraint', 'B2 <= F1', '--constraint', 'A2 <= F3'];
const sweep = (texts: string[], ...more: string[]) =>
  runCli(['solve', file, ...MODEL, ...LIMITS, ...texts.flatMap((text) => ['--sweep', text]), ...more]);

test.each([
  ["a constraint's limit", 'E1=60:100:20', [200, 260, 320]],
  ['a limit on another sheet', 'Other!A1=0,20', [260, 320]],
  ['a coefficient', 'E2=6,10', [260, 400]],
  ['a bound', 'E3=0,5,100', [240, 250, 320]],
  ['a blank cell', 'E4=1,2', [261, 262]],
])('an input that feeds %s is followed through the formulas', async (_, text, objectives) => {
  const { code, json } = await sweep([text], '--json');
  expect(code).toBe(0);
  expect(json.sweep).toMatchObject(
    objectives.map((value) => ({ status: 'optimal', objective: expect.closeTo(value, 6) })),
  );
});

test('two inputs give every pair, and the top level is the best point', async () => {
  const { json } = await sweep(['E1=60,80', 'E3=0,5'], '--json');
  expect(json.sweep.map(({ inputs, objective }) => [...inputs, objective])).toEqual([
    [60, 0, 180],
    [60, 5, 190],
    [80, 0, 240],
    [80, 5, 250],
  ]);
  const variables = [
    { cell: 'Model!A1', value: 35 },
    { cell: 'Model!A2', value: 10 },
  ];
  expect(json).toMatchObject({
    sweepCells: ['Model!E1', 'Model!E3'],
    inputs: [80, 5],
    objective: 250,
    variables,
  });
  expect(json.sweep[3].variables).toEqual(variables);
  expect((await sweep(['E1=60,80', 'E3=0,5'])).stdout).toMatch(/E1 +E3 = 0 +E3 = 5\n +60 +180 +190\n/);
});

test('a point with no answer spoils no other, and the exit code is 1 only if none has one', async () => {
  const statuses = async (text) => {
    const { code, json } = await sweep([text], '--json', '--max-evals', '200');
    return [code, json.status, json.sweep.map(({ status }) => status)];
  };
  expect(await statuses('E1=-1,10')).toEqual([0, 'optimal', ['infeasible', 'optimal']]);
  expect(await statuses('E5=0,1')).toEqual([0, 'optimal', ['failed', 'optimal']]);
  expect(await statuses('E3=-1,-2')).toEqual([1, 'infeasible', ['infeasible', 'infeasible']]);
});

test('the table has a row for each value', async () => {
  const { stdout } = await sweep(['E1=-1,60']);
  expect(stdout).toMatch(/^B1 against Hours \(E1\)/);
  expect(stdout).toMatch(
    /-1 +Infeasible\n +60 +200 +Proved optimal +20 +20\n\n2 points: 1 infeasible, 1 proved/,
  );
});

test("the table, the sheet and its chart have the cells' formats, which hide no difference", async () => {
  const [bakery, out] = [scratch.path(), scratch.path()];
  await writeFile(bakery, (await addBakery(FileWorkbook.create(), { B5: '$0', C6: '0%' })).toBytes());
  const model = '--sheet Bakery --target B5 --max --changing B2:B3 --low 0 --high 100'.split(' ');
  const sweepFlags = ['--constraint', 'B6 <= C6', '--sweep', 'C6=0.1,0.14'];
  const { stdout } = await runCli(['solve', bakery, ...model, ...sweepFlags, '--out', out]);
  expect(stdout).toMatch(/10% +\$300\.25 /);
  expect(await shownOn(await openWorkbook(out), 'What if')).toMatch(/10%\|\$300\.25\|[^]*\|C6 = 14%\|/);
  expect(strFromU8(unzipSync(await readFile(out))['xl/charts/chart1.xml'])).toContain('formatCode="0.0%"');
});

test('--out adds a sheet with a chart, and leaves the model as it was', async () => {
  const out = scratch.path();
  await sweep(['E1=100,60,80'], '--out', out);
  const [before, after] = [await openWorkbook(file), await openWorkbook(out)];
  expect(await after.readCells([area('A1:G9', 'Model')])).toEqual(
    await before.readCells([area('A1:G9', 'Model')]),
  );
  const values = (await after.readCells([area('A1:G99', 'What if')])).map(({ value }) => value).join('|');
  expect(values).toContain('100|320|Proved optimal|60|200|Proved optimal');
  expect(values).toMatch(/Data for the chart.*\|60\|200\|80\|260\|100\|320$/);
  expect(strFromU8(unzipSync(await readFile(out))['xl/charts/chart1.xml'])).toContain('Hours (E1)');
});

test.each(
  [
    [['F1=1,2'], '--sweep "F1=1,2": F1 is computed by a formula'],
    [['A1=1,2'], 'A1 is a changing cell'],
    [['E6=1,2'], 'E6 has no effect on the model'],
    [['E7=1,2'], 'E7 holds the text "word"'],
    [['E1:E2=1,2'], 'E1:E2 is several cells'],
    [['E1'], 'give a cell and its values'],
    [['E1=1:5:0'], 'A step of 0'],
    [['E1=1,2', 'E1=3'], '--sweep "E1=3": E1 is the first input already'],
    [['E1=1:40:1', 'E2=1:40:1'], '1,600 points'],
    [['E1=1', 'E2=1', 'E3=1'], 'Two input cells are the most'],
    [['E1=1'], 'Leave out --runs', ['--runs', '2']],
    [['E1=1'], 'follows one target', ['--also-min', 'B2']],
  ].map(([texts, words, more = []]) => [texts, words, more]),
)('%j is refused: %s', async (texts, words, more) => {
  const { code, stderr } = await sweep(texts, ...more);
  expect([code, stderr]).toEqual([2, expect.stringContaining(words)]);
});
