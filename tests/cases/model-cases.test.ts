import { readFile } from 'node:fs/promises';
import { optimize } from '../../src/api/optimize';
import { solveBytes } from '../../src/api/solve-bytes';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { runCli } from '../cli/run-cli';
import { buildXlsx } from '../support/build-xlsx';
import { scratchFolder } from '../support/scratch-folder';
import { solverNames } from '../support/solver-names';

/** Small models whose trouble lies in what is asked, not in the search. */
const fileOf = (name) => `tests/cases/${name}.xlsx`;
const solve = (name, ...flags) => runCli(['solve', fileOf(name), '--seed', '1', ...flags]);
const scratch = scratchFolder();

test('random-limit is not frozen at its saved value', async () => {
  const { json } = await solve('random-limit', '--json');
  expect(json).toMatchObject({ status: 'feasible', bound: null });
  expect(json.objective).toBeCloseTo(50, 1);
  expect(json.uncertainty.allHold).toBeCloseTo(0.5, 1);
  expect((await runCli(['check', fileOf('random-limit'), '--json'])).json.structure.name).toBe('random');
});

describe('value-out-of-reach', () => {
  const MISS = 'C1 cannot reach 5,000; the nearest possible is 1,500';

  test('the terminal and the report lead with the miss', async () => {
    const out = scratch.path();
    const { code, stdout } = await solve('value-out-of-reach', '--report', '--out', out);
    expect([code, stdout.split('\n')[0]]).toEqual([0, `${MISS} on sheet "Model"`]);
    const report = await FileWorkbook.open(await readFile(out));
    const cells = await report.readCells([{ sheet: 'Report', top: 0, left: 0, bottom: 9, right: 3 }]);
    expect(cells[2].value).toBe(MISS);
    expect(stdout + JSON.stringify(cells)).not.toContain('Proved optimal');
  });

  test('a search claims only that it did not reach the value', async () => {
    const { stdout } = await solve('value-out-of-reach', '--method', 'de', '--max-evals', '300');
    expect(stdout).toMatch(/^C1 did not reach 5,000; the nearest found is/);
  });

  test('`reached` tells, and only where there is a value to reach', async () => {
    const { record } = await solveBytes(await readFile(fileOf('value-out-of-reach')));
    expect(record).toMatchObject({
      status: 'optimal',
      objective: 1500,
      reached: false,
      warnings: [`${MISS}.`],
    });
    expect((await solve('value-out-of-reach', '--json', '--value', '900')).json.reached).toBe(true);
    expect((await solve('value-out-of-reach', '--json', '--max')).json).not.toHaveProperty('reached');
    const aimAt = (goal) =>
      optimize(([x]) => x * x, { bounds: [[0, 2]], goal, seed: 1, maxEvaluations: 500 });
    expect([(await aimAt(1)).reached, (await aimAt(9)).reached]).toEqual([true, false]);
    expect(await aimAt('min')).not.toHaveProperty('reached');
  });
});

describe('constant-constraint', () => {
  const named = expect.stringContaining('D1 >= 0.01 can never hold');

  test.each(['auto', 'de', 'anneal'])('%s ends at once', async (method) => {
    const { code, json } = await solve(
      'constant-constraint',
      '--json',
      '--method',
      method,
      '--max-evals',
      '9999',
    );
    expect(code).toBe(1);
    expect(json).toMatchObject({ status: 'infeasible', stop: 'proved', evaluations: 1, warnings: [named] });
  });

  test('so does a linear model', async () => {
    const flags = ['--target', 'A1', '--max', '--changing', 'A1', '--constraint', 'D1 >= 0.01'];
    expect((await solve('constant-constraint', '--json', ...flags)).json.status).toBe('infeasible');
  });

  test('check names it too', async () => {
    const { code, json } = await runCli(['check', fileOf('constant-constraint'), '--json']);
    expect([code, json.warnings[0]]).toEqual([0, named]);
  });

  test('a miss within the tolerance is none', async () => {
    const { json } = await solve('constant-constraint', '--json', '--tolerance', '0.02', '--max-evals', '50');
    expect([json.status, json.evaluations]).toEqual(['feasible', 50]);
  });
});

test('overlapping-areas', async () => {
  const { json } = await solve('overlapping-areas', '--json');
  expect([json.status, json.variables.map(({ value }) => value)]).toEqual(['optimal', [4, 1, 4]]);
});

test.each([
  ['a formula', { lhs1: 'Model!$A$1', rel1: '3', rhs1: '-Model!$D$2' }, -5, true],
  ['written backwards', { lhs1: 'Model!$D$1', rel1: '1', rhs1: 'Model!$A$1' }, -5, true],
  ['a plain cell', { lhs1: 'Model!$A$1', rel1: '3', rhs1: 'Model!$D$1' }, -5, false],
  ['a positive formula', { lhs1: 'Model!$A$1', rel1: '3', rhs1: '2*Model!$D$2' }, 10, false],
  [
    'a formula, without the option',
    { lhs1: 'Model!$A$1', rel1: '3', rhs1: '-Model!$D$2', neg: '2' },
    -5,
    false,
  ],
])("Solver's non-negative option, and a low bound that is %s", async (_, names, answer, warns) => {
  const model = { adj: 'Model!$A$1', opt: 'Model!$C$1', typ: '2', num: '1', neg: '1', ...names };
  const file = await scratch.workbook(
    { Model: { A1: 0, C1: '=A1', D1: -5, D2: 5 } },
    solverNames('Model', model),
  );
  const { json } = await runCli(['solve', file, '--json']);
  expect(json.objective).toBe(answer);
  expect(json.warnings).toEqual(warns ? [expect.stringContaining('negative in A1')] : []);
});

const RIPPLES = '(20+A1^2+A2^2-10*COS(2*PI()*A1)-10*COS(2*PI()*A2))';

test.each([`=1E7+${RIPPLES}`, `=1E-12*${RIPPLES}`])(
  '%s is within the gap everywhere, and still gets its best point and a true bound',
  async (C1) => {
    const model = { target: 'C1', goal: 'min' as const, changing: 'A1:A2', low: -5, high: 6 };
    const bytes = await buildXlsx({ Model: { A1: 4, A2: -3, C1 } });
    const { record } = await solveBytes(bytes, { seed: 1, model });
    expect(record.status).toBe('optimal');
    for (const { value } of record.variables) expect(value).toBeCloseTo(0, 3);
    const early = await solveBytes(bytes, { seed: 1, model, gap: 0.5 });
    expect(early.record.bound).toBeLessThanOrEqual(record.objective!);
  },
);
