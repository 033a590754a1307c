import { readFileSync } from 'node:fs';
import { settingsPage } from '../../scripts/settings-page';

/** Without the padding and the escapes that Prettier adds. */
const linesOf = (text) => text.replace(/\\/g, '').replace(/ +/g, ' ').replace(/-+/g, '-').trim().split('\n');

test('docs/settings.md is up to date (`npm run settings` writes it again)', () => {
  expect(linesOf(readFileSync('docs/settings.md', 'utf8'))).toEqual(linesOf(settingsPage()));
});

test("the page's flags are the command line's", () => {
  const program = readFileSync('src/cli/program.ts', 'utf8');
  const flags = [...settingsPage().matchAll(/\| `(--[\w-]+)` \|/g)].map(([, flag]) => flag);
  expect(flags).toContain('--max-evals');
  expect(flags.filter((flag) => !program.includes(`'${flag} <`))).toEqual([]);
});
