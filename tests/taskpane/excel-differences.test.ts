import { connectToExcel } from '../../src/excel/excel-host';
import { area } from '../host/area';
import { contentsOf, openStores, recoveryNamesOf, withClock, withStores } from './store-driver';

/** A1:A3 change. B1 is least at (1, 2, 3). */
const CELLS = [[10, '=(A1-1)^2+(A2-2)^2+(A3-3)^2'], [20], [30]];
const MODEL = { changing: 'A1:A3', targets: [{ cell: 'B1', goal: 'min', value: '' }], low: '0', high: '50' };
const ORIGINAL = [[10], [20], [30]];

const column = (point) => point.map((value) => [value]);
const bestOf = ({ runs }) => runs.state.study?.best.outcome.best;

function withPane(excelApi?: string) {
  const newWorkbook = withStores({ excelApi });
  return async (changes = {}) => {
    const host = await newWorkbook({ ...MODEL, ...changes }, CELLS);
    return { host, user: host.user, pane: await openStores() };
  };
}

describe.each(['excel', 'fastest'])('with the evaluator %s', (evaluator) => {
  const open = withPane('1.20');
  const start = () => open({ evaluator });
  let answer;
  beforeAll(async () => {
    const { pane } = await start();
    await pane.solve();
    answer = bestOf(pane);
  });

  test('under a filter, the answer and the original values land in their own cells', async () => {
    const { host, user, pane } = await start();
    await user.filterOut('A2');
    await pane.solve();
    expect([bestOf(pane), await host.values('A1:A3')]).toEqual([answer, column(answer.point)]);
    await pane.runs.restore();
    expect([await host.values('A1:A3'), pane.told()]).toEqual([ORIGINAL, '']);
  });

  test('a filter that is set in the midst of a run changes nothing', async () => {
    const { host, user, pane } = await start();
    await pane.solve(() => user.filterOut('A2'));
    expect([bestOf(pane), await host.values('A1:A3')]).toEqual([answer, column(answer.point)]);
  });

  test('a run goes on, and can be undone, with another workbook in front', async () => {
    const { host, user, pane } = await start();
    host.beforeSync = () =>
      host.excel.writes.length > 0 ? user.bringToFront('another workbook') : undefined;
    await withClock(pane.solve(() => undefined));
    expect([bestOf(pane), pane.told()]).toEqual([answer, '']);
    await pane.runs.restore();
    expect([await host.values('A1:A3'), await recoveryNamesOf(host)]).toEqual([ORIGINAL, []]);
  });

  test('Ctrl-Z after Keep goes back to the original values and shows no trial', async () => {
    const { host, user, pane } = await start();
    await pane.solve();
    await pane.keep();
    const shown = new Set<string>();
    while (host.excel.undoStack.records.length > 0) {
      shown.add(String(await host.values('A1:A3')));
      await user.undo();
    }
    expect([...shown]).toEqual([String(answer.point), '10,20,30']);
  });

  test('where Excel cannot group the trials for Undo, they go singly', async () => {
    const { host, pane } = await start();
    host.beforeSync = ({ undoGroup }) => (undoGroup ? { code: 'UndoNotSupported' } : undefined);
    await pane.solve();
    expect([bestOf(pane), pane.told()]).toEqual([answer, '']);
  });

  test('"automatic except for data tables" stays, although Excel reports it as automatic', async () => {
    const { host, user, pane } = await start();
    await user.setCalculationMode('AutomaticExceptTables');
    host.excel.quirks.misreadsCalculationMode = true;
    await pane.solve();
    await pane.keep();
    expect(host.excel.calculationMode).toBe('AutomaticExceptTables');
  });
});

describe('a cell that does not take its value', () => {
  const start = withPane();

  test('is named by Restore, and the record stays until it does', async () => {
    const { host, pane } = await start();
    await pane.solve();
    const record = await recoveryNamesOf(host);
    host.excel.quirks.dropsWrite = ({ row }) => row === 1;
    await withClock(pane.runs.restore());
    expect(pane.told()).toMatch(/could not be put back. Sheet1!A2 was given 20 but holds/);
    expect(await recoveryNamesOf(host)).toEqual(record);
    host.excel.quirks.dropsWrite = undefined;
    await pane.runs.restore();
    expect([await host.values('A1:A3'), await recoveryNamesOf(host)]).toEqual([ORIGINAL, []]);
  });

  test('ends a run without an answer', async () => {
    const { host, pane } = await start();
    host.excel.quirks.dropsWrite = ({ row }) => row === 1;
    await withClock(pane.solve());
    expect(pane.told()).toMatch(/broke off. Sheet1!A2 was given .* but holds 20.*No trial value is left/);
    expect([bestOf(pane), await host.values('A1:A3')]).toEqual([undefined, ORIGINAL]);
  });

  test.each([
    ['to 15 digits', false, (value) => Number(value.toPrecision(15))],
    ['as displayed', true, (value) => Number(value.toFixed(2))],
  ])('is not one that Excel rounds %s', async (_, precisionAsDisplayed, round) => {
    const { host, pane } = await start({ evaluator: 'excel' });
    host.excel.precisionAsDisplayed = precisionAsDisplayed;
    host.excel.quirks.alterValue = (value, cell) =>
      cell.column === 0 && typeof value === 'number' ? round(value) : value;
    await withClock(pane.solve());
    expect([pane.runs.state.study?.best.outcome.status, pane.told()]).toEqual(['feasible', '']);
  });

  test('inside a merge that starts outside the changing cells is found before the run', async () => {
    const { host, user, pane } = await start({ changing: 'A1:A3,D2' });
    await user.merge('C1:D2');
    await pane.solve();
    expect([pane.told(), host.excel.writes]).toEqual([
      expect.stringContaining('D2 is hidden inside merged'),
      [],
    ]);
  });

  test('is found by the first trial where the sheet has too many merges to list', async () => {
    const { host, user, pane } = await start({ changing: 'A1:A3,D600' });
    for (let row = 1; row <= 600; row++) await user.merge(`C${row}:D${row}`);
    await withClock(pane.solve());
    expect(pane.told()).toMatch(/Sheet1!D600 was given 0 but holds nothing.*merged/);
    expect(await host.values('A1:A3')).toEqual(ORIGINAL);
  });
});

describe.each(['1.7', '1.9', '1.12', '1.17'])('a pane that is merely open (ExcelApi %s)', (excelApi) => {
  const start = withPane(excelApi);

  test('sends no request with the write flag', async () => {
    const { host, user } = await start();
    const table = { name: 'T', area: area('E1:E2'), columns: ['a'], hasHeaderRow: true, hasTotalsRow: false };
    host.excel.tables = [table];
    host.writeRequests.length = 0;
    (await connectToExcel()).onSheetChange(() => undefined);
    const { models } = await openStores();
    await user.activate('Other');
    await models.refresh();
    expect([await models.readSelection('areas'), host.writeRequests]).toEqual(['A1', []]);
  });
});

describe.each(['1.7', '1.17'])('on ExcelApi %s, the pane', (excelApi) => {
  const start = withPane(excelApi);

  test('leaves the names of an unfinished run until they are dismissed', async () => {
    const { host, user, pane } = await start();
    await pane.solve();
    await user.type('A1', ORIGINAL);
    host.writeRequests.length = 0;
    const { recovery } = await openStores();
    expect(host.writeRequests).toEqual([]);
    await recovery.dismiss();
    expect(await recoveryNamesOf(host)).toEqual([]);
  });

  test.each(['chart', 'chart sheet'] as const)('solves with a %s selected', async (what) => {
    const { user, pane } = await start();
    await user.bringToFront(what);
    await pane.solve();
    expect([bestOf(pane)?.point.length, pane.told()]).toEqual([3, '']);
    const { models } = await openStores();
    expect([models.state.model?.changing, models.state.failure]).toEqual(['A1:A3', undefined]);
  });

  test('asks for cells when a chart is picked for a field, until cells are picked', async () => {
    const { user, pane } = await start();
    await user.bringToFront('chart');
    expect(await pane.models.readSelection('areas')).toBeUndefined();
    expect(pane.models.state.failure).toMatch(/Select cells/);
    await user.select('A1:A2');
    expect([await pane.models.readSelection('areas'), pane.models.state.failure]).toEqual([
      'A1:A2',
      undefined,
    ]);
  });
});

describe('names', () => {
  const start = withPane();

  test.each(['RC', 'ZS', 'LC'])('in R1C1 with the letters %s are understood', async (r1c1Letters) => {
    const { host } = await start();
    host.excel.quirks.r1c1Letters = r1c1Letters;
    const pane = await openStores();
    pane.models.edit({ seed: '2' });
    await pane.solve();
    expect([pane.models.state.model.changing, await host.values('A1:A3')]).toEqual([
      'A1:A3',
      column(bestOf(pane).point),
    ]);
    await pane.runs.restore();
    expect([await host.values('A1:A3'), pane.told()]).toEqual([ORIGINAL, '']);
  });

  test('of a model that cannot be parsed are never overwritten', async () => {
    const { host, pane } = await start();
    const names = await host.spreadsheet.names();
    host.excel.quirks.r1c1Letters = '行列';
    await pane.models.refresh();
    expect(pane.models.state.failure).toMatch(/Sheet1!行1列2.*left as it is.*R1C1/);
    pane.models.edit({ seed: '2' });
    await pane.models.refresh();
    host.excel.quirks.r1c1Letters = undefined;
    await pane.models.refresh();
    expect([await host.spreadsheet.names(), pane.models.state.model.changing]).toEqual([names, 'A1:A3']);
    expect(pane.models.state.failure).toBeUndefined();
  });

  test('of a record that cannot be parsed are kept until the values are back', async () => {
    const { host, pane } = await start();
    const before = await contentsOf(host);
    await pane.solve();
    host.excel.quirks.r1c1Letters = '行列';
    await pane.runs.restore();
    expect(pane.told()).toMatch(/could not be put back.*R1C1/);
    const { recovery } = await openStores();
    await recovery.restore();
    expect(recovery.state.failure).toContain('R1C1');
    host.excel.quirks.r1c1Letters = undefined;
    await recovery.restore();
    expect([await contentsOf(host), await recoveryNamesOf(host)]).toEqual([before, []]);
  });

  test('that cannot be listed, with another workbook in front, stop a run before it writes', async () => {
    const { host, user, pane } = await start();
    await user.bringToFront('another workbook');
    await pane.solve();
    expect([pane.told(), host.excel.writes]).toEqual([
      expect.stringContaining('Another workbook is in front'),
      [],
    ]);
  });
});
