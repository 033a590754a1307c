import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { areaOf, cellKey } from '../../src/workbook/address';
import type { Cell, CellValue } from '../../src/workbook/cells';
import { Findings } from '../../src/model/findings';
import { layOut, type Layout } from '../../src/model/resolve/layout';
import type { Operand } from '../../src/model/resolve/match-operands';
import type { CalcWorkbook, LibreOffice } from '../../tests/host/libreoffice';
import { openModel } from './open-model';
import { scratchPath } from './scratch-path';

const TOLERANCE = 1e-6;

interface Verdict {
  /** NaN where LibreOffice gives no number. */
  target: number;
  feasible: boolean;
  /** The target or a constraint is no number there. */
  hasErrors: boolean;
}

const toNumber = (value: CellValue): number =>
  value === null || typeof value === 'boolean' ? Number(value) : typeof value === 'number' ? value : NaN;

async function recalculated(book: CalcWorkbook, layout: Layout, nonNegative: boolean): Promise<Verdict> {
  // Its AVERAGEIFS can read cells before they are calculated, which a second pass mends.
  await book.calculate();
  await book.calculate();
  const values = new Map<string, number>();
  async function read(operand: Operand): Promise<number> {
    if (typeof operand === 'number') return operand;
    if ('formula' in operand) {
      const spare: Cell = { sheet: operand.sheet, row: 1_000_000, column: 0 };
      await book.write(spare, [[{ formula: operand.formula }]]);
      await book.calculate();
      return toNumber((await book.readValues(areaOf(spare)))[0][0]);
    }
    if (!values.has(cellKey(operand)))
      values.set(cellKey(operand), toNumber((await book.readValues(areaOf(operand)))[0][0]));
    return values.get(cellKey(operand))!;
  }

  const holds: boolean[] = [];
  const heldFromBelow = new Set<string>();
  for (const { relation, pairs } of layout.comparisons) {
    for (const pair of pairs) {
      const [left, right] = [await read(pair[0]), await read(pair[1])];
      const miss =
        relation === '=' ? Math.abs(left - right) : relation === '<=' ? left - right : right - left;
      // The second term is for the last digits, in which two programs' sums differ.
      holds.push(miss <= TOLERANCE + 1e-13 * Math.max(1, Math.abs(right)));
      const floored = relation === '=' ? pair : [pair[relation === '>=' ? 0 : 1]];
      for (const operand of floored)
        if (typeof operand === 'object' && 'row' in operand) heldFromBelow.add(cellKey(operand));
    }
  }
  for (const { relation, cells } of layout.kinds) {
    const own = await Promise.all(cells.map(read));
    const [low, high] =
      relation === 'bin' ? [0, 1] : relation === 'alldifferent' ? [1, own.length] : [-Infinity, Infinity];
    holds.push(own.every((value) => Number.isInteger(value) && value >= low && value <= high));
    if (relation === 'alldifferent') holds.push(new Set(own).size === own.length);
  }
  for (const cell of nonNegative ? layout.inputs : [])
    holds.push(heldFromBelow.has(cellKey(cell)) || (await read(cell)) >= 0);
  const target = await read(layout.targets[0].cell);
  return { target, feasible: holds.every(Boolean), hasErrors: [...values.values()].some(Number.isNaN) };
}

/** So that LibreOffice can lean on no value of Excel's or ours. */
function withoutSavedValues(bytes: Uint8Array): Uint8Array {
  const parts = Object.entries(unzipSync(bytes)).map(([path, part]) => {
    if (!/worksheets\/[^/]+\.xml$/.test(path)) return [path, part];
    return [path, strToU8(strFromU8(part).replace(/(<\/f>|<f [^>]*\/>)<v>[^<]*<\/v>/g, '$1'))];
  });
  return zipSync(Object.fromEntries(parts), { level: 1 });
}

/**
 * LibreOffice's view of a workbook with an answer in it, or as it was saved. Only the addresses are ours.
 * The answer goes into a copy, since a sheet may be protected by a password.
 */
export async function judge(
  office: LibreOffice,
  path: string,
  sheet: string,
  answer?: number[],
): Promise<Verdict> {
  const { workbook, model } = await openModel(path, sheet);
  const outline = await workbook.readOutline();
  const layout = layOut(model, { outline, sheet }, new Findings());
  if (answer)
    await workbook.writeCells(layout.inputs.map((cell, index) => ({ ...cell, value: answer[index] })));
  // A new name each time, so that LibreOffice cannot take it for a file that it has seen.
  const copy = scratchPath(`judged-${randomUUID()}${extname(path)}`);
  writeFileSync(copy, withoutSavedValues(workbook.toBytes()));
  const book = await office.open(copy);
  try {
    return await recalculated(book, layout, model.nonNegative);
  } finally {
    await book.close();
  }
}
