import { readFileSync } from 'node:fs';
import { parseXML, type Element } from '@borgar/simple-xml';
import { runModule } from './support/run-module';

const SITE = 'https://localhost:3000/';

const withDescendants = (element: Element): Element[] => [
  element,
  ...element.children.flatMap(withDescendants),
];
const elements = withDescendants(parseXML(readFileSync('manifest.xml', 'utf8')).root!);
const named = (tag: string) => elements.filter(({ tagName }) => tagName === tag);
const child = (parent: Element, tag: string) => parent.children.find(({ tagName }) => tagName === tag)!;
const valueOf = (element: Element) => element.getAttribute('DefaultValue')!;

const resources = named('Resources').flatMap(({ children }) => children.flatMap((list) => list.children));
const users = elements.filter((element) => element.hasAttribute('resid'));
const resourceOf = (user: Element) =>
  resources.find((resource) => resource.getAttribute('id') === user.getAttribute('resid'))!;

/** Width and height, from the header of the file behind the address. */
function pngSize(url: string) {
  const png = readFileSync(url.replace(SITE, ''));
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  return [png.readUInt32BE(16), png.readUInt32BE(20)];
}

test('every resid names one resource of the right kind, and none is left over', () => {
  const lists: Record<string, string> = {
    Label: 'ShortStrings',
    Title: 'ShortStrings',
    Description: 'LongStrings',
    Image: 'Images',
    SourceLocation: 'Urls',
  };
  const wanted = new Set(users.map((user) => `${lists[user.tagName]}/${user.getAttribute('resid')}`));
  const defined = resources.map(
    (item) => `${(item.parentNode as Element).tagName}/${item.getAttribute('id')}`,
  );
  expect(defined.sort()).toEqual([...wanted].sort());
});

test('the Optimization tab has Solve and Differential Evolution, which open the one pane', () => {
  const [tab] = named('CustomTab');
  const buttons = child(tab, 'Group').children.filter(({ tagName }) => tagName === 'Control');
  expect(valueOf(resourceOf(child(tab, 'Label')))).toBe('Optimization');
  expect(buttons.map((button) => valueOf(resourceOf(child(button, 'Label'))))).toEqual([
    'Solve',
    'Differential Evolution',
  ]);
  // Another id would open a second pane, and another address would reload the pane in the middle of a run.
  for (const action of buttons.map((button) => child(button, 'Action'))) {
    expect(child(action, 'TaskpaneId').textContent).toBe('evosheet.Pane');
    expect(valueOf(resourceOf(child(action, 'SourceLocation')))).toBe(`${SITE}taskpane.html`);
  }
});

test('each group and button has the three required icons, in their true sizes', () => {
  for (const owner of [...named('Group'), ...named('Control')]) {
    const images = child(owner, 'Icon').children;
    const sizes = images.map((image) => Number(image.getAttribute('size')));
    expect(sizes).toEqual([16, 32, 80]);
    expect(images.map((image) => pngSize(valueOf(resourceOf(image))))).toEqual(
      sizes.map((size) => [size, size]),
    );
  }
});

test.each([
  ['IconUrl', 32],
  ['HighResolutionIconUrl', 64],
])('%s is %d pixels square', (tag, size) => {
  expect(pngSize(valueOf(named(tag)[0]))).toEqual([size, size]);
});

test('every address is on the HTTPS development server', () => {
  const origins = elements.flatMap((element) => /^\w+:\/\/[^/]*\//.exec(valueOf(element) ?? '') ?? []);
  expect(new Set(origins)).toEqual(new Set([SITE]));
});

test("Microsoft's office-addin-manifest reads it", () => {
  const script = `import { OfficeAddinManifest } from 'office-addin-manifest';
    console.log(JSON.stringify(await OfficeAddinManifest.readManifestFile('manifest.xml')))`;
  expect(JSON.parse(runModule(script))).toMatchObject({
    id: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
    displayName: 'evosheet',
    officeAppType: 'TaskPaneApp',
    hosts: ['Workbook'],
    permissions: 'ReadWriteDocument',
  });
});
