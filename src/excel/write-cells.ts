import { cellKey } from '../workbook/address';
import type { Area, Cell } from '../workbook/cells';
import { mapGrid, packed, rectanglesOf, splitArea } from '../workbook/rectangles';
import type { CellWrite } from '../workbook/workbook';
import { toTyped, type Typed } from './cell-values';
import { inSession, PAYLOAD_BYTES, type Session } from './session';

export interface TypedCell extends Cell {
  typed: Typed;
}

interface Call {
  area: Area;
  rows: Typed[][];
  bytes: number;
}

/** Office.js splits a larger write into several calls of its own. */
const CELLS_PER_CALL = 1_500;
const CALL_BYTES = 500;

function callsFor(cells: TypedCell[]): Call[] {
  const byCell = new Map(cells.map((cell) => [cellKey(cell), cell.typed]));
  const cut = (area: Area, mostCells: number): Call[] =>
    splitArea(area, mostCells).flatMap((part) => {
      const rows = mapGrid(part, (cell) => byCell.get(cellKey(cell)) as Typed);
      const bytes = CALL_BYTES + new TextEncoder().encode(JSON.stringify(rows)).length;
      return bytes > PAYLOAD_BYTES && mostCells > 1
        ? cut(part, Math.ceil(mostCells / 2))
        : { area: part, rows, bytes };
    });
  return rectanglesOf(cells).flatMap((area) => cut(area, CELLS_PER_CALL));
}

/** Touches no other cell. The last request, which is often the only one, is left for the caller to sync. */
export async function enterCells(
  session: Session,
  cells: TypedCell[],
  property: 'values' | 'formulas',
): Promise<void> {
  for (const [index, request] of packed(callsFor(cells), ({ bytes }) => bytes, PAYLOAD_BYTES).entries()) {
    if (index > 0) await session.sync();
    for (const { area, rows } of request) session.range(area)[property] = rows;
  }
}

export async function writeCells(writes: CellWrite[]): Promise<void> {
  const cells = writes.map((write) => ({ ...write, typed: toTyped(write.value, write) }));
  await inSession(
    async (session) => {
      await enterCells(session, cells, 'values');
      session.calculate();
      await session.sync();
    },
    { waitForCellEdit: true },
  );
}
