import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildXlsx } from './build-xlsx';

/** A folder that is removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'evosheet-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  const path = (name = `book-${++count}.xlsx`) => join(folder, name);
  const save = (bytes, name?) => {
    const file = path(name);
    writeFileSync(file, bytes);
    return file;
  };
  return { path, save, workbook: async (sheets, names = []) => save(await buildXlsx(sheets, names)) };
}
