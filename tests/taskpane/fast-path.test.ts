import { writeFileSync } from 'node:fs';
import { hotelPriceAndAdvertising } from '../../src/examples/hotel';
import { scratchFolder } from '../support/scratch-folder';
import { solverNames } from '../support/solver-names';
import { buildXlsx } from '../support/build-xlsx';
import { describeWith } from '../support/tools';
import { enterBowl, typeBowl, withPanes } from './pane-driver';

const scratch = scratchFolder();
const NO_EVAL = "script-src 'self' 'unsafe-inline' https://appsforoffice.microsoft.com";

/** Two products and three plants: (2, 6) earns 36. */
async function solverWorkbook() {
  const cells = { A1: 0, A2: 0, B1: '=3*A1+5*A2', C1: '=A1*1', C2: '=2*A2', C3: '=3*A1+2*A2' };
  const names = {
    opt: 'Plan!$B$1',
    typ: '1',
    adj: 'Plan!$A$1:$A$2',
    neg: '1',
    num: '1',
    lhs1: 'Plan!$C$1:$C$3',
    rel1: '1',
    rhs1: 'Hours!$A$1:$C$1',
  };
  const file = scratch.path();
  writeFileSync(
    file,
    await buildXlsx({ Plan: cells, Hours: { A1: 4, B1: 12, C1: 18, A3: 3 } }, solverNames('Plan', names)),
  );
  return file;
}

describeWith(['chromium', 'libreoffice'], 'compiled formulas in the pane', () => {
  const open = withPanes();

  test('the search runs in a worker, and Excel is asked only to check it', async () => {
    const pane = await open();
    const workers = [];
    pane.page.on('worker', (worker) => workers.push(worker));
    await pane.insertExample('Hotel price and advertising');
    pane.host.excel.writes.length = 0;
    await pane.solve();
    expect(await pane.text()).toMatch(
      /100,100 evaluations[^]*Compiled formulas\. \d+ formulas, checked against Excel at 6 points\./,
    );
    expect(await pane.host.values('B5')).toEqual([
      [expect.closeTo(hotelPriceAndAdvertising.optimum.value, 1)],
    ]);
    expect(workers).toHaveLength(1);
    expect(pane.host.excel.writes.length).toBeLessThan(150);
  });

  test('ESC pauses the worker, and Stop leaves its best point', async () => {
    const pane = await open({ prepare: typeBowl });
    await enterBowl(pane);
    await pane.field('Method').selectOption('de');
    await pane.set({ Generations: 20_000_000 });
    await pane.click('Solve');
    await pane.shows(/^[\d,]{5,} of 20,000,000$/);
    await pane.page.keyboard.press('Escape');
    await pane.shows('Paused');
    await pane.click('Stop');
    await pane.click('Keep');
    expect(await pane.host.values('F1')).toEqual([[10]]);
  });

  test('it works where new Function is forbidden', async () => {
    const pane = await open({ prepare: typeBowl, contentSecurityPolicy: NO_EVAL });
    await enterBowl(pane);
    await pane.solve();
    expect(await pane.text()).toMatch(/Compiled formulas\..*may not generate code/);
    expect(await pane.host.values('F1')).toEqual([[expect.closeTo(10, 8)]]);
  });

  test('a host that disagrees is believed, and the cell is named', async () => {
    const pane = await open({ prepare: typeBowl });
    pane.host.excel.quirks.alterValue = (value, { row, column }) =>
      row === 0 && column === 5 ? value + 1 : value;
    await enterBowl(pane);
    await pane.solve();
    expect(await pane.text()).toMatch(
      /Excel's recalculation\. F1 is 19 in Excel but 18 by the compiled formulas/,
    );
    expect(await pane.figure('F1')).toBe('11');
  }, 120_000);

  test("Solver's model is filled in, proved optimal, edited, and left as it was", async () => {
    const pane = await open({ file: await solverWorkbook() });
    const { host } = pane;
    const solversNames = async () =>
      (await host.spreadsheet.names()).filter(({ name }) => name.startsWith('solver_'));
    const before = await solversNames();
    await pane.shows("Filled in from this sheet's Solver model");
    await pane.shows('C1:C3 ≤ Hours!A1:C1');
    await pane.solve();
    expect(await pane.text()).toMatch(/Proved optimal[^]*C2 ≤ Hours!B1 at 12\s+\+1.5\s+per unit/);
    await pane.click('Keep');
    expect(await host.values('A1:B2')).toEqual([
      [2, 36],
      [6, null],
    ]);

    // The open editor keeps the pane on its model while the limit is picked on another sheet.
    await pane.addConstraint('A2', '<=', '5');
    await pane.click('Edit A2 ≤ 5');
    await host.user.select('Hours!A3');
    await pane.click('Use selection for limit');
    await pane.showsValue('Limit', 'Hours!A3');
    await pane.click('OK');
    await pane.solve();
    expect(await host.values('Plan!B1')).toEqual([[27]]);
    await host.user.activate('Plan');
    await pane.click('Keep');

    await pane.click('Remove C1:C3 ≤ Hours!A1:C1');
    await pane.solve();
    expect(await pane.text()).toMatch(/The target has no limit[^]*by moving A1/);
    expect(await solversNames()).toEqual(before);
  }, 120_000);

  test('a linear model is still solved where WebAssembly is forbidden', async () => {
    const pane = await open({ file: await solverWorkbook(), contentSecurityPolicy: NO_EVAL });
    await pane.solve();
    expect(await pane.text()).toContain('Best found');
    expect(await pane.host.values('B1')).toEqual([[expect.closeTo(36, 5)]]);
  });
});
