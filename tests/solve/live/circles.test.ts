import { emptyModel } from '../../../src/model/model';
import { planRun } from '../../../src/model/plan-run';
import { describeOnLibreOffice, startExcel } from '../../excel/start-excel';
import { solve } from '../../support/solve-plan';

const model = (changes) => ({
  ...emptyModel('Sheet1'),
  changing: 'A1',
  low: '0',
  high: '500',
  seed: '1',
  ...changes,
});
const run = async (workbook, changes) => solve(workbook, (await planRun(workbook, model(changes))).plan);

describeOnLibreOffice('a circular reference', (_, office) => {
  const REACH_700 = { sheet: 'Model', targets: [{ cell: 'C1', goal: 'value', value: '700' }] };
  async function open() {
    const started = await startExcel({}, await office().open('tests/cases/average-balance.xlsx'));
    await started.host.excel.spreadsheet.calculate();
    started.host.excel.iteration.enabled = true;
    return started;
  }

  test("is compiled and proved, within the workbook's tolerance", async () => {
    const { host, workbook } = await open();
    // A slow trial would be followed point by point, in more syncs.
    const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
    const { evaluator, status, best } = await run(workbook, REACH_700).finally(() => clock.mockRestore());
    expect([evaluator.kind, status, best.point]).toEqual(['compiled', 'optimal', [expect.closeTo(351, 6)]]);
    expect((await host.values('Model!C1'))[0][0]).toBeCloseTo(700, 2);
    expect(host.syncCount).toBeLessThanOrEqual(15);
  });
});

describe('a circle that Excel stops early', () => {
  /** The back end cannot iterate, so the host gives what Excel would: B1 = A1 / (1 - rate), but for `off`. */
  async function setUp(off, formula = '=A1+B1/2', converged = (x) => 2 * x) {
    const { host, user, workbook } = await startExcel();
    await user.type('A1', [[1, formula]]);
    host.excel.iteration.enabled = true;
    host.excel.quirks.alterValue = (value, { column }) =>
      column === 1 ? converged(host.excel.writes.at(-1)?.entry ?? 1) + off : value;
    return { host, workbook };
  }
  const EQUALITY = {
    targets: [{ cell: 'B1', goal: 'max', value: '' }],
    constraints: [{ left: 'B1', relation: '=', right: '600' }],
  };

  test('meets its equality, and the difference is told', async () => {
    const { evaluator, status, warnings } = await run((await setUp(0.0009)).workbook, EQUALITY);
    expect([evaluator.kind, status, warnings]).toEqual([
      'compiled',
      'optimal',
      [expect.stringMatching(/shows 600.0009 in B1, where the converged value is 600\./)],
    ]);
  });

  test('beyond the tolerance, Excel is believed', async () => {
    const { evaluator, status } = await run((await setUp(0.1)).workbook, EQUALITY);
    expect([evaluator, status]).toEqual([
      { kind: 'excel', reason: expect.stringMatching(/^B1 is 2.1 in Excel/) },
      'feasible',
    ]);
  });

  test('is never shown a point where it fails, since it would keep the error', async () => {
    const { host, workbook } = await setUp(0, '=SQRT(250-A1)+B1/2', (x) => 2 * Math.sqrt(250 - x));
    const { evaluator } = await run(workbook, { targets: EQUALITY.targets });
    expect([evaluator.kind, host.excel.writes.filter(({ entry }) => entry > 250)]).toEqual(['compiled', []]);
  });
});
