import { readFileSync } from 'node:fs';
import type { PaneOptions } from '../../host/open-pane';
import { eventually, withPages } from '../pane-driver';

/** Gives a suite the built page in an ordinary browser. */
export function withBrowser(open = withPages()) {
  return async (options: PaneOptions = {}) => {
    const driver = await open(undefined, { path: '', width: 1200, ...options });
    const { page } = driver;
    async function drop(files: Record<string, Uint8Array>) {
      await page.getByRole('heading', { level: 1 }).waitFor();
      const dataTransfer = await page.evaluateHandle(
        (list) => {
          const transfer = new DataTransfer();
          for (const [name, bytes] of list) transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        },
        Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
      );
      await page.dispatchEvent('body', 'drop', { dataTransfer });
    }
    return {
      ...driver,
      drop,
      /** By row and column, counted from 0. */
      cell: (row, column) => page.locator(`#cell-${row}-${column}`),
      /** Clicks the cell, and types over it. */
      async typeInto(row, column, keys) {
        await page.locator(`#cell-${row}-${column}`).click();
        for (const key of keys) await page.keyboard.press(key === '\t' ? 'Tab' : key);
      },
      showsIn: (row, column, text) =>
        eventually(async () => expect(await page.locator(`#cell-${row}-${column}`).innerText()).toBe(text)),
      async choose(name, bytes) {
        const [chooser] = await Promise.all([
          page.waitForEvent('filechooser'),
          driver.click('Choose a file'),
        ]);
        await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
      },
      async openExample(title) {
        await page.getByRole('button', { name: new RegExp(`^${title}`) }).click();
        await driver.field('Changing cells').waitFor();
      },
      async download(within = page) {
        const [file] = await Promise.all([
          page.waitForEvent('download'),
          within.getByRole('button', { name: 'Download' }).click(),
        ]);
        return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
      },
    };
  };
}
