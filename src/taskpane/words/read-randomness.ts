import type { Cell, Outline } from '../../workbook/cells';
import { cellCount, cellKey, totalCells } from '../../workbook/address';
import { callsRandom } from '../../model/resolve/sampling';
import type { Workbook } from '../../workbook/workbook';

/** Captions are read again after every edit, so a larger workbook would keep Excel busy. */
const MOST_CELLS_READ = 5_000;

/** Tells of each of these cells whether it differs from draw to draw. Undefined where that is not known. */
export async function readRandomness(
  workbook: Workbook,
  outline: Outline,
  outputs: Cell[],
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
  const cells = await workbook.readCells(areas);
  if (![...cells, ...outline.names].some(callsRandom)) return () => false;
  const { findRandom } = await import('../../formula/find-random');
  const { isRandom = [] } = findRandom({ ...outline, cells }, { inputs: [], outputs }) ?? {};
  const random = new Set(outputs.filter((_, index) => isRandom[index]).map(cellKey));
  return (cell) => random.has(cellKey(cell));
}
