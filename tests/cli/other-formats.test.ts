import { existsSync, readFileSync } from 'node:fs';
import { solveBytes } from '../../src/api/solve-bytes';
import { fixture } from '../xlsx/convert/raw-binary';
import { formula, names, number, rawOds, row } from '../xlsx/convert/raw-ods';
import { xlsbSample } from '../xlsx/convert/samples';
import { fieldsOf } from '../xlsx/raw-xlsx';
import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const scratch = scratchFolder();

test.each([
  ['.xls', fixture('.xls'), 'Plan', 'Plan!C1', 36],
  ['.ods', fixture('.ods'), "Bob's year", "'Bob''s year'!B1", 0.5],
  ['.xlsb', xlsbSample, 'Model', 'B1', 20],
])('solves an %s file whatever its name, into a new .xlsx', async (format, bytes, sheet, target, best) => {
  const [input, out] = [scratch.save(bytes, `${sheet}.xlsm`), scratch.path()];
  const { code, json } = await runCli(['solve', input, '--sheet', sheet, '--out', out, '--json']);
  expect([code, json.warnings]).toEqual([
    0,
    [expect.stringContaining(`of the ${format} file. It has none of its charts`)],
  ]);
  expect((await fieldsOf(readFileSync(out)))[target]).toBeCloseTo(best, 6);
  expect(readFileSync(input).equals(bytes)).toBe(true);
});

test.each(['solved.xls', 'solved.ods', 'solved.xlsm', 'solved'])(
  'does not write the copy as %s',
  async (name) => {
    const { stderr } = await runCli([
      'solve',
      scratch.save(xlsbSample, 'a.xlsb'),
      '--out',
      scratch.path(name),
    ]);
    expect([stderr, existsSync(scratch.path(name))]).toEqual([
      expect.stringContaining('End its name in .xlsx'),
      false,
    ]);
  },
);

test('names the cell whose formula does not give its saved value, in the API too', async () => {
  const model = names({ solver_adj: '[.$A$1]', solver_opt: '[.$B$1]', solver_typ: '2' });
  const bytes = rawOds({ Model: row(number(1) + formula('([.A1]-3)^2', 9)) + model });
  const doubt = 'Model!B1 was saved as 9, but its formula, as read from the .ods file, gives 4.';
  expect((await runCli(['solve', scratch.save(bytes)])).stdout).toContain(doubt);
  expect((await solveBytes(bytes)).record.warnings).toEqual([
    expect.stringContaining(doubt),
    expect.stringContaining('The copy is an .xlsx'),
  ]);
});

test.each([
  [4, { status: 'optimal', stop: 'proved', bound: 0 }],
  [9, { status: 'feasible', stop: 'unconfirmed', bound: null, gap: null }],
])('claims a proof only of formulas that give their saved values: %i for 4', async (saved, expected) => {
  const model = names({ solver_adj: '[.$A$1]', solver_opt: '[.$B$1]', solver_typ: '2' });
  const bytes = rawOds({ Model: row(number(1) + formula('([.A1]-3)^2', saved)) + model });
  expect((await solveBytes(bytes)).record).toMatchObject({ ...expected, objective: 0 });
});

test.each([
  [2, true],
  [9, false],
])('gives prices and a conflict only of such formulas too: %i for 2', async (saved, explains) => {
  const bytes = rawOds({ Model: row(number(1) + formula('2*[.A1]', saved)) });
  const solve = async (constraint) => {
    const model = { target: 'B1', goal: 'max', changing: 'A1', low: 0, constraints: [constraint] };
    return (await solveBytes(bytes, { model })).record;
  };
  const [feasible, infeasible] = [await solve('B1 <= 6'), await solve('B1 <= -6')];
  expect([feasible.objective, infeasible.status]).toEqual([6, 'infeasible']);
  expect(['shadowPrice' in feasible.constraints[0], 'conflict' in infeasible]).toEqual([explains, explains]);
});

test.each([
  [2, 'proved', true],
  [9, 'unconfirmed', undefined],
])('a saved %i for 2 leaves a broken constraint of fixed cells %s', async (saved, stop, conflictProved) => {
  const bytes = rawOds({ Model: row(number(1) + formula('2*[.A1]', saved) + number(5)) });
  const model = { target: 'B1', goal: 'max', changing: 'A1', low: 0, high: 1, constraints: ['C1 <= 4'] };
  const { record } = await solveBytes(bytes, { model });
  expect([record.status, record.stop, record.conflictProved]).toEqual(['infeasible', stop, conflictProved]);
});

test('names a sum of TRUE and FALSE, which only LibreOffice counts', async () => {
  const flag =
    '<table:table-cell table:formula="of:=[.A1]&gt;2" office:value-type="boolean" office:boolean-value="false"/>';
  const model = names({ solver_adj: '[.$A$1]', solver_opt: '[.$B$1]', solver_typ: '2' });
  const bytes = rawOds({
    Model: row(number(1) + formula('([.A1]-3)^2+SUM([.C1:.D1])', 4) + flag + number(0)) + model,
  });
  const doubt = 'Model!B1 uses the TRUE or FALSE in Model!C1 as a number';
  expect((await solveBytes(bytes, { maxEvaluations: 10 })).record.warnings[0]).toContain(doubt);
  expect(await runCli(['solve', scratch.save(bytes), '--sweep', 'D1=1,2'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(doubt),
  });
});

test.each([
  [
    'refuses a formula that does not give its saved value',
    formula('([.A1]-[.C1])^2', 9),
    'B1 was saved as 9',
  ],
  ['takes a formula with no saved value', '<table:table-cell table:formula="of:=([.A1]-[.C1])^2"/>', ''],
])('a sweep %s', async (_, target, refusal) => {
  const model = names({ solver_adj: '[.$A$1]', solver_opt: '[.$B$1]', solver_typ: '2' });
  const file = scratch.save(rawOds({ Model: row(number(1) + target + number(3)) + model }));
  const { code, stderr } = await runCli(['solve', file, '--sweep', 'C1=1,2']);
  expect([code === 0, stderr]).toEqual([refusal === '', expect.stringContaining(refusal)]);
});
