import type { Cell, CellContent, Outline } from '../../workbook/cells';
import { cellCount, cellKey, totalCells } from '../../workbook/address';
import { callsRandom } from '../../model/resolve/sampling';
import type { Workbook } from '../../workbook/workbook';

/** It is read again whenever its cells may have changed, so a larger workbook would keep Excel busy. */
const MOST_CELLS_READ = 5_000;

/** The whole workbook's cells, by the JSON of the areas that were read. It must be dropped when they may have changed. */
export type CellCache = Map<string, CellContent[]>;

/** Tells of each of these cells whether it differs from draw to draw. Undefined where that is not known. */
export async function readRandomness(
  workbook: Workbook,
  outline: Outline,
  outputs: Cell[],
  cache: CellCache,
): Promise<((cell: Cell) => boolean) | undefined> {
  const areas = outline.sheets
    .map(({ name, rowCount, columnCount }) => ({
      sheet: name,
      top: 0,
      left: 0,
      bottom: rowCount - 1,
      right: columnCount - 1,
    }))
    .filter((area) => cellCount(area) > 0);
  const size = totalCells(areas);
  if (outputs.length === 0 || size > MOST_CELLS_READ) return undefined;
  const key = JSON.stringify(areas);
  const cells = cache.get(key) ?? (await workbook.readCells(areas));
  cache.set(key, cells);
  if (![...cells, ...outline.names].some(callsRandom)) return () => false;
  const { findRandom } = await import('../../formula/find-random');
  const { isRandom = [] } = findRandom({ ...outline, cells }, { inputs: [], outputs }) ?? {};
  const random = new Set(outputs.filter((_, index) => isRandom[index]).map(cellKey));
  return (cell) => random.has(cellKey(cell));
}
