import type { AddressInfo } from 'node:net';
import type { Page } from 'playwright-core';
import { readBuiltPane } from '../src/cli/deploy/built-pane';
import { LOOPBACK, serveFiles } from '../src/cli/ui/serve-files';
import { launchChromium } from '../tests/support/launch-chromium';
import { workshopFile } from './screenshots/workshop';

const WIDTH = 1280;
const MILLISECONDS_TO_SETTLE = 1500;
const PARTS = { window: 'body', pane: '[data-page]', sheet: '[aria-label="Workbook"]' };

const click = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();
const fill = (page: Page, label: string, text: string): Promise<void> =>
  page.getByLabel(label, { exact: true }).fill(text);

async function photograph(
  page: Page,
  name: string,
  part: keyof typeof PARTS,
  height: number,
  width = WIDTH,
): Promise<void> {
  await page.setViewportSize({ width, height });
  await page.mouse.move(0, 0);
  await page.evaluate('document.activeElement.blur()');
  await page.waitForTimeout(MILLISECONDS_TO_SETTLE);
  await page.locator(PARTS[part]).screenshot({ path: `docs/images/${name}.png` });
}

async function solve(page: Page, awaited: string): Promise<void> {
  await click(page, 'Solve');
  await page.getByRole('heading', { name: awaited }).waitFor();
}

async function photographHotel(page: Page): Promise<void> {
  await page.getByRole('button', { name: /^Hotel advertising/ }).click();
  await page.getByLabel('Method', { exact: true }).selectOption('auto');
  await solve(page, 'Decisions');
  await photograph(page, 'browser-view', 'window', 670);
}

async function photographWorkshop(page: Page): Promise<void> {
  const { bytes, budget } = await workshopFile();
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'workshop.xlsx', mimeType: '', buffer: Buffer.from(bytes) });
  await page.getByRole('heading', { name: 'Workshop', level: 1 }).waitFor();
  await photograph(page, 'form', 'pane', 800);

  await solve(page, 'Binding limits');
  await photograph(page, 'result', 'pane', 790);
  await click(page, 'Add report sheet');
  await page.getByRole('tab', { name: /report/i }).waitFor();
  await photograph(page, 'report', 'sheet', 755, 1470);
  await click(page, 'Restore original values');
  await page.getByRole('tab', { name: 'Workshop' }).click();

  await click(page, 'What if…');
  await fill(page, 'Input cell', budget);
  await fill(page, 'Values', '6000:14000:2000');
  await click(page, 'Solve each');
  await page.locator('canvas').waitFor();
  await photograph(page, 'what-if', 'pane', 570);
  await click(page, 'Back');
  await click(page, 'Back');

  await fill(page, 'Selection', budget);
  await page.keyboard.press('Enter');
  await fill(page, 'Formula or value', '5000');
  await page.keyboard.press('Enter');
  await solve(page, 'What cannot hold together');
  await photograph(page, 'conflict', 'pane', 620);
}

const server = await serveFiles(await readBuiltPane('.'), 0);
const browser = await launchChromium();
try {
  for (const takePictures of [photographHotel, photographWorkshop]) {
    const page = await browser.newPage({ viewport: { width: WIDTH, height: 760 } });
    page.setDefaultTimeout(90_000);
    await page.goto(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
    await takePictures(page);
    await page.close();
  }
} finally {
  await browser.close();
  server.close().closeAllConnections();
}
