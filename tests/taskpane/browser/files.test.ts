import { readFileSync } from 'node:fs';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { startUi } from '../../cli/start-ui';
import { buildXlsx } from '../../support/build-xlsx';
import { describeWith } from '../../support/tools';
import { fixture } from '../../xlsx/convert/raw-binary';
import { fieldsOf } from '../../xlsx/raw-xlsx';
import { faultsOf } from '../faults';
import { withBrowser } from './browser-driver';
import { linearWorkbook } from './models';

describeWith(['chromium'], 'files in an ordinary browser', () => {
  const open = withBrowser();
  let ui;
  beforeAll(async () => (ui = await startUi()));
  afterAll(() => ui.stop());

  test('under evosheet ui, a dropped file is solved, shown and downloaded', async () => {
    const browser = await open({ origin: ui.origin });
    const refusals = [];
    browser.page.on('console', (message) => message.type() === 'error' && refusals.push(message.text()));
    await browser.drop({ 'Plan ü.xlsm': await linearWorkbook() });
    await browser.showsValue('Changing cells', 'A1:A2');
    await browser.solve();
    await browser.shows('Proved optimal');
    expect(await browser.cell(0, 1).innerText()).toBe('12');

    const { name, bytes } = await browser.download();
    const cells = await (
      await FileWorkbook.open(bytes)
    ).readCells([{ sheet: 'Plan', top: 0, left: 0, bottom: 1, right: 1 }]);
    expect([name, cells.map(({ value }) => value), refusals]).toEqual([
      'Plan ü-solved.xlsm',
      [4, 12, 0, 4],
      [],
    ]);
    await browser.click('Close file');
    await browser.shows('Or try an example');
  });

  test('an .xls file is solved, and downloaded as .xlsx with a word on what that lacks', async () => {
    const browser = await open();
    await browser.drop({ 'plan.xls': fixture('.xls') });
    await browser.shows(/^The copy is an \.xlsx file .* none of its charts/);
    await browser.solve();
    await browser.shows('Proved optimal');
    const { name, bytes } = await browser.download();
    expect([name, (await fieldsOf(bytes))['Plan!C1']]).toEqual(['plan-solved.xlsx', 36]);
  });

  test('a circular model that was saved without values is shown, typed into, solved and downloaded', async () => {
    const browser = await open();
    await browser.drop({ 'loan.xlsx': readFileSync('tests/cases/average-balance.xlsx') });
    await browser
      .cell(0, 2)
      .getByText(/^958\.76/)
      .waitFor();
    await browser.typeInto(0, 0, '60\n');
    await browser.showsIn(0, 2, '1000');
    await browser.solve();
    const saved = await fieldsOf((await browser.download()).bytes);
    expect([saved.A1, saved.C1]).toEqual([expect.closeTo(351), expect.closeTo(700)]);
  });

  test('a random model is solved, and the sheet shows the order', async () => {
    const browser = await open();
    await browser.openExample('Newsvendor');
    await browser.set({ Seed: 1 });
    await browser.solve();
    await browser.page.getByRole('img', { name: /^Histogram of Profit/ }).waitFor();
    await browser.showsIn(9, 1, '442');
  }, 180_000);

  test('a bad file is explained, and costs no result, which is dropped only on request', async () => {
    const browser = await open();
    await browser.choose('plan.xlsx', await linearWorkbook());
    await browser.solve();
    await browser.drop({ '<b>.xlsx': Buffer.from('a,b\n1,2') });
    await browser.shows(/^<b>\.xlsx: This is .*\.xlsx/);
    const other = { 'other.xlsx': await buildXlsx({ Other: { A1: 1 } }) };
    await browser.drop({ ...other, 'second.xlsx': Buffer.from('') });
    await browser.shows('Drop one file at a time.');

    await browser.drop(other);
    await browser.click('Cancel');
    const [question] = await Promise.all([
      browser.page.waitForEvent('dialog'),
      browser.page.evaluate(() => void setTimeout(() => location.reload())),
    ]);
    expect(question.type()).toBe('beforeunload');
    await question.dismiss();
    expect(await browser.cell(0, 1).innerText()).toBe('12');

    await browser.drop(other);
    expect((await browser.download(browser.page.getByRole('alertdialog'))).name).toBe('plan-solved.xlsx');
    await browser.page.getByRole('heading', { name: 'Other' }).waitFor();
  });

  test.each([
    [1200, 'light'],
    [320, 'dark'],
  ])(
    'has no axe violation at %d px, %s',
    async (width, colorScheme) => {
      const browser = await open({ width });
      await browser.page.emulateMedia({ colorScheme });
      await browser.page.reload();
      await browser.choose('empty.xlsx', []);
      await browser.shows('empty.xlsx: ');
      expect(await faultsOf(browser.page)).toEqual([]);
      await browser.openExample('Hotel advertising');
      expect(await faultsOf(browser.page)).toEqual([]);
      await browser.solve();
      expect(await faultsOf(browser.page)).toEqual([]);
      await browser.click('Close file');
      await browser.button('Discard').waitFor();
      expect(await faultsOf(browser.page)).toEqual([]);
      await browser.click('Discard');
      await browser.shows('Or try an example');
    },
    180_000,
  );
});
