import { readFileSync } from 'node:fs';
import { solveBytes } from '../../src/api/solve-bytes';
import { runCli } from '../cli/run-cli';
import { scratchFolder } from '../support/scratch-folder';
import { solverNames } from '../support/solver-names';
import { buildXlsx } from '../support/build-xlsx';
import { fieldsOf, mapParts, partsOf, zip } from '../xlsx/raw-xlsx';
import { debtSchedule, finalCash, withIteration } from './debt-schedule';

/** Small models whose trouble lies in the order of computing. */
const solve = (file, ...flags) => runCli(['solve', file, '--seed', '1', '--json', ...flags]);
const scratch = scratchFolder();
const AVERAGE_BALANCE = 'tests/cases/average-balance.xlsx';
const edited = (change) => scratch.save(zip(mapParts(partsOf(readFileSync(AVERAGE_BALANCE)), change)));

test.each([
  ['average-balance', 351, 700],
  ['transposed-recursion', 10, 0],
  ['constant-data-table', 6, 0],
  ['subtotal', 2, 5],
])('%s', async (name, value, objective) => {
  expect((await solve(`tests/cases/${name}.xlsx`)).json).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo(objective, 6),
    variables: [{ value: expect.closeTo(value, 4) }],
  });
});

test('the written file holds the converged values', async () => {
  const out = scratch.path();
  await solve(AVERAGE_BALANCE, '--out', out);
  expect(await fieldsOf(readFileSync(out))).toMatchObject({
    C1: expect.closeTo(700, 8),
    D1: expect.closeTo(51, 8),
  });
});

test('with iteration off, the refusal tells how to turn it on', async () => {
  expect(await solve(edited((xml) => xml.replace('iterate="1"', '')))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(
      /C1 is part of a circular reference with D1.*Enable iterative calculation/s,
    ),
  });
});

test('a circle that never converges fails, and is named', async () => {
  const { json } = await solve(
    edited((xml) => xml.replace('0.06*', '4*')),
    '--max-evals',
    '50',
    '--low',
    '0',
    '--high',
    '9',
  );
  expect(json).toMatchObject({
    status: 'failed',
    warnings: [expect.stringContaining('a circular reference that does not converge in C1')],
  });
});

test.each([
  [0.0005, '', []],
  [0.02, '', ['Model!C1']],
  [0.02, 'iterateDelta="0.05"', []],
])(
  'check allows a saved value that is off by %d with %j only within the tolerance',
  async (off, delta, cells) => {
    const file = edited((xml) =>
      xml
        .replace('-A1</f>', `-A1</f><v>${930 / 0.97 + off}</v>`)
        .replace('iterate="1"', `iterate="1" ${delta}`),
    );
    const { json } = await runCli(['check', file, '--json']);
    expect([json.kind, json.mismatches.map(({ cell }) => cell)]).toEqual(['linear', cells]);
  },
);

describe('eight years of interest on average balances', () => {
  const YEARS = 8;
  /** The largest dividend that leaves 100 in cash at the end. */
  const names = solverNames('Model', {
    adj: 'Model!$A$1',
    opt: 'Model!$A$1',
    typ: '1',
    neg: '1',
    num: '2',
    lhs1: `Model!$I$${YEARS + 1}`,
    rel1: '3',
    rhs1: '100',
    lhs2: 'Model!$A$1',
    rel2: '1',
    rhs2: '400',
  });
  const run = async (sweeps) => {
    const bytes = withIteration(await buildXlsx({ Model: debtSchedule(YEARS, sweeps) }, names));
    return (await solveBytes(bytes, { seed: 1 })).record;
  };

  test('with fixed repayments is proved', async () => {
    const { status, objective } = await run(false);
    expect([status, finalCash(YEARS, false, objective)]).toEqual(['optimal', expect.closeTo(100, 6)]);
  });

  test('with a cash sweep is solved, and not called optimal', async () => {
    const { status, objective } = await run(true);
    expect([status, finalCash(YEARS, true, objective)]).toEqual(['feasible', expect.closeTo(100, 3)]);
  });
});
