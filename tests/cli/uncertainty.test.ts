import { readFile } from 'node:fs/promises';
import { solveBytes } from '../../src/api/solve-bytes';
import { emptyModel } from '../../src/model/model';
import { parseConstraint } from '../../src/model/parse/parse-constraint';
import { planRun } from '../../src/model/plan-run';
import { readStoredModel, saveModel } from '../../src/model/stored-model';
import { runStudy } from '../../src/solve/solve';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { readSnapshot } from '../support/read-snapshot';
import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const scratch = scratchFolder();
/** D1 is uniform from 0 to 100. C2 mixes two independent returns, with standard deviations of 1 and 2. */
const CELLS = {
  A1: 0,
  B1: '=A1',
  D1: '=E1*RAND()',
  E1: 100,
  C1: '=3*MIN(A1,D1)-A1',
  C2: '=A1/100*NORM.INV(RAND(),0,1)+(1-A1/100)*NORM.INV(RAND(),0,2)',
  C3: '=A1*(1+D1)',
  C4: '=A1+SQRT(D1-A1)',
};
let book;
beforeAll(async () => (book = await scratch.workbook({ Model: CELLS })));
const FLAGS = '--changing A1 --low 0 --seed 1 --max-evals 400'.split(' ');
const run = (flags: string, ...more) => runCli(['solve', book, ...FLAGS, ...flags.split(' '), ...more]);
const solve = async (flags, ...more) => (await run(`--json --high 100 ${flags}`, ...more)).json;
const answerOf = ({ variables }) => variables[0].value;

test('the mean is optimized, measured afresh, and nothing is claimed', async () => {
  const record = await solve('--target C1 --max');
  expect(answerOf(record)).toBeCloseTo(200 / 3, 0);
  expect(record).toMatchObject({ status: 'feasible', bound: null, gap: null, warnings: [] });
  const { objective, standardError, allHold, histogram } = record.uncertainty;
  expect(objective).not.toBe(record.objective);
  // The profit's standard deviation is 200/3, like its mean.
  expect(standardError).toBeCloseTo(2 / 3, 1);
  expect(Math.abs(objective - 200 / 3)).toBeLessThan(4 * standardError);
  expect([allHold, histogram.reduce((sum, { count }) => sum + count, 0)]).toEqual([1, 10_000]);
});

test('the standard deviation and a percentile are optimized', async () => {
  const steady = await solve('--target C2 --min --statistic stdev');
  expect(Math.abs(answerOf(steady) - 80)).toBeLessThan(4);
  expect(steady.uncertainty.objective).toBeCloseTo(Math.sqrt(0.8), 1);
  expect(answerOf(await solve('--target C1 --max --statistic p20'))).toBeCloseTo(20, 0);
});

test.each([
  ['A1 <= D1', 50, 0.5],
  ['A1 <= D1 on average', 50, 0.5],
  ['A1 <= D1 in 90%', 10, 0.9],
  ['D1 >= B1 in 25 %', 75, 0.25],
  ['A1 <= 100*RAND() in 80%', 20, 0.8],
])('%s gives %d, with no price', async (constraint, expected, share) => {
  const record = await solve('--target B1 --max --constraint', constraint);
  expect(answerOf(record)).toBeCloseTo(expected, 0);
  expect(record.uncertainty).toMatchObject({ objective: record.objective, standardError: 0 });
  expect(Math.abs(record.uncertainty.allHold - share)).toBeLessThan(0.02);
  expect(JSON.stringify(record)).not.toMatch(/shadowPrice|reducedCost|allowable/);
});

test('a constraint that fails on fresh draws is told of', async () => {
  const record = await solve('--target B1 --max --draws 10 --constraint', 'A1 <= D1 in 100%');
  expect(record.uncertainty.constraints).toMatchObject([{ constraint: 'A1 <= D1', met: false }]);
  expect(record.warnings).toEqual([expect.stringContaining('on the fresh ones A1 <= D1 in 100% holds in')]);
});

test('a sample proves neither that there is no answer nor that there is no limit', async () => {
  const none = await run('--high 100 --target C1 --max --constraint', 'B1 >= D1+200');
  expect([none.code, none.stdout]).toEqual([1, expect.stringMatching(/^No point was found/)]);
  expect(none.stdout).not.toContain('conflict');
  const { json } = await run('--target C3 --max --json --draws 10 --max-evals 20000');
  expect(json).toMatchObject({ status: 'feasible', stop: 'runaway' });
  expect(json.warnings).toEqual([expect.stringContaining('no bound to stop A1')]);
});

test('an error in some draws is traced to its cell, and counted on the fresh ones', async () => {
  const { warnings, uncertainty } = await solve('--target C4 --max --draws 10');
  expect(uncertainty.failures).toBeGreaterThan(0);
  expect(warnings).toEqual([
    expect.stringContaining('fresh draws gave an error'),
    expect.stringContaining('#NUM! in C4, in at least one draw'),
  ]);
});

test.each(
  [
    ['--statistic median', /--statistic: "median" is not a statistic/],
    ['--statistic p100', /--statistic: .*below 100/],
    ['--draws 1', /--draws: Draws must be/],
    ['--also-min C2', /takes one target/],
    ['--high D1', /--high: D1 changes at each recalculation.*make this bound a constraint/],
    ['--constraint', /"A1 <= D1 in 0.9": The share .* such as 90%/, 'A1 <= D1 in 0.9'],
    ['--constraint', /Leave out "in 90%"/, 'A1 int in 90%'],
  ].map((row) => [row]),
)('%j is refused', async ([flags, message, ...more]) => {
  expect(await run(`--target C1 --max ${flags}`, ...more)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a model that reads no random cell is still proved', async () => {
  const record = await solve('--target B1 --max --statistic p5 --constraint', 'B1 <= 7 in 90%');
  expect(record).toMatchObject({ status: 'optimal', objective: 7 });
  expect(record.uncertainty).toBeUndefined();
  expect(record.warnings).toEqual([expect.stringContaining('not its 5th percentile')]);
});

test("a study's runs are those of their seeds, on any number of engines", async () => {
  const workbook = await FileWorkbook.open(await readFile(book));
  const targets = [{ cell: 'C1', goal: 'max', value: '' }];
  const model = {
    ...emptyModel('Model'),
    targets,
    changing: 'A1',
    low: '0',
    high: '100',
    seed: '1',
    maxEvaluations: '400',
  };
  const { plan } = await planRun(workbook, model, '3');
  const [alone, shared] = await Promise.all(
    [1, 2].map(async (workers) =>
      (await runStudy(workbook, [plan], { workers })).scenarios[0].finished.map(({ best, measurement }) => ({
        best,
        measurement,
      })),
    ),
  );
  expect(shared).toEqual(alone);
  expect(alone[2].measurement.target.value).toBe(
    (await solve('--target C1 --max --seed 3')).uncertainty.objective,
  );
});

test('a sweep moves an input of a random cell', async () => {
  const { sweep } = await solve('--target C1 --max --sweep E1=30,60');
  expect(sweep.map(answerOf).map(Math.round)).toEqual([20, 40]);
  expect(sweep[1].uncertainty.objective).toBeCloseTo(2 * sweep[0].uncertainty.objective, 3);
});

test('the terminal and the report have the fresh figures and a histogram', async () => {
  const out = scratch.path();
  const { stdout } = await run(
    '--high 100 --target C1 --max --report --out',
    out,
    '--constraint',
    'A1 <= D1 in 50%',
  );
  expect(stdout).toMatch(/On 10,000 fresh draws the mean of C1 is 6\d\.\d+, with a standard error of 0\.\d+/);
  expect(stdout).toMatch(/All constraints hold together in [\d.]+%[^]*% +█{40}\n/);
  const { cells } = await readSnapshot(await readFile(out));
  expect(cells.map(({ value }) => value)).toEqual(
    expect.arrayContaining(['Its standard error', 'A1 <= D1 in 50%', 'Data of the histogram']),
  );
});

test('the API takes the same settings, and a stored model keeps them', async () => {
  const workbook = await FileWorkbook.open(await readFile(book));
  const model = {
    ...emptyModel('Model'),
    targets: [{ cell: 'C1', goal: 'max', value: '' }],
    changing: 'A1',
    low: '0',
    high: '100',
    constraints: [parseConstraint('A1 <= D1 in 90%')],
    draws: '200',
    statistic: 'p30',
  };
  await saveModel(workbook, model);
  expect(readStoredModel(await workbook.readOutline(), 'Model')).toEqual(model);
  const { record } = await solveBytes(workbook.toBytes(), { seed: 1, maxEvaluations: 400, statistic: 'p5' });
  expect(record.uncertainty).toMatchObject({ statistic: 'p5', draws: 200 });
  expect(Math.abs(answerOf(record) - 5)).toBeLessThan(1);
});
