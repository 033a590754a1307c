import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The rows of a folder's index.json, which has one for each model. */
export function readIndex<Entry>(folder: string): Entry[] {
  return JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) as Entry[];
}
