// `npm run icons`: draws assets/icon.svg at the sizes that manifest.xml names.
import { readFile } from 'node:fs/promises';
import { launchChromium } from '../tests/support/launch-chromium';

const SIZES = [16, 32, 64, 80];

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  const svg = await readFile('assets/icon.svg', 'utf8');
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
  for (const size of SIZES) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: `assets/icon-${size}.png`, omitBackground: true });
  }
} finally {
  await browser.close();
}
