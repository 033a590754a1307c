import { hotelAdvertising } from '../../src/examples/hotel';
import type { TestHost } from '../host/test-host';
import { describeWith } from '../support/tools';
import { faultsOf } from './faults';
import { eventually, withPanes } from './pane-driver';

/** 60 items in A1:A60 under ten limits that their worth follows closely, which takes HiGHS minutes to prove. */
async function typeHardKnapsack({ user }: TestHost) {
  let state = 1;
  const draw = () => 1 + ((state = (state * 48271) % 2147483647) % 1000);
  const items = Array.from({ length: 60 }, () => {
    const weights = Array.from({ length: 10 }, draw);
    return [0, weights.reduce((sum, weight) => sum + weight) + (draw() % 100), ...weights];
  });
  const totals = [...'BCDEFGHIJKL'].map((column) => `=SUMPRODUCT($A1:$A60,${column}1:${column}60)`);
  await user.type('A1', [...items, ['Total', ...totals]]);
}

/** In the engine's worker: counts what the threads that it starts report back. */
const COUNT_REPORTS = `self.reports = 0;
self.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    this.addEventListener('message', () => self.reports++);
  }
}; undefined`;

describeWith(['chromium'], 'proofs in the pane', () => {
  const open = withPanes({ inProcess: true });

  test('a hard model shows its gap, keeps proving in a thread of its own, and is proved within 5%', async () => {
    const pane = await open({ prepare: typeHardKnapsack });
    const { host, page } = pane;
    await pane.fill({ 'Target cell': 'B61', 'Changing cells': 'A1:A60' });
    await pane.addConstraint('C61:L61', '<=', '15000');
    await pane.addConstraint('A1:A60', 'bin');
    await pane.set({ 'Optimality gap': '0.5' });
    expect(await pane.messageBeside('Optimality gap')).toContain('This means 50%');
    await pane.fill({ 'Optimality gap': '' });
    await pane.click('Solve');
    await pane.shows(/^at most [\d.]+% from the best possible$/);
    await page.getByRole('img', { name: /and the bound/ }).waitFor();
    await pane.click('Stop');
    await pane.shows(/The answer is at most [\d.]+% from the best possible, which cannot be above/);
    expect(await faultsOf(page)).toEqual([]);
    const [[first]] = await host.values('B61');

    const started = page.waitForEvent('worker');
    await pane.click('Keep proving');
    const engine = await started;
    await engine.evaluate(COUNT_REPORTS);
    await pane.shows('Proving…');
    await eventually(async () => expect(await engine.evaluate('self.reports')).toBeGreaterThan(0));
    await pane.click('Pause');
    await pane.shows('Paused');
    expect(await faultsOf(page)).toEqual([]);
    await pane.click('Stop');
    await pane.button('Keep proving').waitFor();
    await eventually(() => expect(page.workers()).toEqual([]));
    expect((await host.values('B61'))[0][0]).toBeGreaterThanOrEqual(first);
    await pane.click('Restore original values');
    await pane.set({ 'Optimality gap': '5%' });
    expect(await host.values('B61')).toEqual([[0]]);

    await pane.solve();
    expect(await pane.text()).toMatch(/Proved optimal[^]*HiGHS[^]*within the optimality gap/);
  }, 180_000);

  test('the hotel example, under Automatic, is proved optimal', async () => {
    const pane = await open();
    await pane.click('Insert the hotel example');
    await pane.showsValue('Changing cells', 'B9:F9');
    await pane.field('Method').selectOption('auto');
    await pane.set({ Seed: 1 });
    await pane.solve();
    expect(await pane.text()).toMatch(/Proved optimal[^]*A nonlinear model\./);
    expect(await pane.host.values('B5')).toEqual([[expect.closeTo(hotelAdvertising.optimum.value, 1)]]);
    expect(await faultsOf(pane.page)).toEqual([]);
  }, 120_000);
});
