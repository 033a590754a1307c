import { join } from 'node:path';
import type { CheckRecord } from '../src/solve/check-model';
import { heading, share } from './support/report';
import { runCommand } from './support/run-command';
import { readIndex } from './support/read-index';
import type { SavedAnswer } from './support/saved-answers';

export async function benchCheck(folder: string): Promise<void> {
  heading('Recomputing real workbooks', '`evosheet check` on every model in the folder.');
  const entries = readIndex<SavedAnswer>(folder);
  let reproduced = 0;
  for (const { file, sheet } of entries) {
    const args = ['check', join(folder, file), '--sheet', sheet, '--json'];
    const { code, record, error } = await runCommand<CheckRecord>(args);
    if (code === 0) reproduced++;
    else console.log(`${file}, ${sheet}: ${record ? `${record.mismatches.length} mismatches` : error}`);
  }
  console.log(`Excel's saved values are reproduced in ${share(reproduced, entries.length)}.`);
}
