import { formatArea } from '../../src/workbook/address';
import { describeWith } from '../support/tools';
import { faultsOf } from './faults';
import { eventually, withPanes } from './pane-driver';
import { typeWorkshop } from './workshop';

describeWith(['chromium'], "the pane in the sheet's words", () => {
  const open = withPanes({ inProcess: true });

  async function openWorkshop(theme) {
    const pane = await open({ theme, prepare: typeWorkshop });
    const { host } = pane;
    const squeezed = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();
    return {
      ...pane,
      says: (words) =>
        eventually(async () => expect(await squeezed(pane.page.locator('main'))).toContain(words)),
      rows: async (name) =>
        Promise.all((await pane.page.getByRole('table', { name }).locator('tbody').all()).map(squeezed)),
      selects: (address) =>
        eventually(() => expect(host.excel.selection.map((each) => formatArea(each))).toEqual([address])),
      clickWords: (name) => pane.page.getByRole('button', { name }).first().click(),
      focused: () => pane.page.evaluate(() => document.activeElement.textContent),
      hasNoFaults: async () => expect(await faultsOf(pane.page)).toEqual([]),
    };
  }

  test('a model is picked, read, solved, made infeasible, and freed by a switch', async () => {
    const pane = await openWorkshop('light');
    const { user } = pane.host;
    await pane.field('Target cell').click();
    await user.select('B5');
    await pane.says('Profit $2,000');
    await pane.field('Changing cells').click();
    await user.select('C2');
    await pane.showsValue('Changing cells', 'C2');
    await user.select('B2:B3');
    await pane.says('Made 10.0 to 40.0');
    await pane.hasNoFaults();

    // Each of these shows that the cells were not meant for the field.
    for (const interrupt of [
      () => pane.page.keyboard.press('Escape'),
      () => user.type('H1', [['Note']]),
      () => pane.click('Use selection for high bounds'),
    ]) {
      await pane.field('Target cell').click();
      await user.select('H1');
      await pane.showsValue('Target cell', 'H1');
      await interrupt();
      await pane.showsValue('Target cell', 'B5');
    }
    await pane.showsValue('High bounds', 'H1');
    await pane.fill({ 'High bounds': '' });
    await pane.field('Low bounds').click();
    await pane.addConstraint('B8', '<=', 'E8');
    await pane.addConstraint('B7', '<=', 'E7');
    await pane.addConstraint('B2:B3', '>=', 'C2:C3');
    await pane.says('Spending ≤ Budget B8 ≤ E8 Broken $1,500 > $1,400');
    await pane.says('Made ≥ Ordered B2:B3 ≥ C2:C3 Met in all 2');
    await pane.clickWords(/^Spending/);
    await pane.selects('Sheet1!B8');
    await pane.clickWords(/^Spending/);
    await pane.selects('Sheet1!E8');
    await user.type('B2', [[30]]);
    await pane.says('B8 ≤ E8 Met $1,300 ≤ $1,400');
    expect(await pane.field('Low bounds').inputValue()).toBe('');

    await pane.solve();
    await pane.says('B5: Profit $1,767 Up $66.67 (3.9%) from $1,700 at the start.');
    expect(await pane.focused()).toBe('Keep');
    expect(await pane.rows('Decisions')).toEqual(['Chairs, Made B2 30.0 23.3', 'Tables, Made B3 10.0 13.3']);
    expect(await pane.rows('Binding limits')).toEqual([
      expect.stringMatching(/^Hours used.* B7 ≤ E7 · at 100 \+\$8.33 per unit$/),
      expect.stringMatching(/^Spending.* B8 ≤ E8 · at \$1,400 \+\$0.667 per \$1$/),
    ]);
    await pane.click('Sensitivity');
    expect((await pane.rows('Changing cells'))[1]).toBe('Tables, Made B3 · final value 13.3 0 $80 $25 $20');
    expect((await pane.rows(/^Limits/))[0]).toMatch(/binding \$0.667 \$1,400 \$350 \$340$/);
    await pane.hasNoFaults();
    await pane.clickWords(/^Tables, Made/);
    await pane.selects('Sheet1!B3');
    await pane.click('Restore original values');

    await pane.button('Solve').waitFor();
    await user.type('C3', [[22]]);
    await pane.solve();
    expect(await pane.rows('What cannot hold together')).toEqual([
      expect.stringMatching(/^Spending.*Budget B8 ≤ E8 · now \$1,400 \$140$/),
      'Chairs, Made ≥ Ordered B2 ≥ C2 · now 0.0 7.0',
      'Tables, Made ≥ Ordered B3 ≥ C3 · now 22.0 2.0',
    ]);
    expect(await pane.focused()).toBe('Restore original values');
    await pane.click('The nearest miss');
    await pane.hasNoFaults();
    await pane.click('Restore original values');
    await pane.field('Use B8 ≤ E8').uncheck();
    await pane.says('B8 ≤ E8 Switched off');
    await pane.solve();
    await pane.says('B8 <= E8 is switched off');
    expect(await pane.host.values('B2:B3')).toEqual([[0], [25]]);
  }, 180_000);

  test('in the dark theme: the methods, the settings, and the mends of an unbounded model', async () => {
    const pane = await openWorkshop('dark');
    const { page } = pane;
    await pane.fill({ 'Target cell': 'B5', 'Changing cells': 'B2:B3' });
    expect(await pane.field('Method').locator('> option').allInnerTexts()).toEqual([
      'Automatic',
      'Differential Evolution',
    ]);
    await pane.field('Method').selectOption('anneal');
    expect(await pane.messageBeside('Method')).toContain('a lesson in annealing');
    await pane.field('Method').selectOption('auto');
    const [manual] = await Promise.all([
      page.context().waitForEvent('page'),
      page.getByRole('link', { name: 'More in the manual' }).click(),
    ]);
    await manual.getByRole('heading', { level: 1, name: /methods/i }).waitFor();
    await manual.close();
    await pane.click('Settings');
    await pane.says('Settings Time limit (seconds)');
    expect([await pane.field('Optimality gap').count(), await pane.field('Seed').count()]).toEqual([1, 0]);

    await pane.solve();
    await pane.says('Made (B');
    await pane.hasNoFaults();
    await pane.click('Add an upper limit');
    await eventually(async () => expect(await pane.field('Cells').inputValue()).toMatch(/^B[23]/));
    await pane.host.user.select('E7');
    await pane.showsValue('Limit', 'E7');
    await pane.click('Cancel');

    await pane.addConstraint('B7', '<=', 'E7');
    await pane.says('Broken 120 > 100');
    await pane.hasNoFaults();
    await pane.solve();
    await pane.host.user.addSheet('Other');
    await pane.host.user.activate('Other');
    await pane.click('Keep cells ≥ 0 and solve again');
    await pane.says('Proved optimal');
    expect(await pane.rows('Decisions')).toEqual(['Chairs, Made B2 40.0 0.0', 'Tables, Made B3 10.0 25.0']);
    await pane.click('Sensitivity');
    await pane.hasNoFaults();
    await pane.host.user.activate('Sheet1');
    await pane.click('Keep');
    expect(await page.getByLabel('Keep cells with no low bound').isChecked()).toBe(true);
  }, 180_000);

  test('a conflict that only a search has found is not called proved', async () => {
    const pane = await openWorkshop('light');
    await pane.host.user.type('B8', [['=SUMPRODUCT(B2:B3,F2:F3)+1400+BESSELJ(B2,0)']]);
    await pane.fill({ 'Target cell': 'B5', 'Changing cells': 'B2:B3', 'Low bounds': 'C2:C3' });
    await pane.addConstraint('B8', '<=', 'E8');
    await pane.solve();
    // Through Excel no point may cross a bound, so there is no search for a conflict.
    await pane.says('What the nearest miss breaks');
    expect(await pane.rows('What the nearest miss breaks')).toEqual(['Spending ≤ Budget B8 ≤ E8 $141']);
    await pane.hasNoFaults();
    await pane.click('Restore original values');
    await pane.button('Solve').waitFor();

    await pane.host.user.type('B8', [['=SUMPRODUCT(B2:B3,F2:F3)+1400+T.DIST.RT(B2,3)']]);
    await pane.solve();
    await pane.says('That is not proved');
    expect((await pane.rows('What seems unable to hold together'))[0]).toMatch(/^Spending.* \$141$/);
    expect(await pane.focused()).toBe('Restore original values');
    await pane.hasNoFaults();
  }, 180_000);
});
