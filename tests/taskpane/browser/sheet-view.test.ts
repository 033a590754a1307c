import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { buildXlsx } from '../../support/build-xlsx';
import { describeWith } from '../../support/tools';
import { withBrowser } from './browser-driver';

const MARKUP = '<img src=x onerror="missing()">';
const SHEETS = {
  Bowl: { A1: MARKUP, B2: 1, B3: 1, B4: 1, D2: '=(B2-3)^2+(B3+2)^2+10', D3: '=1/0', D4: true },
  '<i>Far': { A1: 'top', ZZ900000: 'bottom' },
};

describeWith(['chromium'], 'the view of a sheet', () => {
  const open = withBrowser();
  async function openSheets() {
    const browser = await open();
    await browser.choose('bowl.xlsx', await buildXlsx(SHEETS));
    await browser.field('Changing cells').waitFor();
    async function press(keys, selection) {
      for (const key of keys.split(' ')) await browser.page.getByRole('grid').press(key);
      await browser.showsValue('Selection', selection);
    }
    return { ...browser, press };
  }

  test('shows values as text, and gives the pane what the mouse picks', async () => {
    const { cell, click, showsValue } = await openSheets();
    const texts = await Promise.all(
      [cell(0, 0), cell(1, 3), cell(2, 3), cell(3, 3)].map((one) => one.innerText()),
    );
    expect(texts).toEqual([MARKUP, '23', '#DIV/0!', 'TRUE']);
    await cell(1, 3).click();
    await showsValue('Formula or value', SHEETS.Bowl.D2);
    await click('Use selection for target cell');
    await showsValue('Target cell', 'D2');

    await cell(3, 1).dragTo(cell(1, 1));
    await cell(5, 2).click({ modifiers: ['Control'] });
    await cell(6, 3).click({ modifiers: ['Shift'] });
    await click('Use selection for changing cells');
    await showsValue('Changing cells', 'B2:B4,C6:D7');
  });

  test("shows the file's formats and widths, and marks the model's cells by a line as well as a tint", async () => {
    const { cell, openExample } = await open();
    await openExample('Feed mix');
    const styleOf = (locator, name) =>
      locator.evaluate((element, key) => getComputedStyle(element)[key], name);
    const heading = cell(7, 0);
    expect(await styleOf(heading, 'backgroundColor')).toBe('rgb(20, 92, 67)');
    expect(await styleOf(heading.locator('div'), 'fontWeight')).toBe('600');
    expect(await cell(4, 1).innerText()).toMatch(/^\$[\d,]+\.\d\d$/);
    expect((await heading.boundingBox()).width).toBeGreaterThan(1.5 * (await cell(7, 1).boundingBox()).width);
    const lines = ['Target', 'Changing', 'Constraint'].map((role) =>
      styleOf(heading.page().locator(`[title="${role} cell"] > div`).first(), 'borderTopStyle'),
    );
    expect(await Promise.all(lines)).toEqual(['double', 'solid', 'dashed']);
  });

  test("a file's formats are shown, words select cells, and cells fill a field", async () => {
    const { page, cell, field, openExample, shows, showsValue } = await open();
    await openExample('Hotel advertising');
    await page.getByRole('button', { name: 'Advertising $10,000' }).click();
    await showsValue('Selection', 'B9:F9');

    await field('Target cell').click();
    await cell(8, 1).click();
    await showsValue('Target cell', 'B9');
    await cell(4, 1).click();
    await page.getByRole('button', { name: /^Total profit.* \$2,528,705$/ }).waitFor();

    await field('Method').click();
    await field('Method').selectOption('auto');
    await cell(8, 2).click();
    await page.getByRole('button', { name: 'Solve', exact: true }).click();
    await shows(/^Up \$2,151,677 \(85.1%\) from \$2,528,705/);
  }, 120_000);

  test('widens a narrow column for a sign', async () => {
    const { cell, choose } = await open();
    const file = FileWorkbook.create();
    const cells = [1, '<=', 2].map((value, column) => ({ row: 0, column, value }));
    await file.addSheet({ name: 'Signs', columnWidths: [9, 2, 9], cells });
    await choose('signs.xlsx', file.toBytes());
    const sign = cell(0, 1).getByText('<=');
    expect(await sign.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  });

  test('picks by keyboard, and by a typed address', async () => {
    const { field, press, shows, showsValue, click } = await openSheets();
    await press('ArrowUp ArrowLeft', 'A1');
    await press('ArrowRight Control+ArrowDown', 'B2');
    await press('Control+Shift+ArrowDown Shift+ArrowRight', 'B2:C4');
    await press('Control+End', 'D4');
    await press('Control+ArrowLeft', 'B4');
    await press('Control+Home', 'A1');
    await field('Selection').fill('nowhere');
    await field('Selection').press('Enter');
    await shows('nowhere');
    await field('Selection').fill('$b$2; d5:d6');
    await field('Selection').press('Enter');
    await click('Use selection for changing cells');
    await showsValue('Changing cells', 'B2,D5:D6');
  });

  test('the pane follows the tabs, and of a large sheet only the cells in view exist', async () => {
    const { page, cell, press } = await openSheets();
    await page.getByRole('tab', { name: '<i>Far' }).click();
    await page.getByRole('heading', { name: '<i>Far' }).waitFor();
    await press('Control+End', 'ZZ900000');
    expect(await cell(899_999, 701).innerText()).toBe('bottom');
    expect(await page.getByRole('gridcell').count()).toBeLessThan(500);
    await page.getByRole('grid').evaluate((grid) => grid.scrollTo(0, 0));
    expect(await cell(0, 0).innerText()).toBe('top');
  });
});
