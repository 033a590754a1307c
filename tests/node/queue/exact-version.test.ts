import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exactVersion } from '../../../src/node/queue/exact-version';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();

/** As npm installs it, with its libraries beside it. */
function versionOf({ code = 'one;\ntwo;', highs = '1.0.0', commander = '1.0.0' } = {}) {
  const modules = join(scratch.path(), 'node_modules');
  const files = {
    'evosheet/dist/cli/1.js': code,
    'highs/package.json': JSON.stringify({ version: highs }),
    'commander/package.json': JSON.stringify({ version: commander }),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    writeFileSync(join(modules, name), text);
  }
  return exactVersion(join(modules, 'evosheet')).split(', ');
}

test('the version changes with the code, a library that computes, or a last digit, and with nothing else', () => {
  const usual = versionOf();
  const changedParts = (version) => version.flatMap((part, index) => (part === usual[index] ? [] : index));
  expect(changedParts(versionOf({ code: 'one;\r\ntwo;', commander: '1.0.1' }))).toEqual([]);
  expect(changedParts(versionOf({ code: 'three;' }))).toEqual([0]);
  expect(changedParts(versionOf({ highs: '1.0.1' }))).toEqual([1]);
  const { pow } = Math;
  Math.pow = (x, y) => pow(x, y) * (x > 20 ? 1 + Number.EPSILON : 1);
  try {
    expect(changedParts(versionOf())).toEqual([2]);
  } finally {
    Math.pow = pow;
  }
});
