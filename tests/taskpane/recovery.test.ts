import { ExcelWorkbook } from '../../src/excel/excel-workbook';
import { changesToFill } from '../../src/model/stored/name-store';
import { contentsOf, openStores, recoveryNamesOf, withClock, withStores } from './store-driver';

const ORIGINAL = [[1.25], [null]];
const column = (point) => point.map((value) => [value]);

describe('in a current Excel', () => {
  const newWorkbook = withStores();
  async function start(changes = {}, cells = undefined) {
    const host = await newWorkbook({ evaluator: 'excel', ...changes }, cells);
    return { host, user: host.user, pane: await openStores() };
  }

  /** Leaves a run in the midst of its trials, as closing the pane does. */
  async function abandonRun({ host, pane }) {
    await new Promise<void>((closed) => {
      host.beforeSync = () => (host.excel.writes.length < 6 ? undefined : (closed(), new Promise(() => {})));
      void pane.solve();
    });
    host.beforeSync = undefined;
    jest.clearAllTimers();
    return openStores();
  }

  test('the record is there before the first trial, and until Keep', async () => {
    const { host, pane } = await start();
    let namesAtFirstTrial;
    host.beforeSync = async () => {
      if (host.excel.writes.length === 0) namesAtFirstTrial = await recoveryNamesOf(host);
    };
    await pane.solve();
    expect(namesAtFirstTrial).toContainEqual(expect.stringMatching(/^evosheet_recovery_\d+_text_0$/));
    expect(await recoveryNamesOf(host)).toEqual(namesAtFirstTrial);
    expect(namesAtFirstTrial.filter((name) => !host.excel.isHidden({ name }))).toEqual([]);
    await pane.keep();
    expect(await recoveryNamesOf(host)).toEqual([]);
  });

  test("a new run does not take what is left over for the user's own", async () => {
    const started = await start();
    const { host } = started;
    const pane = await abandonRun(started);
    expect(pane.recovery.state.leftover).toMatchObject({ mode: undefined, cells: [{ top: 1, bottom: 2 }] });
    const left = await host.values('B2:B3');
    await pane.solve();
    expect(pane.told()).toMatch(/did not start. An earlier run was never finished/);
    expect([await host.values('B2:B3'), host.excel.calculationMode]).toEqual([left, 'Automatic']);

    await pane.recovery.dismiss();
    expect([await host.values('B2:B3'), host.excel.calculationMode]).toEqual([left, 'Automatic']);
    await pane.solve();
    await pane.runs.restore();
    expect(await host.values('B2:B3')).toEqual(left);
  });

  test('the offer follows the cells, waits for a protected sheet, and restores every kind of value', async () => {
    const cells = [['\'=text_x0041_ ü"'], [true], ['#N/A'], ["'007"], [''], [0.1, '=SUM(A1:A6)']];
    const started = await start(
      { changing: 'A1:A6', targets: [{ cell: 'B6', goal: 'min', value: '' }], low: '0', high: '1' },
      cells,
    );
    const { host, user } = started;
    const before = await host.values('A1:A6');
    const pane = await abandonRun(started);
    await user.insertRows('Sheet1', 3);
    await user.type('A3', [['mine']]);
    await user.protect('Sheet1');
    await pane.recovery.restore();
    expect(pane.recovery.state.failure).toMatch(/could not be put back.*Unprotect Sheet/);
    expect(host.excel.calculationMode).toBe('Automatic');
    await user.unprotect('Sheet1');
    await pane.recovery.restore();
    expect(await host.values('A1:A7')).toEqual([...before.slice(0, 2), ['mine'], ...before.slice(2)]);
    expect(pane.recovery.state.leftover).toBeUndefined();
  });

  /** As the first release left the workbook in the midst of a run. */
  async function leaveAsReleased({ user }) {
    const json =
      '{"version":1,"mode":"AutomaticExceptTables","sizes":[[2,1]],"cellsInPart":1,"original":[1.25,null]}';
    const add = Object.entries({
      evosheet_pass_12_34: '"pass"',
      evosheet_recovery_5_ref_0: 'Sheet1!$B$2:$B$3',
      evosheet_recovery_5_ref_1: 'Sheet1!$B$2',
      evosheet_recovery_5_ref_2: 'Sheet1!$B$3',
      evosheet_recovery_5_text_0: `"${json.replaceAll('"', '""')}"`,
    }).map(([name, formula]) => ({ name, formula }));
    await new ExcelWorkbook().live.changeNames({ add, remove: [] });
    await user.type('B2', [[4], [5]]);
    await user.setCalculationMode('Manual');
  }

  test('a record of the first release gives the values and the calculation mode back', async () => {
    const host = await newWorkbook();
    await leaveAsReleased(host);
    await (await openStores()).recovery.restore();
    expect([await host.values('B2:B3'), await recoveryNamesOf(host)]).toEqual([ORIGINAL, []]);
    expect(host.excel.calculationMode).toBe('AutomaticExceptTables');
  });

  test('its calculation mode comes back although the sheet is gone', async () => {
    const host = await newWorkbook();
    await leaveAsReleased(host);
    await host.user.deleteSheet('Sheet1');
    const { recovery } = await openStores();
    expect(recovery.state.leftover).toMatchObject({ mode: 'AutomaticExceptTables', cells: undefined });
    await recovery.dismiss();
    expect(host.excel.calculationMode).toBe('AutomaticExceptTables');
  });

  test('among hundreds of changing cells, those that a new row blurs are named and left alone', async () => {
    const cells = Array.from({ length: 300 }, (_, row) => (row === 0 ? [0, '=SUM(A1:A300)'] : [row]));
    const model = {
      changing: 'A1:A300',
      targets: [{ cell: 'B1', goal: 'min', value: '' }],
      low: '0',
      high: '1',
    };
    const { host, user, pane } = await start(model, cells);
    await pane.solve();
    await user.insertRows('Sheet1', 4);
    await pane.runs.restore();
    expect(pane.told()).toContain('inside Sheet1!A3:A5 (at first 2,3)');
    expect([await host.values('A4'), await host.values('A301')]).toEqual([[[null]], [[299]]]);
    await user.deleteRows('Sheet1', 4);
    await pane.runs.restore();
    expect(await host.values('A1:A300')).toEqual(cells.map(([value]) => [value]));
  });

  describe.each(['excel', 'fastest'])('with the evaluator %s', (evaluator) => {
    test('the best point of a search that broke off can be put in, and undone', async () => {
      const { host, user, pane } = await start({ evaluator });
      await pane.solve(() => user.type('F2', [['=(B2-F1)^4']]));
      expect(pane.told()).toMatch(
        /broke off. F2 was changed from =\(B2-F1\)\^2 to =\(B2-F1\)\^4.*No trial value is left/,
      );
      expect(await host.values('B2:B3')).toEqual(ORIGINAL);
      const { best } = pane.recovery.state;
      await user.insertRows('Sheet1', 1);
      await pane.recovery.putBest();
      expect(await host.values('B3:B4')).toEqual(column(best));
      await pane.recovery.restore();
      expect([await host.values('B3:B4'), await recoveryNamesOf(host)]).toEqual([ORIGINAL, []]);
    });

    test('an edit is named by its new address after a row was inserted into the model', async () => {
      const { user, pane } = await start({ evaluator });
      await pane.solve(async () => {
        await user.insertRows('Sheet1', 2);
        await user.type('C4', [[0]]);
      });
      expect(pane.told()).toContain('C4 was changed from -5 to 0');
    });

    test('edits outside the model disturb nothing', async () => {
      const { user, pane } = await start({ evaluator });
      await pane.solve(async () => {
        await user.type('E2', [['Gap']]);
        await user.deleteSheet('Other');
      });
      expect([pane.runs.state.study.best.outcome.status, pane.told()]).toEqual(['feasible', '']);
    });
  });

  test('a spill that reaches into the model from outside is not taken for an edit', async () => {
    const cells = [['=B3:B4*2'], ['', '', '=(A2-1)^2+B3^2'], ['', 1], ['', 1]];
    const { pane } = await start(
      { changing: 'B3:B4', targets: [{ cell: 'C2', goal: 'min', value: '' }], low: '0', high: '1' },
      cells,
    );
    await pane.solve();
    expect([pane.told(), pane.runs.state.study?.best.outcome.status]).toEqual(['', 'feasible']);
  });

  test('a best point that was only on offer does not stand in the way of the next run', async () => {
    const { user, pane } = await start();
    await pane.solve(() => user.type('F1', [[4]]));
    await user.type('B2', [[2]]);
    await pane.solve();
    expect(pane.runs.state.study.best.plan.original).toEqual([2, null]);
  });

  test('an Excel that fails for good is put in order as soon as it works again', async () => {
    const { host, pane } = await start();
    host.beforeSync = () => (host.excel.writes.length < 6 ? undefined : { code: 'GeneralException' });
    await withClock(pane.solve());
    expect(pane.told()).toMatch(/GeneralException.*could not be put back as it was yet/);
    host.beforeSync = undefined;
    await pane.recovery.lookOnce();
    await pane.recovery.restore();
    expect([await host.values('B2:B3'), host.excel.calculationMode]).toEqual([ORIGINAL, 'Automatic']);
  });

  test('a batch that is carried out in the midst of the repeated ones writes nothing', async () => {
    const { host, pane } = await start();
    let release;
    host.beforeSync = () => {
      if (release || host.excel.writes.length < 14) return undefined;
      return new Promise((resolve) => (release = resolve));
    };
    await withClock(pane.solve());
    const written = host.excel.writes.length;
    release();
    expect(await host.values('B2:B3')).toEqual(column(pane.runs.state.study.best.outcome.best.point));
    await pane.keep();
    expect([host.excel.writes.length, pane.told()]).toEqual([written, expect.stringContaining('unanswered')]);
  });

  test('a write that waits for a cell edit is not taken for an unanswered one', async () => {
    const { host, user } = await start();
    user.startEditing();
    setTimeout(() => user.stopEditing(), 3_600_000);
    await withClock(new ExcelWorkbook().writeCells([{ sheet: 'Sheet1', row: 1, column: 1, value: 2 }]));
    expect(await host.values('B2')).toEqual([[2]]);
  });

  test('with AutoSave on, nothing is tried until the user agrees, and they are asked once', async () => {
    const { host, pane } = await start();
    host.excel.autoSave = true;
    for (const goesOn of [false, true]) {
      const solving = pane.solve();
      await pane.whenRun(({ answerAutoSave }) => answerAutoSave);
      expect([host.excel.writes, await recoveryNamesOf(host)]).toEqual([[], []]);
      pane.runs.state.answerAutoSave(goesOn);
      await solving;
      expect(pane.runs.state.study !== undefined).toBe(goesOn);
    }
    await pane.keep();
    await pane.solve();
    expect(pane.runs.state.study).toBeDefined();
  });

  test('a workbook with 1904 dates is planned with them', async () => {
    const { host, pane } = await start();
    host.excel.date1904 = true;
    expect((await pane.models.plan('solve'))[0].snapshot.date1904).toBe(true);
  });

  async function storeNewer(slot) {
    const workbook = new ExcelWorkbook();
    const changes = changesToFill(await workbook.readOutline(), slot, { data: { version: 99 }, anchors: [] });
    await (slot.sheet ? workbook.changeNames(slot.sheet, changes) : workbook.live.changeNames(changes));
  }

  test('a record from a newer version stops a run, and stays until it is dismissed', async () => {
    const host = await newWorkbook();
    await storeNewer({ name: 'recovery' });
    const pane = await openStores();
    await pane.solve();
    expect([pane.recovery.state.leftover, host.excel.writes]).toEqual([{ isNewer: true }, []]);
    expect(await recoveryNamesOf(host)).toEqual(['evosheet_recovery_1_text_0']);
    await pane.recovery.dismiss();
    expect(await recoveryNamesOf(host)).toEqual([]);
  });

  test('a model from a newer version outlasts edits and a run', async () => {
    const host = await newWorkbook();
    await storeNewer({ name: 'model', sheet: 'Sheet1' });
    const names = await host.spreadsheet.names();
    const pane = await openStores();
    expect(pane.models.state.failure).toMatch(/saved by a newer evosheet.*left as it is/);
    pane.models.edit({
      targets: [{ cell: 'F3', goal: 'min', value: '' }],
      changing: 'B2',
      maxEvaluations: '20',
    });
    await pane.solve();
    await pane.keep();
    expect(pane.models.state.failure).toMatch(/could not be stored.*newer evosheet/);
    expect(await host.spreadsheet.names()).toEqual(names);
  });
});

describe.each(['1.7', '1.8', '1.9', '1.12', '1.13'])('on ExcelApi %s', (excelApi) => {
  const newWorkbook = withStores({ excelApi });

  test.each(['excel', 'fastest'])(
    'a whole run with the evaluator %s makes no newer call',
    async (evaluator) => {
      const host = await newWorkbook({ evaluator });
      const before = await contentsOf(host);
      const pane = await openStores();
      await pane.solve(() => undefined);
      const { outcome } = pane.runs.state.study.best;
      expect(outcome.evaluator.kind).toBe(evaluator === 'excel' ? 'excel' : 'compiled');
      expect(await host.values('F3')).toEqual([outcome.best.outputs]);
      await pane.runs.addSheet('report');
      await pane.runs.addSheet('log');
      await pane.runs.restore();
      expect([pane.told(), host.refusedCalls, host.excel.calculationMode]).toEqual(['', [], 'Automatic']);
      expect(await contentsOf(host)).toMatchObject(before);
      expect(await host.values('Sheet1!B2:B3')).toEqual(ORIGINAL);
    },
  );
});
