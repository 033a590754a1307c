import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { Linter } from 'eslint';
import { InProcessSpreadsheet } from '../host/in-process-spreadsheet';
import { withChromium } from '../host/open-pane';
import { TestHost } from '../host/test-host';
import { describeWith } from '../support/tools';

const [, CHECK] = /<script id="check-web-view">([^]*?)<\/script>/.exec(
  readFileSync('src/taskpane/taskpane.html', 'utf8'),
);

test('the check of the web view is ES5, which Internet Explorer can parse', () => {
  const faultsIn = (code) =>
    new Linter().verify(code, { languageOptions: { ecmaVersion: 5, sourceType: 'script' } });
  expect([faultsIn(CHECK), faultsIn('let a;').length]).toEqual([[], 1]);
});

test.each([
  ['', 0],
  ['delete Array.prototype.at', 1],
  ['delete Object.hasOwn', 1],
  ['RegExp = function () { throw new SyntaxError(); }', 1],
])('after "%s" it marks the page %i times', (ageing, times) => {
  const setAttribute = jest.fn();
  const page = {
    document: { documentElement: { setAttribute } },
    window: { Worker: {}, addEventListener() {} },
  };
  runInNewContext(`${ageing};${CHECK}`, page);
  expect(setAttribute).toHaveBeenCalledTimes(times);
});

describeWith(['chromium'], 'in a web view that is too old', () => {
  const open = withChromium();

  test('the pane says so, and asks nothing of the workbook', async () => {
    const host = await TestHost.create(new InProcessSpreadsheet());
    const { page, errors } = await open(host, { oldWebView: true });
    await page.evaluate('Office.onReady()');
    expect(await page.locator('body').innerText()).toMatch(
      /^evosheet cannot run here.*too old.*not been changed.$/,
    );
    expect([await page.locator('#root').innerHTML(), host.syncCount, errors]).toEqual(['', 0, []]);
  }, 120_000);
});
