import { describeWith } from '../support/tools';
import { faultsOf } from './faults';
import { eventually, withPanes } from './pane-driver';

describeWith(['chromium'], 'the pane at 320 px', () => {
  const open = withPanes({ inProcess: true });
  const openThemed = (theme) => open({ theme, delayMs: 5 });
  const background = ({ page }) =>
    page.locator('#root > *').evaluate((element) => getComputedStyle(element).backgroundColor);

  test.each([
    ['light', 'rgb(255, 255, 255)'],
    ['dark', 'rgb(41, 41, 41)'],
  ])(
    "in Office's %s theme, no state has a violation",
    async (theme, color) => {
      const pane = await openThemed(theme);
      const check = async (state) => expect([state, await faultsOf(pane.page)]).toEqual([state, []]);
      expect(await background(pane)).toBe(color);
      await check('first run');
      await pane.click('Insert the hotel example');
      await pane.showsValue('Target cell', 'B5');
      await pane.click('Solve');
      await pane.shows('Generation');
      await pane.click('Pause');
      await pane.shows('Paused');
      await check('paused');
      await pane.click('Stop');
      await pane.button('Keep').waitFor();
      await check('result');
      await pane.click('Keep');
      await pane.addConstraint('Z9', 'bin');
      await pane.set({ Seed: 'x' });
      await pane.click('Solve');
      await pane.shows('not a changing cell');
      await pane.click('Add constraint');
      await check('mistakes');
      await pane.click('Cancel');
      await pane.click('Remove Z9 0 or 1');
      await pane.fill({ Seed: '' });
      await pane.field("Always use Excel's recalculation").uncheck();
      await pane.click('Study');
      await pane.click('Add set-up');
      await check('set-up');
      await pane.fill({ Runs: 2 });
      await pane.click('Run study');
      await pane.button('Keep').waitFor();
      await check('study');
    },
    180_000,
  );

  test('the keyboard alone gets from the first view to an answer, whose progress is announced, and high contrast follows the system', async () => {
    const pane = await openThemed('light');
    const { page, host } = pane;
    async function tabTo(name) {
      for (
        let step = 0;
        !(await pane.button(name).evaluate((button) => button === document.activeElement));
        step++
      ) {
        expect(step).toBeLessThan(40);
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press('Enter');
    }
    await tabTo('Insert the hotel example');
    await pane.showsValue('Target cell', 'B5');
    await tabTo('Solve');
    await page
      .getByRole('status')
      .filter({ hasText: /[1-9]0% done/ })
      .waitFor();
    await tabTo('Stop');
    await pane.button('Keep').waitFor();
    await tabTo('Restore original values');
    await eventually(async () => expect(await host.values('B9')).toEqual([[10_000]]));

    await pane.page.emulateMedia({ forcedColors: 'active', colorScheme: 'dark' });
    const ink = () =>
      pane.page
        .locator('#root > *')
        .evaluate((element) => getComputedStyle(element).getPropertyValue('--colorNeutralForeground3'));
    await eventually(async () => expect(await ink()).toBe('#ffffff'));
  }, 120_000);
});
