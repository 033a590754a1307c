import { describeWith } from '../support/tools';
import { faultsOf } from './faults';
import { withPanes } from './pane-driver';

const numberIn = (text) => Number(text.replace(/[^\d.]/g, ''));

describeWith(['chromium', 'libreoffice'], 'a random model in the pane', () => {
  const open = withPanes();

  test('the newsvendor is checked on the draws of the sheet, solved, reported and restored', async () => {
    const pane = await open({ theme: 'light' });
    await pane.insertExample('Newsvendor');
    await pane.set({ Seed: 1 });
    await pane.solve();
    await pane.page.getByRole('img', { name: /^Histogram of Profit/ }).waitFor();
    await pane.shows('on the numbers that Excel drew');
    expect(await pane.host.values('Newsvendor!B10')).toEqual([[442]]);
    const [mean, error] = await Promise.all(['Profit', 'Standard error'].map(pane.figure));
    expect(Math.abs(numberIn(mean) - 2522)).toBeLessThan(3 * numberIn(error));
    expect(await pane.text()).not.toMatch(/optimal|could not be checked/i);
    expect(await faultsOf(pane.page)).toEqual([]);

    // Every write draws anew, which is no change to the model.
    await pane.click('Add report sheet');
    await pane.shows('Added the sheet "Report"');
    await pane.click('Restore original values');
    await pane.button('Solve').waitFor();
    expect(await pane.host.values('Newsvendor!B10')).toEqual([[250]]);
  }, 180_000);

  test('a percentile and a share of the draws are typed, and the result has both', async () => {
    const pane = await open({ theme: 'dark' });
    await pane.insertExample('Newsvendor');
    await pane.click('Add constraint');
    await pane.fill({ Cells: 'B16', Limit: '10' });
    await pane.click('If it is random');
    await pane.fill({ 'Share of the draws': '90' });
    await pane.set({ Seed: 1, 'Evaluation limit': 300 });
    await pane.click('More settings');
    await pane.click('Random cells');
    await pane.field('Of a random target, optimize').selectOption('a percentile');
    await pane.fill({ Percentile: '120' });
    expect(await faultsOf(pane.page)).toEqual([]);
    await pane.click('OK');
    await pane.shows('B16 ≤ 10 in 90%');
    await pane.shows(/For this draw only: (met|broken)/);
    expect(await faultsOf(pane.page)).toEqual([]);
    await pane.click('Solve');
    await pane.shows('above 0 and below 100');
    await pane.fill({ Percentile: '20' });
    await pane.solve();
    await pane.shows('The 20th percentile of 10,000 fresh draws');
    await pane.page.getByRole('table', { name: 'Random constraints' }).getByText('asked in 90%').waitFor();
    // Ten more than the demand's 10th percentile, 297.5.
    expect(await pane.host.values('Newsvendor!B10')).toEqual([[307]]);
    expect(Math.abs(numberIn(await pane.figure('All constraints hold')) - 90)).toBeLessThan(1.5);
    expect(await faultsOf(pane.page)).toEqual([]);
  }, 180_000);
});
