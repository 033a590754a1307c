import { runCli } from '../cli/run-cli';
import { scratchFolder } from '../support/scratch-folder';
import { describeWith } from '../support/tools';
import { enterBowl, eventually, typeBowl, withPanes } from './pane-driver';

describeWith(['chromium', 'libreoffice'], "the pane's form", () => {
  const open = withPanes();
  const scratch = scratchFolder();
  const stored = (host) =>
    eventually(async () => expect(JSON.stringify(await host.spreadsheet.names())).toContain('min'));

  test('a model is picked from the selection, solved, and undone to its blanks', async () => {
    const pane = await open({ prepare: (host) => typeBowl(host).then(() => host.user.select('F1')) });
    const { host } = pane;
    await pane.showsValue('Target cell', 'F1');
    expect(await host.spreadsheet.names()).toEqual([]);
    for (const [label, addresses] of [
      ['Changing cells', ['B1', 'B2']],
      ['Low bounds', ['C1:C2']],
      ['High bounds', ['D1:D2']],
    ]) {
      await host.user.select(...addresses);
      await pane.click(`Use selection for ${label.toLowerCase()}`);
      await pane.showsValue(label, addresses.join());
    }
    await pane.field('Min').check();
    await pane.solve();
    expect(await pane.figure('F1: Cost')).toBe('10');
    expect(await host.values('B1:B2')).toEqual([[expect.closeTo(3, 5)], [expect.closeTo(-2, 5)]]);
    await pane.click('Restore original values');
    await pane.button('Solve').waitFor();
    expect(await host.values('B1:B2')).toEqual([[1], [null]]);
    expect(new Set(host.excel.writes.map(({ row, column }) => `${row},${column}`))).toEqual(
      new Set(['0,1', '1,1']),
    );
  });

  test('the model follows its cells and its sheet, and is there for the command line and the next pane', async () => {
    const pane = await open({ prepare: typeBowl });
    const { host } = pane;
    await enterBowl(pane);
    await stored(host);
    await host.user.insertRows('Sheet1', 1, 3);
    await pane.showsValue('Changing cells', 'B4:B5');
    await host.user.renameSheet('Sheet1', "Anne's plan");
    await pane.shows("Anne's plan");
    await host.user.addSheet('Other');
    await host.user.activate('Other');
    await pane.showsValue('Changing cells', '');
    await host.user.activate("Anne's plan");
    await pane.showsValue('Target cell', 'F4');

    const saved = scratch.path();
    await host.spreadsheet.save(saved);
    expect((await runCli(['solve', saved, '--json'])).json.variables).toMatchObject([
      { cell: "'Anne''s plan'!B4", value: expect.closeTo(3, 5) },
      { cell: "'Anne''s plan'!B5", value: expect.closeTo(-2, 5) },
    ]);

    await pane.page.close();
    const again = await open({ host });
    await again.showsValue('High bounds', 'D4:D5');
    await again.solve();
    expect(await host.values('F4')).toEqual([[expect.closeTo(10, 8)]]);
  });

  test('mistakes stand beside their fields, and nothing is written', async () => {
    const pane = await open({ prepare: typeBowl });
    const { host } = pane;
    await enterBowl(pane);
    await host.user.type('C2', [['none']]);
    await host.user.type('H1', [['=D1*2']]);
    await pane.fill({ 'Target cell': 'H1', 'High bounds': 'D1:D3' });
    await pane.set({ Seed: 'lucky' });
    await pane.click('Settings');
    await host.user.protect('Sheet1', ['B1']);
    await pane.click('Solve');
    await pane.shows('does not depend');
    expect(await pane.messageBeside('Target cell')).toContain('H1 does not depend on the changing cells');
    expect(await pane.messageBeside('Changing cells')).toContain('B2 is locked');
    expect(await pane.messageBeside('Low bounds')).toContain('C2 holds the text "none"');
    expect(await pane.messageBeside('High bounds')).toContain('D1:D3 has 3 cells');
    expect(await pane.messageBeside('Seed')).toContain('whole number');
    expect(await pane.field('Target cell').evaluate((input) => input === document.activeElement)).toBe(true);

    await pane.fill({ 'Target cell': 'F1' });
    expect(await pane.text()).not.toContain('does not depend');
    await host.user.unprotect('Sheet1');
    await host.user.merge('B1:B2');
    await pane.click('Solve');
    await pane.shows('B2 is hidden inside merged cells');
    expect(host.excel.writes).toEqual([]);
  });

  test('an example file brings its model, and an example is inserted beside it under a new name', async () => {
    const pane = await open({ file: 'examples/rastrigin.xlsx' });
    await pane.showsValue('Changing cells', 'B9:F9');
    await pane.insertExample('Rastrigin');
    await pane.shows(/\(2\)$/);
    await pane.solve();
    expect(await pane.host.values('B5')).toEqual([[expect.closeTo(0, 6)]]);
  });
});
