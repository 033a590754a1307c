import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXML } from '@borgar/simple-xml';
import { siteAddress } from '../../src/cli/deploy/site-address';
import { readBuiltPane } from '../../src/cli/deploy/built-pane';
import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const ADDRESS = 'https://school.example/courses/or/';
const scratch = scratchFolder();
const deploy = (out, url = ADDRESS) => runCli(['deploy', '--url', url, '--out', out]);
const read = (...path) => readFileSync(join(...path), 'utf8');
const idIn = (folder) => /<Id>(.*)<\/Id>/.exec(read(folder, 'manifest.xml'))[1];

function addressesIn(element) {
  const value = element.getAttribute('DefaultValue') ?? '';
  return [...(value.includes('://') ? [value] : []), ...element.children.flatMap(addressesIn)];
}

test('every address in the manifest and the guide is a file of the site', async () => {
  const [out, address] = [scratch.path('new/site'), "https://school.example:8443/R&D's/$&/"];
  expect(await deploy(out, address)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`${address}guide.html`),
  });
  const inManifest = addressesIn(parseXML(read(out, 'manifest.xml')).root);
  const inGuide = [...read(out, 'guide.html').matchAll(/<a href="([^"]*)"/g)].map(
    ([, href]) => parseXML(`<a>${href}</a>`).root.textContent,
  );
  expect(inManifest).toContain(`${address}taskpane.html`);
  expect(inGuide).toEqual(
    expect.arrayContaining(
      ['manifest.xml', 'examples/hotel-advertising.xlsx', 'LICENSE.txt'].map((path) => address + path),
    ),
  );
  const files = readdirSync(out, { recursive: true }).map((path) => address + path.replaceAll('\\', '/'));
  expect([address, ...files]).toEqual(expect.arrayContaining([...inManifest, ...inGuide]));
});

test('the notices hold the licences of what the pane bundles', async () => {
  await deploy(scratch.path('notices'));
  const notices = read(scratch.path('notices'), 'THIRD-PARTY-NOTICES.txt');
  for (const name of ['react-dom', 'highs', 'comlink', 'seedrandom', 'fflate'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).toContain('Copyright (c) Meta Platforms');
  expect(notices).not.toContain('hyperformula');
});

test('the id belongs to the address, however it is spelt, and is not the development one', async () => {
  const urls = [ADDRESS, ' HTTPS://School.example:443/courses/or', `${ADDRESS}2/`, 'https://localhost:3000/'];
  const ids = [];
  for (const url of urls) {
    await deploy(scratch.path('ids'), url);
    ids.push(idIn(scratch.path('ids')));
  }
  // Changing this value would make every installed add-in a stranger to its next release.
  expect(ids.slice(0, 2)).toEqual([
    '37678193-753f-5801-b77c-36e62083411b',
    '37678193-753f-5801-b77c-36e62083411b',
  ]);
  expect(new Set([...ids, idIn('.')]).size).toBe(4);
});

test.each([
  ['https://a.example', 'https://a.example/'],
  ['https://a.example/my tools/ö//', 'https://a.example/my%20tools/%C3%B6/'],
  ['https://a.example/[1]/100%/"<', 'https://a.example/%5B1%5D/100%25/%22%3C/'],
])('%s is %s', (typed, address) => expect(siteAddress(typed)).toBe(address));

test.each([
  ['http://a.example/', 'HTTPS only'],
  ['a.example/tools', 'not a web address'],
  ['a.example:8443/tools', 'not a web address'],
  ['https://', 'not a web address'],
  ['https://me:secret@a.example/', 'name and password'],
  ['https://a.example/?v=1', 'no ? or #'],
  ['https://a.example/x/taskpane.html', 'Give its folder, https://a.example/x/'],
  [`https://a.example/${'x'.repeat(2000)}`, 'shorter'],
])('refuses the address, case %#', async (url, message) => {
  expect(await deploy(scratch.path('never'), url)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(scratch.path(''))).not.toContain('never');
});

describe("other people's files", () => {
  function folderWith(name, files) {
    const out = scratch.path(name);
    mkdirSync(out);
    for (const [path, text] of Object.entries(files)) writeFileSync(join(out, path), text);
    return out;
  }

  test('stay beside the site', async () => {
    const out = folderWith('beside', { 'notes.txt': 'mine' });
    expect([(await deploy(out)).code, (await deploy(out)).code, read(out, 'notes.txt')]).toEqual([
      0,
      0,
      'mine',
    ]);
  });

  test.each(['index.html', 'assets', '.evosheet-files'])(
    'stop it before anything is written: %s',
    async (name) => {
      const out = folderWith(`has-${name}`, { [name]: 'mine' });
      expect(await deploy(out)).toMatchObject({ code: 2, stderr: expect.stringContaining(name) });
      expect([readdirSync(out), read(out, name)]).toEqual([[name], 'mine']);
    },
  );

  test('include its own that were edited, and links', async () => {
    const out = folderWith('edited', {});
    await deploy(out);
    writeFileSync(join(out, 'guide.html'), 'mine');
    expect([(await deploy(out)).code, read(out, 'guide.html')]).toEqual([2, 'mine']);
    const linked = folderWith('linked', {});
    symlinkSync(join(out, 'manifest.xml'), join(linked, 'manifest.xml'));
    expect((await deploy(linked)).code).toBe(2);
  });

  test('include a file in place of the folder', async () => {
    expect((await deploy(scratch.save('mine', 'file'))).stderr).toContain('is a file. Name a folder.');
  });
});

test('says how to build a pane that is missing', async () => {
  await expect(readBuiltPane(scratch.path(''))).rejects.toThrow('npm run build');
});
