import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { buildXlsx } from '../support/build-xlsx';
import { scratchFolder } from '../support/scratch-folder';
import { solverNames } from '../support/solver-names';
import { runCli } from './run-cli';

const scratch = scratchFolder();
const NAMES = solverNames('Model', {
  opt: 'Model!$C$1',
  typ: '1',
  adj: 'Model!$A$1:$A$2',
  num: '2',
  lhs1: 'Model!$B$1',
  rel1: '1',
  rhs1: '10',
  lhs2: 'Model!$A$1:$A$2',
  rel2: '1',
  rhs2: '4',
});
const CELLS = { A1: 2, A2: 3, B1: '=A1+A2', C1: '=B1*A1*111', D1: '=MYMACRO(1)' };

async function check(editXml = (xml) => xml, cells = CELLS, flags = ['--json']) {
  const parts = Object.entries(unzipSync(await buildXlsx({ Model: cells }, NAMES)));
  const edited = parts.map(([path, bytes]) => [path, strToU8(editXml(strFromU8(bytes)))]);
  return runCli(['check', scratch.save(zipSync(Object.fromEntries(edited))), ...flags]);
}

test('a sound file has no mismatch, whatever stands outside the slice', async () => {
  expect(await check()).toMatchObject({
    code: 0,
    json: {
      variableCount: 2,
      constraintCount: 1,
      formulaCount: 2,
      kind: 'nonlinear',
      objective: 1110,
      mismatches: [],
      warnings: [],
    },
  });
});

test.each([
  ['=B1*2', 'linear'],
  ['=MIN(5*A1,4000)', 'nonlinear'],
])('%s is %s', async (C1, kind) => expect((await check(undefined, { ...CELLS, C1 })).json.kind).toBe(kind));

test.each([
  ['=B1*2', 'linear', [], 'It can be solved exactly.'],
  ['=IF(A1>0,5,0)+MAX(A1,A2)', 'piecewise-linear', [], 'can be rewritten as linear ones'],
  ['=ABS(A1)+EXP(B1)', 'general', [{ cell: 'Model!C1', operation: 'EXP' }], 'linear model: C1 uses EXP.'],
  ['=B1*A1', 'general', [{ cell: 'Model!C1', operation: '*' }], ': C1 multiplies values that both vary.'],
])('%s has the structure %s', async (C1, name, obstacles, words) => {
  expect((await check(undefined, { ...CELLS, C1 })).json.structure).toEqual({ name, obstacles });
  expect((await check(undefined, { ...CELLS, C1 }, [])).stdout).toContain(words);
});

test('a stale saved value is listed, and exits 1', async () => {
  const stale = (xml) => xml.replace('<v>1110</v>', '<v>1110.00001</v>');
  const mismatches = [{ cell: 'Model!C1', saved: 1110.00001, computed: 1110 }];
  expect(await check(stale)).toMatchObject({ code: 1, json: { objective: 1110, mismatches } });
  expect((await check(stale, CELLS, [])).stdout).toMatch(/Model!C1 +1110.00001 +1110\n/);
});

test('a difference within 1e-9 of the value is none', async () => {
  expect((await check((xml) => xml.replace('<v>1110</v>', '<v>1110.000001</v>'))).code).toBe(0);
});

test('a file with no saved values is computed, and says so', async () => {
  const { code, json } = await check((xml) => xml.replace(/<\/f><v>[^<]*<\/v>/g, '</f>'));
  expect([code, json.objective]).toEqual([0, 1110]);
  expect(json.warnings[0]).toContain('no saved value');
});

test('a model that cannot be compiled exits 2', async () => {
  expect(await check(undefined, { ...CELLS, B1: '=MYMACRO(A1)' })).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('B1'),
  });
});

test('without a stored model, it says where one can be given', async () => {
  const file = await scratch.workbook({ Model: CELLS });
  for (const flags of [[], ['--sheet', 'Model']]) {
    expect(await runCli(['check', file, ...flags])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(
        'Set one up in the pane, or give one to "evosheet solve" with --target',
      ),
    });
  }
});

test('a tour has the structure tour', async () => {
  const cells = { A1: 1, A2: 2, A3: 3, A4: 4, B1: 3, B2: 8, B3: 1, B4: 6 };
  const leg = (a: number, b: number) => `ABS(INDEX(B1:B4,A${a})-INDEX(B1:B4,A${b}))`;
  const order = 'Model!$A$1:$A$4';
  const names = solverNames('Model', {
    opt: 'Model!$C$1',
    typ: '2',
    adj: order,
    num: '1',
    lhs1: order,
    rel1: '6',
    rhs1: 'AllDifferent',
  });
  const file = scratch.save(
    await buildXlsx({ Model: { ...cells, C1: `=${leg(1, 2)}+${leg(2, 3)}+${leg(3, 4)}` } }, names),
  );
  expect((await runCli(['check', file, '--json'])).json).toMatchObject({
    kind: 'nonlinear',
    structure: { name: 'tour' },
  });
});
