import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createRandom, logUniform } from '../../src/optimize/random';
import { openModel } from '../support/open-model';

export const SCATTER = 5;

/** Writes a copy into `folder` with each changing cell multiplied or divided by up to `SCATTER`, and gives its path. */
export async function scatteredCopy(
  path: string,
  sheet: string,
  seed: number,
  folder: string,
): Promise<string> {
  const { workbook, plan } = await openModel(path, sheet);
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
  writeFileSync(join(folder, name), workbook.toBytes());
  return join(folder, name);
}
