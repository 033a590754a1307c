import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findModel } from '../../src/model/find-model';
import { newScenario } from '../../src/model/model';
import { saveModel } from '../../src/model/stored-model';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { readSnapshot } from '../support/read-snapshot';
import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const scratch = scratchFolder();
const RASTRIGIN = ['solve', 'examples/rastrigin.xlsx', '--max-evals', '600'];
const solve = (...more) => runCli([...RASTRIGIN, ...more]);

test('--runs takes the seeds in turn, negative ones too, and the top level is the best run', async () => {
  const { json } = await solve('--runs', '4', '--seed', '-2', '--json');
  expect(json.runs.map(({ seed }) => seed)).toEqual([-2, -1, 0, 1]);
  expect(json.runs[1].objective).toBe((await solve('--seed', '-1', '--json')).json.objective);
  expect(json.runs).toContainEqual(
    expect.objectContaining({
      seed: json.seed,
      status: 'feasible',
      objective: json.objective,
      evaluations: 600,
    }),
  );
  expect(json.objective).toBe(Math.min(...json.runs.map(({ objective }) => objective)));
  expect(json.scenarios).toMatchObject([{ runs: 4, best: json.objective, reachedShare: 0.25 }]);
});

test('the results do not depend on the number of worker threads', () => {
  const [one, three] = ['1', '3'].map((workers) => {
    const args = [
      'dist/cli/evosheet.js',
      ...RASTRIGIN,
      '--runs',
      '7',
      '--seed',
      '5',
      '--stop',
      'BEST_1<9',
      '--workers',
      workers,
      '--json',
    ];
    return { ...JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout), seconds: 0 };
  });
  expect(three.runs).toHaveLength(7);
  expect(three).toEqual(one);
});

test('scenarios from flags, with formulas over VARS, a stop formula and a generator', async () => {
  const small = 'Small: population=2*vars; generations=3; runs=2';
  const { json } = await solve(
    '--seed',
    '1',
    '--scenario',
    small,
    '--scenario',
    'Short: stop=or(FE>=77, TIME_MIN>9); generator=mersenne',
    '--json',
  );
  expect(json.runs.map(({ scenario, evaluations, stop }) => [scenario, evaluations, stop])).toEqual([
    ['Small', 40, 'generations'],
    ['Small', 40, 'generations'],
    ['Short', 77, 'formula'],
  ]);
  expect(json.runs[2].objective).not.toBe(
    (await solve('--seed', '1', '--stop', 'FE>=77', '--json')).json.objective,
  );
});

test("--study runs the workbook's active scenarios, and prints their table", async () => {
  const workbook = await FileWorkbook.open(readFileSync('examples/rastrigin.xlsx'));
  const outline = await workbook.readOutline();
  const { model } = findModel(outline, outline.sheets[0].name);
  const scenario = (name, changes) => ({ ...newScenario(model), name, runs: '3', seed: '1', ...changes });
  await saveModel(workbook, {
    ...model,
    scenarios: [
      scenario('Classic', {}),
      scenario('Off', { active: false, stop: '(' }),
      scenario('Auto', { method: 'auto' }),
    ],
  });
  const { code, stdout } = await runCli(['solve', scratch.save(workbook.toBytes()), '--study']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Classic +Auto\n +Runs +3 +3\n +Reached the best +\d+% +100%/);
  expect(stdout).toContain('Proved optimal');
});

test('Ctrl-C keeps the finished runs', async () => {
  const onInterrupt = (listener) => (setTimeout(listener, 500), () => undefined);
  const args = [
    'solve',
    'examples/rastrigin.xlsx',
    '--scenario',
    'Quick: max-evals=50; runs=2',
    '--scenario',
    'Long: generations=2e7; runs=2',
    '--json',
  ];
  const { code, json } = await runCli(args, { onInterrupt });
  expect([code, json.stop, json.runs.map(({ scenario }) => scenario)]).toEqual([
    0,
    'stopped',
    ['Quick', 'Quick'],
  ]);
});

test('three targets give a front, of which --pick writes and reports one point', async () => {
  const file = await scratch.workbook({ Model: { A1: 0, A2: 0, B1: '=A1*1', B2: '=A2*1', B3: '=A1+A2' } });
  const [out, flags] = [
    scratch.path(),
    '--changing A1:A2 --low 0 --high 1 --target B1 --min --also-min B2 --also-max B3'.split(' '),
  ];
  const { json } = await runCli([
    'solve',
    file,
    ...flags,
    '--seed',
    '1',
    '--max-evals',
    '600',
    '--pick',
    '9',
    '--report',
    '--out',
    out,
    '--json',
  ]);
  expect(json.targets).toEqual(['Model!B1', 'Model!B2', 'Model!B3']);
  const { cells } = await readSnapshot(readFileSync(out));
  const numbersOn = (name) => cells.filter(({ sheet }) => sheet === name).map(({ value }) => value);
  const {
    variables: [x, y],
    targets,
  } = json.front[8];
  expect(numbersOn('Model')).toEqual([x, x, y, y, x + y]);
  expect(numbersOn('Report')).toEqual(expect.arrayContaining([...targets, ...json.front.at(-1).targets]));
});

test.each([
  [['--stop', 'FE>=TEN'], '--stop: "TEN" at character 5'],
  [['--set', 'population=VARS-2'], '"VARS-2", which gives 3, is not'],
  [['--runs', '0'], '--runs: '],
  [['--workers', '0'], '--workers: '],
  [['--generator', 'dice'], 'one of xor4096, mersenne'],
  [['--study'], 'has no active method set-up'],
  [['--scenario', 'runs=3'], 'a name and a colon'],
  [['--scenario', 'A: cr=7'], 'method set-up "A", cr: '],
  [['--scenario', 'A: speed=2'], '--scenario "A: speed=2": method de has no setting "speed"'],
  [['--scenario', 'A:', '--scenario', 'a:'], 'Another method set-up is called "a"'],
  [['--report'], 'Name that with --out'],
  [['--also-max', 'B5'], 'takes one target'],
])('%j exits 2', async (more, message) => {
  expect(await solve(...more)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
