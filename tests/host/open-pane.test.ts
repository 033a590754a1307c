import { describeWith } from '../support/tools';
import { InProcessSpreadsheet } from './in-process-spreadsheet';
import { withChromium } from './open-pane';
import { TestHost } from './test-host';

const folder = 'tests/host/tiny-pane';

describeWith(['chromium'], 'a page in Chromium with the real Office.js', () => {
  const openPane = withChromium();

  test('writes, reads and hears events, under a security policy', async () => {
    const host = await TestHost.create(new InProcessSpreadsheet());
    await host.user.type('B1', [['=2*A1']]);
    await host.user.addSheet('Other');
    const contentSecurityPolicy = "default-src 'self' https://appsforoffice.microsoft.com";
    const pane = await openPane(host, { folder, contentSecurityPolicy });
    await pane.page.getByText('B1 is 42').waitFor();
    await host.user.activate('Other');
    await pane.page.getByText('another sheet').waitFor();
    expect([pane.errors, pane.outsideRequests, host.refusedCalls]).toEqual([[], [], []]);

    const response = await pane.page.reload();
    expect(response?.headers()['content-security-policy']).toBe(contentSecurityPolicy);
  });

  test('without a host, is in an ordinary browser that records errors and blocks other addresses', async () => {
    const pane = await openPane(undefined, { folder });
    await pane.page.getByText('not in Excel').waitFor();
    const elsewhere = pane.page.url().replace('http:', 'https:');
    await expect(pane.page.evaluate(`fetch('${elsewhere}')`)).rejects.toThrow('Failed to fetch');
    expect(pane.outsideRequests).toContain(elsewhere);

    await Promise.all([
      pane.page.waitForEvent('pageerror'),
      pane.page.evaluate('setTimeout(() => missing())'),
    ]);
    expect(pane.errors).toEqual([expect.stringContaining('missing is not defined')]);
  });
});
