import { setTimeout as sleep } from 'node:timers/promises';
import { hotelAdvertising } from '../../src/examples/hotel';
import { describeWith } from '../support/tools';
import { eventually, withPanes } from './pane-driver';

const { optimum } = hotelAdvertising;
const START = [[10_000, 10_000, 10_000, 10_000, 10_000]];

describeWith(['chromium', 'libreoffice'], "the hotel example through Excel's recalculation", () => {
  const open = withPanes();
  const generation = async (pane) => parseInt(await pane.figure('Generation'));

  async function startHotel(prepare = undefined) {
    const pane = await open({ prepare });
    await pane.click('Insert the hotel example');
    await pane.showsValue('Changing cells', 'B9:F9');
    await pane.set({ Seed: 1, Generations: 170 });
    await pane.click('Solve');
    await eventually(async () => expect(await generation(pane)).toBeGreaterThan(1));
    return pane;
  }

  test('ESC pauses, Resume loses nothing, and the sheet ends at the known optimum', async () => {
    const pane = await startHotel();
    const { host } = pane;
    expect(await pane.text()).toMatch(
      /\d+%[^]*Elapsed[^]*Remaining[^]*Excel's recalculation[^]*only while it has the focus/,
    );
    await pane.page.getByRole('img', { name: /Chart/ }).locator('canvas').waitFor();

    await pane.page.keyboard.press('Escape');
    await pane.shows('Paused');
    const syncs = host.syncCount;
    await sleep(300);
    expect([host.syncCount, host.excel.calculationMode]).toEqual([syncs, 'Automatic']);
    expect(await generation(pane)).toBeLessThan(170);
    expect((await host.values('B5'))[0][0]).toBeCloseTo(
      Number((await pane.figure('Best so far')).replaceAll(',', '')),
      1,
    );

    // The focus has stayed on the button, which now says Resume.
    await pane.page.keyboard.press('Enter');
    await pane.button('Keep').waitFor({ timeout: 280_000 });
    const answer = await host.values('B9:F9');
    expect((await host.values('B5'))[0][0]).toBeCloseTo(optimum.value, 1);
    answer[0].forEach((spend, hotel) => expect(spend / optimum.point[hotel]).toBeCloseTo(1, 3));
    expect(await pane.text()).toContain('8,550 evaluations');

    await pane.click('Restore original values');
    await pane.button('Solve').waitFor();
    expect(await host.values('B9:F9')).toEqual(START);
    expect(host.excel.calculationMode).toBe('Automatic');
  }, 360_000);

  test("Ctrl-Break and the button pause too, a slow run gets advice, and Stop leaves the best point in the user's own mode", async () => {
    const pane = await startHotel(({ user }) => user.setCalculationMode('AutomaticExceptTables'));
    await pane.page.keyboard.press('Control+Pause');
    await pane.shows('Paused');
    await pane.click('Resume');
    pane.host.delayMs = 1500;
    await pane.shows('Closing the others may speed this up');
    pane.host.delayMs = 0;
    await pane.click('Pause');
    await pane.shows('Paused');
    const best = await pane.figure('Best so far');
    await pane.click('Stop');
    await pane.shows('The search was stopped');
    const [[profit]] = await pane.host.values('B5');
    expect(profit).toBeCloseTo(Number(best.replaceAll(',', '')), 1);
    expect(await pane.figure('Total profit')).toBe(`$${Math.round(profit).toLocaleString('en-US')}`);
    expect(pane.host.excel.calculationMode).toBe('AutomaticExceptTables');
  }, 180_000);
});
