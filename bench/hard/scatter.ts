import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createRandom, logUniform } from '../../src/optimize/random';
import { openModel } from '../support/open-model';
import { planOf } from '../support/plan-of';
import { scratchPath } from '../support/scratch-path';

export const SCATTER = 5;

/** Writes a copy with each changing cell multiplied or divided by up to `SCATTER`, and gives its path. */
export async function scatteredCopy(path: string, sheet: string, seed: number): Promise<string> {
  const { workbook, model } = await openModel(path, sheet);
  const plan = await planOf(workbook, model);
  const name = basename(path);
  const random = createRandom(
    [...name].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 2 ** 31, seed),
  );
  await workbook.writeCells(
    plan.inputs.map((cell, j) => ({
      ...cell,
      value: Number(plan.original[j]) * logUniform(random, 1 / SCATTER, SCATTER),
    })),
  );
  writeFileSync(scratchPath(name), workbook.toBytes());
  return scratchPath(name);
}
