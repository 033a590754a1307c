import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { runCli } from '../../cli/run-cli';
import { scratchFolder } from '../../support/scratch-folder';
import { InProcessSpreadsheet } from '../../host/in-process-spreadsheet';
import { TestHost } from '../../host/test-host';
import { describeWith } from '../../support/tools';
import { faultsOf } from '../faults';
import { withPages } from '../pane-driver';
import { withBrowser } from './browser-driver';
import { linearWorkbook } from './models';

describeWith(['chromium'], 'a site deployed under a sub-path', () => {
  const openPage = withPages();
  const open = withBrowser(openPage);
  const scratch = scratchFolder();
  const folder = scratch.path('');
  const site = 'tools/evosheet/';
  const deploy = (path) =>
    runCli(['deploy', '--url', `https://a.example/${path}`, '--out', scratch.path(path)]);
  beforeAll(() => deploy(site));
  const untilKept = ({ page }) => page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));

  test('in Excel, solves in a worker with HiGHS, and asks only for its own files and Office.js', async () => {
    const host = await TestHost.create(new InProcessSpreadsheet());
    await host.user.type('A1', [[0, '=3*A1']]);
    const pane = await openPage(host, { folder, path: `${site}taskpane.html` });
    const [workers, answers] = [[], []];
    pane.page.on('worker', (worker) => workers.push(new URL(worker.url()).pathname));
    pane.page.context().on('response', (response) => answers.push(`${response.status()} ${response.url()}`));
    await pane.fill({ 'Target cell': 'B1', 'Changing cells': 'A1', 'Low bounds': 0, 'High bounds': 4 });
    await pane.solve();
    await pane.shows('Proved optimal');
    expect(workers[0]).toContain(site);
    expect(answers).toContainEqual(expect.stringMatching(`^200 .*/${site}\\w+\\.wasm$`));
    expect(await pane.page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
  });

  test('after one visit, works with the network gone', async () => {
    const browser = await open({ folder, path: site });
    await untilKept(browser);
    browser.stopServing();
    await browser.page.reload();
    await browser.drop({ 'plan.xlsx': await linearWorkbook() });
    await browser.solve();
    await browser.shows('Proved optimal');
  });

  test("serves the newest page, and never Excel's from its cache", async () => {
    const edited = 'tools/edited/';
    await deploy(edited);
    const browser = await open({ folder, path: edited });
    await untilKept(browser);
    const index = scratch.path(`${edited}index.html`);
    writeFileSync(index, readFileSync(index, 'utf8').replace('<title>evosheet', '<title>newer'));
    expect((await browser.page.reload()).fromServiceWorker()).toBe(true);
    expect(await browser.page.title()).toBe('newer');
    appendFileSync(scratch.path(`${edited}taskpane.html`), '<!-- newer -->');
    const fetchPane = () =>
      browser.page.evaluate(() => fetch('taskpane.html').then((response) => response.text()));
    expect(await fetchPane()).toContain('<!-- newer -->');
    browser.stopServing();
    await expect(fetchPane()).rejects.toThrow('Failed to fetch');
  });

  test.each(['served', 'failing', 'silent'])(
    "Excel's page leads a browser to files, with Office.js %s",
    async (officeJs) => {
      const browser = await open({ folder, path: `${site}taskpane.html`, officeJs });
      await browser.shows('Or try an example');
      expect(browser.page.url()).toContain(`${site}index.html`);
    },
  );

  test('within Excel, says that Office.js did not load', async () => {
    const path = `${site}taskpane.html?_host_Info=Excel$Win32$16.01$en-US`;
    const browser = await open({ folder, path, officeJs: 'failing' });
    await browser.shows('cannot reach Excel');
    expect(browser.page.url()).toContain('taskpane.html');
  });

  test('the guide offers the browser first, shows its pictures, prints on one page, and has no axe violation', async () => {
    const { page } = await open({ folder, path: `${site}guide.html`, width: 320 });
    expect(await page.getByRole('heading', { level: 2 }).first().innerText()).toContain('In your browser');
    expect(await page.getByRole('img').evaluateAll((all) => all.map((img) => img.naturalWidth > 0))).toEqual([
      true,
      true,
    ]);
    expect(await faultsOf(page)).toEqual([]);
    const pdf = await page.pdf({
      format: 'Letter',
      margin: { top: '1cm', bottom: '1cm', left: '1cm', right: '1cm' },
    });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  });
});
