import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { readSnapshot } from '../support/read-snapshot';
import { scratchFolder } from '../support/scratch-folder';
import { solverNames } from '../support/solver-names';
import { runCli } from './run-cli';

const scratch = scratchFolder();
const BOWL = { A1: 'Width', B1: 1, A2: 'Depth', B2: 1, A4: 'Cost', B4: '=(B1-3)^2+(B2+2)^2+10', C4: '=B4*2' };
const FLAGS = '--target B4 --min --changing B1:B2 --low -5 --high 5 --method de --seed 1'.split(' ');
let bowl;
beforeAll(async () => (bowl = await scratch.workbook({ 'My Model': BOWL, Notes: { A1: 'none' } })));
const solve = (...more) => runCli(['solve', bowl, ...FLAGS, ...more]);

test('--json prints the record and nothing else', async () => {
  const { code, json, stderr } = await solve('--json');
  expect([code, stderr]).toEqual([0, '']);
  expect(json).toMatchObject({
    status: 'feasible',
    stop: 'generations',
    objective: 10,
    violation: 0,
    variables: [
      { cell: "'My Model'!B1", value: expect.closeTo(3, 6) },
      { cell: "'My Model'!B2", value: expect.closeTo(-2, 6) },
    ],
    evaluations: 20_020,
    seconds: expect.any(Number),
    method: 'de',
    seed: 1,
    warnings: [],
  });
});

test('the summary has labels, and the values before and after', async () => {
  const { stdout } = await solve();
  expect(stdout).toMatch(/B4 +Cost +23 +10\n/);
  expect(stdout).toMatch(/B2 +Depth +1 +-2\n/);
  expect(stdout).toContain('Down 13 (56.5%) from 23');
});

test('a drawn seed is shown, and repeats the run', async () => {
  const args = ['solve', bowl, ...FLAGS.slice(0, -2), '--max-evals', '200', '--json'];
  const { json } = await runCli(args);
  expect(json).toMatchObject({ evaluations: 200, stop: 'max-evals' });
  expect((await runCli([...args, '--seed', String(json.seed)])).json.variables).toEqual(json.variables);
});

test('--set, --reach and --max-time', async () => {
  expect((await solve('--json', '--set', 'Population=5', '--set', 'generations=3')).json.evaluations).toBe(
    20,
  );
  const { json } = await solve('--json', '--reach=10.5');
  expect(json.stop).toBe('reach');
  expect(json.objective).toBeGreaterThan(10);
  expect((await solve('--json', '--set', 'generations=2e7', '--max-time', '0.05')).json.stop).toBe(
    'max-time',
  );
});

test('a value that cannot be reached gives the nearest, with a warning', async () => {
  const { json } = await runCli([
    'solve',
    bowl,
    ...FLAGS.filter((flag) => flag !== '--min'),
    '--value',
    '4',
    '--json',
  ]);
  expect(json.objective).toBeCloseTo(10, 6);
  expect(json.warnings).toEqual(['B4 did not reach 4; the nearest found is 10.']);
});

test('--out writes the answer and its dependants, and leaves the input alone', async () => {
  const [before, out] = [readFileSync(bowl), scratch.path()];
  expect((await solve('--out', out)).code).toBe(0);
  const values = (await readSnapshot(readFileSync(out))).cells
    .filter(({ value }) => typeof value === 'number')
    .map(({ value }) => value);
  expect(values).toEqual([expect.closeTo(3, 6), expect.closeTo(-2, 6), 10, 20]);
  expect(readFileSync(bowl)).toEqual(before);
});

test('--out refuses the input file under any name', async () => {
  const link = scratch.path();
  symlinkSync(bowl, link);
  expect(await solve('--out', link)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is the input file'),
  });
});

test('where no trial gives a number, the cell is named and nothing is written', async () => {
  const [file, out] = [
    await scratch.workbook({ Model: { B3: '=SQRT(-1-B1^2)', B4: '=B3+B2' } }),
    scratch.path(),
  ];
  const { code, json } = await runCli(['solve', file, ...FLAGS, '--max-evals', '50', '--out', out, '--json']);
  expect([code, json.status, json.objective, existsSync(out)]).toEqual([1, 'failed', null, false]);
  expect(json.warnings[0]).toContain('#NUM! in B3');
});

test.each([
  [['--high', 'A1:A2'], '--high: A1 holds the text "Width"'],
  [['--low', '6'], '--low: B1 has no value to take'],
  [['--sheet', 'Other'], 'Choose one of "My Model", "Notes"'],
  [['--set', 'cr=2'], '--set cr: Crossover (Cr) must be a number from 0 to 1'],
  [['--set', 'speed=2'], 'no setting "speed"'],
  [['--set', 'cr'], 'KEY=VALUE'],
  [['--max-evals', '0'], '--max-evals: '],
  [['--reach', 'low'], '--reach: '],
  [['--constraint', 'B1 < 2'], '--constraint: '],
  [['--constraint', 'B4 <= Z'], '--constraint "B4 <= Z": '],
  [['--max'], "'--min' cannot be used with option '--max'"],
  [['--colour'], "unknown option '--colour'"],
  [['--out', '/no/such/folder/a.xlsx'], 'no such file or folder'],
  [['--out', 'answer.csv'], 'End it in .xlsx'],
])('%j exits 2 with a message', async (more, message) => {
  expect(await solve(...more, '--json')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['=MYMACRO(B1)+B2', /B4 .*MYMACRO/],
  ['=B1+B2+B4', /B4 .*circular/i],
])('%s is refused by its cell', async (formula, message) => {
  const { code, stderr } = await runCli([
    'solve',
    await scratch.workbook({ Model: { B4: formula } }),
    ...FLAGS,
  ]);
  expect(code).toBe(2);
  expect(stderr).toMatch(message);
});

test('a missing file and a file that is no workbook exit 2', async () => {
  expect(await runCli(['solve', scratch.path()])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect(await runCli(['solve', scratch.save('a,b\n1,2\n')])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('.xlsx'),
  });
});

test("Solver's model is used, amended by flags, and several are listed", async () => {
  const names = (sheet) =>
    solverNames(sheet, { opt: `${sheet}!$B$4`, typ: '2', adj: `${sheet}!$B$1:$B$2`, num: '0', neg: '1' });
  const file = await scratch.workbook({ One: BOWL, Two: BOWL }, [...names('One'), ...names('Two')]);
  expect(await runCli(['solve', file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"One", "Two"'),
  });
  const { json } = await runCli(['solve', file, '--sheet', 'two', '--high', '2', '--seed', '1', '--json']);
  expect(json.objective).toBeCloseTo(1 + 4 + 10, 6);
});

test('a terminal gets a progress bar, and no control characters from the workbook', async () => {
  const file = await scratch.workbook({ Model: { ...BOWL, A4: 'Cost\x1b[2J' } });
  const { stdout, stderr } = await runCli(['solve', file, ...FLAGS], { columns: 80 });
  expect(stderr).toMatch(/\[[#-]{20}\] \d+% {2}best /);
  expect(stdout).toContain('Cost\uFFFD[2J');
});

test('Ctrl-C gives the best answer so far', async () => {
  const onInterrupt = (listener) => (setTimeout(listener, 30), () => undefined);
  const { code, json } = await runCli(['solve', bowl, ...FLAGS, '--set', 'generations=2e7', '--json'], {
    onInterrupt,
  });
  expect([code, json.status, json.stop]).toEqual([0, 'feasible', 'stopped']);
});

test('the built program runs', () => {
  const { status, stdout } = spawnSync(
    process.execPath,
    ['dist/cli/evosheet.js', 'solve', bowl, ...FLAGS, '--json'],
    { encoding: 'utf8' },
  );
  expect([status, JSON.parse(stdout).objective]).toEqual([0, 10]);
});
