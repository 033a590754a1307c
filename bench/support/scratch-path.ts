import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'evosheet-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** A path in a folder that is removed when the section ends. */
export const scratchPath = (name: string): string => join(folder, name);
