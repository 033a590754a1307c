import { setTimeout as sleep } from 'node:timers/promises';
import { startLibreOffice } from '../host/libreoffice';
import { InProcessSpreadsheet } from '../host/in-process-spreadsheet';
import { withChromium, type Pane, type PaneOptions } from '../host/open-pane';
import { TestHost } from '../host/test-host';

/** Waits for something that the pane brings about in its own time. */
export async function eventually(check: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 30_000; ; await sleep(25)) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The pane as its user sees it: by labels and roles. */
function drive({ page, stopServing }: Pane) {
  page.setDefaultTimeout(90_000);
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const text = () => page.locator('body').innerText();
  const driver = {
    page,
    stopServing,
    field,
    button,
    text,
    click: (name) => button(name).click(),
    shows: (words) => page.getByText(words).first().waitFor(),
    showsValue: (label, value) => eventually(async () => expect(await field(label).inputValue()).toBe(value)),
    /** The figure under a name in the status area. */
    figure: (name) => page.locator(`dt:has-text("${name}") + dd`).first().innerText(),
    /** What a screen reader is told about a field: its message and its hint. */
    messageBeside: (label) =>
      field(label).evaluate((input) =>
        (input.getAttribute('aria-describedby') ?? '')
          .split(' ')
          .map((id) => document.getElementById(id)?.textContent)
          .join(' '),
      ),
    async fill(values) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(String(value));
    },
    async set(values) {
      for (const fold of [button('Settings'), button('More settings')])
        if ((await fold.getAttribute('aria-expanded')) !== 'true') await fold.click();
      await driver.fill(values);
    },
    async insertExample(title) {
      await button('Examples').click();
      await page.getByRole('menuitem', { name: new RegExp(`^${title}`) }).click();
      await page.getByRole('heading', { name: title, level: 1 }).waitFor();
    },
    async addConstraint(cells, relation, limit?) {
      await button('Add constraint').click();
      await field('Cells').fill(cells);
      await field('Must be').selectOption(relation);
      if (limit !== undefined) await field(relation === 'oneof' ? 'Values' : 'Limit').fill(limit);
      await button('OK').click();
    },
    async solve() {
      await button('Solve').click();
      await button('Keep').waitFor();
    },
  };
  return driver;
}

/** After each test, its pages must have thrown nothing, asked nobody else, and made no unknown call. */
export function withPages() {
  const open = withChromium();
  const faultLists = [];
  afterEach(() => expect(faultLists.splice(0).flat()).toEqual([]));
  return async (host: TestHost | undefined, options: PaneOptions) => {
    const pane = await open(host, options);
    faultLists.push(pane.errors, pane.outsideRequests, host?.refusedCalls ?? []);
    return drive(pane);
  };
}

/** Gives a suite the built pane on Microsoft's office.js. LibreOffice recalculates, unless it is `inProcess`. */
export function withPanes({ inProcess = false } = {}) {
  const open = withPages();
  let office;
  if (!inProcess) {
    beforeAll(() => (office = startLibreOffice()));
    afterAll(() => office.stop());
  }
  const spreadsheetOf = (file) =>
    inProcess ? new InProcessSpreadsheet() : file ? office.open(file) : office.create();
  return async ({ file = undefined, host = undefined, prepare = undefined, ...options } = {}) => {
    host ??= await TestHost.create(await spreadsheetOf(file), options);
    await prepare?.(host);
    const driver = await open(host, options);
    await driver.field('Changing cells').waitFor();
    return { host, ...driver };
  };
}

/** B1:B2 change between C1:C2 and D1:D2; F1 is least, 10, at (3, -2). */
export async function typeBowl({ user }: TestHost): Promise<void> {
  await user.type('A1', [
    ['Width', 1, -5, 5, 'Cost', '=(B1-3)^2+(B2+2)^2+10'],
    ['Depth', '', -5, 5, 'Sum', '=B1+B2'],
  ]);
}

export async function enterBowl(pane): Promise<void> {
  await pane.fill({
    'Target cell': 'F1',
    'Changing cells': 'B1:B2',
    'Low bounds': 'C1:C2',
    'High bounds': 'D1:D2',
  });
  await pane.field('Min').check();
}
