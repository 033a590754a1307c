import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkLogFolder, writeLogs } from '../../../src/cli/output/write-logs';
import { InputError } from '../../../src/workbook/input-error';
import { CURVED, scenario, studyOf } from '../../report/sheet/bakery';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();
const solved = () => studyOf({ ...CURVED, scenarios: [scenario('../Wide', { runs: '1' })] });

test('a second study goes into a new folder, beside whatever is there', async () => {
  const { study } = await solved();
  const folder = scratch.path('new/logs');
  await checkLogFolder(folder);
  expect(existsSync(scratch.path('new'))).toBe(false);
  expect(await writeLogs(folder, study)).toEqual([join(folder, '_Wide')]);

  const mine = [join(folder, '_Wide/summary.csv'), join(folder, '_Wide (2)')];
  for (const path of mine) writeFileSync(path, 'mine');
  expect(await writeLogs(folder, study)).toEqual([join(folder, '_Wide (3)')]);
  expect(readdirSync(join(folder, '_Wide (3)'))).toEqual(['run-1-seed--1.csv', 'summary.csv']);
  expect(mine.map((path) => readFileSync(path, 'utf8'))).toEqual(['mine', 'mine']);
});

test('a file in the way is refused, before the run and after it', async () => {
  const file = scratch.save('mine', 'notes.txt');
  for (const folder of [file, join(file, 'logs')]) {
    await expect(checkLogFolder(folder)).rejects.toThrow(`--log: ${file} is a file. Name a folder`);
    await expect(writeLogs(folder, (await solved()).study)).rejects.toThrow(InputError);
  }
  await expect(checkLogFolder('')).rejects.toThrow('--log: name a folder');
});
