import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import type { BrowserContext, Page, Route } from 'playwright-core';
import { CONTENT_TYPES } from '../../src/cli/ui/serve-files';
import { launchChromium } from '../support/launch-chromium';
import { externalScript, officeFile } from './office-files';
import type { TestHost } from './test-host';

export interface PaneOptions {
  /** The built pane, with taskpane.html in it. */
  folder?: string;
  /** The page to open, within the folder. */
  path?: string;
  /** Of another server on this machine, to ask in place of the folder. */
  origin?: string;
  /** What becomes of a request for Office.js. */
  officeJs?: 'served' | 'failing' | 'silent';
  contentSecurityPolicy?: string;
  /** As in Safari before 16.4, a regular expression cannot look behind. */
  oldWebView?: boolean;
  width?: number;
  height?: number;
}

export interface Pane {
  page: Page;
  /** Uncaught exceptions and rejections. */
  errors: string[];
  /** The addresses, other than the pane's own and Office.js, that were asked for and blocked. */
  outsideRequests: string[];
  /** As when the network is lost. */
  stopServing(): void;
}

const WITHOUT_LOOK_BEHIND = `window.RegExp = new Proxy(RegExp, {
  construct(Real, [source, flags]) {
    if (/\\(\\?<[=!]/.test(source)) throw new SyntaxError('Invalid regular expression');
    return new Real(source, flags);
  },
});`;

async function serve({ folder = 'dist/pane', contentSecurityPolicy }: PaneOptions): Promise<Server> {
  const server = createServer(async (request, response) => {
    const pathname = new URL(request.url!, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const body = await readFile(join(folder, pathname)).catch(() => undefined);
    if (contentSecurityPolicy) response.setHeader('Content-Security-Policy', contentSecurityPolicy);
    response.setHeader('Content-Type', CONTENT_TYPES[extname(pathname)] ?? 'application/octet-stream');
    response.writeHead(body ? 200 : 404).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function attach(host: TestHost, page: Page): Promise<void> {
  await page.exposeFunction('testHostSync', host.sync.bind(host));
  await page.addInitScript(
    `window.testHost = { ...${JSON.stringify(host.environment)}, sync: (...call) => testHostSync(...call) };
    ${externalScript()}`,
  );
  // An event is lost on a page that is closing or reloading, as it would be in Excel.
  host.connect((event) => page.evaluate(`testHost.fire(${JSON.stringify(event)})`).catch(() => undefined));
}

function answerOutsideRequest(route: Route, pane: Pane, officeJs: PaneOptions['officeJs']) {
  const body = officeFile(route.request().url());
  if (body === undefined) pane.outsideRequests.push(route.request().url());
  if (body === undefined || officeJs === 'failing') return route.abort();
  return officeJs === 'silent' ? undefined : route.fulfill({ body, contentType: CONTENT_TYPES['.js'] });
}

/**
 * Gives a suite a function that opens the pane in Chromium, 320 px wide unless told. Without a host it is in an
 * ordinary browser. A new window takes seconds, so each pane is a tab, on an origin of its own, until its test ends.
 */
export function withChromium() {
  let context: BrowserContext;
  let latest: [Pane, PaneOptions['officeJs']];
  const origins = new Set<string>();
  const opened: Pane[] = [];

  beforeAll(async () => {
    const browser = await launchChromium();
    context = await browser.newContext();
    // This tab keeps the window open between tests.
    await context.newPage();
    await context.route(
      (url) => !origins.has(url.origin),
      (route) => answerOutsideRequest(route, ...latest),
    );
  });
  afterEach(async () => {
    for (const page of context.pages().slice(1)) await page.close();
    for (const pane of opened.splice(0)) pane.stopServing();
  });
  afterAll(() => context.browser()!.close());

  return async (host: TestHost | undefined, options: PaneOptions = {}): Promise<Pane> => {
    const { path = 'taskpane.html', officeJs = 'served', width = 320, height = 720 } = options;
    const [page, server] = [await context.newPage(), await serve(options)];
    const origin = options.origin ?? `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const stopServing = () => server.close().closeAllConnections();
    const pane: Pane = { page, errors: [], outsideRequests: [], stopServing };
    opened.push(pane);
    origins.add(origin);
    latest = [pane, officeJs];
    page.on('pageerror', (error) => pane.errors.push(error.stack || error.message));
    await page.setViewportSize({ width, height });
    if (options.oldWebView) await page.addInitScript(WITHOUT_LOOK_BEHIND);
    if (host) await attach(host, page);
    await page.goto(`${origin}/${path}`, { waitUntil: officeJs === 'silent' ? 'commit' : 'load' });
    return pane;
  };
}
