import { readFile } from 'node:fs/promises';
import { solveBytes } from '../../src/api/solve-bytes';
import { scratchFolder } from '../support/scratch-folder';
import { solverNames } from '../support/solver-names';
import { runCli } from './run-cli';

const scratch = scratchFolder();
let file: string;

/** A knapsack with two limits, whose saved Solver model allows 20%. */
beforeAll(async () => {
  const cells = {
    F1: '=1000+SUMPRODUCT(A1:A20,B1:B20)',
    F2: '=SUMPRODUCT(A1:A20,C1:C20)',
    F3: '=SUMPRODUCT(A1:A20,D1:D20)',
  };
  for (let row = 1; row <= 20; row++) {
    const [weight, bulk] = [20 + ((row * 37) % 61), 20 + ((row * row * 11) % 53)];
    Object.assign(cells, { [`B${row}`]: weight + bulk + 9, [`C${row}`]: weight, [`D${row}`]: bulk });
  }
  const names = { opt: 'Model!$F$1', typ: '1', adj: 'Model!$A$1:$A$20', tol: '0.2', num: '3' };
  const limits = {
    lhs1: 'Model!$F$2:$F$2',
    rel1: '1',
    rhs1: '401',
    lhs2: 'Model!$F$3',
    rel2: '1',
    rhs2: '377',
  };
  const binary = { lhs3: 'Model!$A$1:$A$20', rel3: '5', rhs3: '"binary"' };
  file = await scratch.workbook({ Model: cells }, solverNames('Model', { ...names, ...limits, ...binary }));
});

test("the gap is 0 unless it is given, whatever Solver's tolerance was", async () => {
  const { json: exact } = await runCli(['solve', file, '--json']);
  expect(exact).toMatchObject({ status: 'optimal', bound: exact.objective, gap: 0 });

  const { json: loose } = await runCli(['solve', file, '--json', '--gap', '10%']);
  expect(loose.status).toBe('optimal');
  expect(loose.bound).toBeGreaterThanOrEqual(exact.objective);
  expect(loose.gap).toBeGreaterThan(0);
  expect(loose.gap).toBeLessThanOrEqual(0.1);
  expect(loose.gap).toBeCloseTo(1 - loose.objective / loose.bound, 12);
  expect((await solveBytes(await readFile(file), { gap: 0.1 })).record.bound).toBe(loose.bound);
  expect((await runCli(['solve', file, '--gap', '0.1'])).stdout).toMatch(
    /is at most [\d.]+% from the best possible/,
  );
});

test('a method that proves nothing gives no bound', async () => {
  const { json } = await runCli(['solve', file, '--json', '--method', 'de', '--max-evals', '50']);
  expect(json).toMatchObject({ bound: null, gap: null });
});

test('a gap that is no share is refused', async () => {
  const { code, stderr } = await runCli(['solve', file, '--gap', '5']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('--gap: Optimality gap must be')]);
  await expect(solveBytes(await readFile(file), { gap: -1 })).rejects.toThrow(/^gap: /);
});

test('the summary names the flag that keeps proving, where the proof was cut short', async () => {
  const advice = 'To keep proving, give --max-time 600';
  expect((await runCli(['solve', file, '--reach', '1'])).stdout).toContain(advice);
  expect((await runCli(['solve', file, '--reach', '1', '--method', 'de'])).stdout).not.toContain(advice);
});

test('a formula that keeps a model from its proof is named, and more effort is not offered', async () => {
  const cells = { A1: 50, C1: -100, C2: '=A1', C3: '=80-A1*A1/200', C4: '=IRR(C1:C3)' };
  const flags = [
    '--target',
    'C4',
    '--max',
    '--changing',
    'A1',
    '--low',
    '30',
    '--high',
    '110',
    '--seed',
    '1',
  ];
  const { stdout, stderr } = await runCli(['solve', await scratch.workbook({ Model: cells }), ...flags]);
  expect(stdout + stderr).toContain('There is no proof, because C4 uses IRR.');
  expect(stdout).not.toContain('keep proving');
});
