import { area } from '../host/area';
import { contentsOf, openStores, recoveryNamesOf, withClock, withStores } from './store-driver';

describe.each(['1.7', '1.20'])('from Solve to a compiled answer, on ExcelApi %s', (excelApi) => {
  const newWorkbook = withStores({ excelApi });

  async function countSyncs(host) {
    const pane = await openStores();
    const before = host.syncCount;
    await pane.solve();
    const { evaluator, best } = pane.runs.state.study.best.outcome;
    expect([evaluator.kind, pane.told()]).toEqual(['compiled', '']);
    expect(await host.values('B2:B3')).toEqual(best.point.map((value) => [value]));
    return host.syncCount - before;
  }

  test("there are 12 syncs, and one more for the sheet's words", async () =>
    expect(await countSyncs(await newWorkbook())).toBe(13));

  test('there are at most 15 with a table and merged cells', async () => {
    const host = await newWorkbook();
    await host.user.merge('A1:B1');
    host.excel.tables = [
      { name: 'T', area: area('E1:E2'), columns: ['a'], hasHeaderRow: true, hasTotalsRow: false },
    ];
    expect(await countSyncs(host)).toBeLessThanOrEqual(15);
  });

  test('the hidden rows that SUBTOTAL leaves out cost none', async () => {
    const host = await newWorkbook();
    await host.user.type('H1', [['=SUBTOTAL(9,B2:B3)']]);
    expect(await countSyncs(host)).toBe(13);
  });
});

describe('checking the model', () => {
  const newWorkbook = withStores();
  const STEPS = [
    'Saving the original values',
    'Compiling the formulas',
    'Trying point 1 of 6 in Excel',
    'Trying point 2 of 6 in Excel',
  ];

  async function stepsOfSolve() {
    const { runs, solve } = await openStores();
    const steps = new Set();
    runs.subscribe(() => runs.state.check && steps.add(runs.state.check.step));
    await withClock(solve());
    return { steps: [...steps], evaluator: runs.state.study.best.outcome.evaluator.kind };
  }

  test('tells its steps', async () => {
    await newWorkbook();
    expect(await stepsOfSolve()).toEqual({ steps: STEPS, evaluator: 'compiled' });
  });

  test('goes point by point where a batch gives stale values, and still compiles', async () => {
    (await newWorkbook()).excel.quirks.staleInBatches = true;
    const { steps, evaluator } = await stepsOfSolve();
    expect([steps.at(-1), evaluator]).toEqual(['Trying point 6 of 6 in Excel', 'compiled']);
  });

  test('goes point by point where Excel is slow', async () => {
    const host = await newWorkbook();
    const clock = jest.spyOn(performance, 'now').mockImplementation(() => 2_000 * host.syncCount);
    const { steps, evaluator } = await stepsOfSolve().finally(() => clock.mockRestore());
    expect([steps.at(-1), evaluator]).toEqual(['Trying point 6 of 6 in Excel', 'compiled']);
  });

  test.each(STEPS)('can be cancelled at "%s", and leaves nothing', async (step) => {
    const host = await newWorkbook();
    const before = await contentsOf(host);
    const { runs, recovery, solve, told } = await openStores();
    runs.subscribe(() => runs.state.check?.step === step && runs.control.stop());
    await solve();
    expect([runs.state.plan, recovery.state.leftover, told()]).toEqual([undefined, undefined, '']);
    expect([await contentsOf(host), await recoveryNamesOf(host)]).toEqual([before, []]);
  });
});
