import { describeWith } from '../support/tools';
import { faultsOf } from './faults';
import { withPanes } from './pane-driver';

describeWith(['chromium'], 'what if, in the pane', () => {
  const open = withPanes({ inProcess: true });

  test('gives the hotel profit against a budget, writes no cell, and can be stopped', async () => {
    const pane = await open();
    const { host } = pane;
    const expectSound = async () => expect(await faultsOf(pane.page)).toEqual([]);
    await pane.click('Insert the hotel example');
    await pane.showsValue('Changing cells', 'B9:F9');
    await host.user.type('A7', [['Budget', 500_000]]);
    await pane.addConstraint('SUM(B9:F9)', '<=', 'B7');
    await pane.field('Method').selectOption('auto');
    host.excel.writes.length = 0;

    await pane.click('What if…');
    await pane.fill({ 'Input cell': 'B5', Values: '0:1250000:250000' });
    await pane.click('Solve each');
    await pane.shows('B5 is computed by a formula');
    await expectSound();

    await pane.fill({ 'Input cell': 'B7' });
    await pane.click('Solve each');
    await pane.page
      .getByRole('img', { name: /against Budget \(B7\)/ })
      .locator('canvas')
      .waitFor();
    expect(await pane.text()).toMatch(/6 points: 6 proved optimal[^]*1,250,000\s+\$4,680,38\d/);
    expect(host.excel.writes).toEqual([]);
    await expectSound();
    await host.user.type('B23', [[45]]);
    await pane.shows('B23 was changed from 38 to 45');
    expect(await pane.text()).not.toMatch(/proved optimal|Add sheet/);
    await expectSound();
    await host.user.type('B23', [[38]]);
    await pane.click('Add sheet');
    await pane.shows('Added the sheet "What if".');
    expect((await host.values("'What if'!A1:C45")).flat()).toContainEqual(expect.closeTo(4_680_381.7, -1));

    await pane.click('Back');
    await pane.click('Add a second input');
    await pane.fill({
      Values: '250000:1000000:2500',
      'Second input cell': 'B23',
      'Second values': '30, 40, 50',
    });
    await pane.click('Solve each');
    await pane.shows(/\d\d of 903 points finished/);
    await expectSound();
    await pane.click('Stop');
    await pane.shows(/Stopped after \d+ of 903 points/);
    await expectSound();
    await pane.click('Back');
    await pane.click('Back');
    await pane.showsValue('Changing cells', 'B9:F9');
  }, 240_000);
});
