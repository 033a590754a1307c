import { describeWith } from '../../support/tools';
import { fieldsOf } from '../../xlsx/raw-xlsx';
import { faultsOf } from '../faults';
import { withBrowser } from './browser-driver';

const HOTEL = "'Hotel advertising'!";
const ROOMY = { width: 1500, height: 900 };

describeWith(['chromium'], 'typing into the browser view', () => {
  const open = withBrowser();

  test('takes numbers, refuses the rest, and can be undone', async () => {
    const browser = await open(ROOMY);
    const { page, cell, typeInto, showsIn, shows, showsValue } = browser;
    await browser.openExample('Hotel advertising');
    await typeInto(4, 1, '7\n');
    await shows('B5 is computed by a formula');
    await showsIn(4, 1, '$2,528,705');

    for (const [typed, message] of [
      ['lots', 'B9 was not changed. It takes a number, such as 1250.5 or 15%, not the text "lots".'],
      ['=C9*2', 'Formulas cannot be typed here'],
      ['1,500', 'could mean 1500 or 1.5'],
      ['1e999', 'too large'],
    ]) {
      await typeInto(8, 1, `${typed}\n`);
      await shows(message);
      if (typed === 'lots') expect(await faultsOf(page)).toEqual([]);
      await page.keyboard.press('Escape');
      await showsIn(8, 1, '$10,000');
    }

    await typeInto(25, 1, '40\n');
    await showsIn(25, 1, '40.0%');
    await page.keyboard.press('Control+z');
    await showsIn(4, 1, '$2,528,705');
    await showsValue('Formula or value', '30%');

    await cell(8, 2).dblclick();
    await page.keyboard.type('0');
    await cell(8, 3).click();
    await showsIn(8, 2, '$100,000');
    await page.keyboard.press('Delete');
    await showsIn(8, 3, '');

    // Left unfinished, and taken as the click on Download begins.
    await typeInto(8, 4, '$1,234');
    const saved = await fieldsOf((await browser.download()).bytes);
    expect(['B9', 'C9', 'D9', 'E9', 'B26'].map((address) => saved[HOTEL + address])).toEqual([
      10_000,
      100_000,
      undefined,
      1234,
      0.3,
    ]);
    expect(saved[`${HOTEL}C13`]).toBeCloseTo((0.35 * 100_000) / 210_000, 12);
  }, 180_000);

  test('serves the classroom lesson from start to end', async () => {
    const browser = await open(ROOMY);
    const { page, click, field, typeInto, showsIn, shows } = browser;
    await browser.openExample('Hotel advertising');
    await typeInto(8, 1, '143293\t333375\t231076\t211466\t0\n');
    await showsIn(12, 5, '0.0%');
    await showsIn(8, 4, '$211,466');

    await browser.set({ Generations: 20_000_000 });
    await click('Solve');
    await click('Pause');
    await shows('Paused');
    await typeInto(22, 1, '99\n');
    await shows('B23 cannot be changed during a run');
    await click('Stop');
    await click('Restore original values');
    await showsIn(22, 1, '$38.00');
    await showsIn(8, 5, '$0');

    await field('Method').selectOption('auto');
    await browser.solve();
    await shows('Proved optimal');
    await showsIn(4, 1, '$4,680,382');
    await typeInto(22, 1, '45\n');
    await shows('B23 was changed from 38 to 45');
    await page.keyboard.press('Control+z');
    await shows('Proved optimal');
    await typeInto(8, 1, '5\n');
    await shows('B9 now holds 5');
    await click('Restore original values');

    await typeInto(6, 0, 'Budget\t500000\n');
    await browser.addConstraint('SUM(B9:F9)', '<=', 'B7');
    await page.locator('#cell-6-1[title="Constraint cell"]').waitFor();
    await click('What if…');
    await browser.fill({ 'Input cell': 'B7', Values: '0:1250000:250000' });
    await click('Solve each');
    await page.getByRole('img', { name: /against Budget \(B7\)/ }).waitFor();
    expect(await browser.text()).toContain('6 points: 6 proved optimal');
    await typeInto(22, 1, '45\n');
    await shows('B23 was changed from 38 to 45');
    await page.keyboard.press('Control+z');
    await shows('6 points: 6 proved optimal');

    // The sweep does not rest on its input's own value.
    await typeInto(6, 1, '250000\n');
    await click('Add sheet');
    await shows('Added the sheet "What if".');
    await click('Back');
    await browser.fill({ 'Input cell': 'B26', Values: '0.3, 0.3004' });
    await click('Solve each');
    await shows(/30\.00%[^]*30\.04%/);
  }, 240_000);
});
