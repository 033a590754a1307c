import { cellKey, firstCell, intersect } from '../workbook/address';
import { COLUMN_COUNT, ROW_COUNT, type Area, type CellContent } from '../workbook/cells';
import { rectanglesBy } from '../workbook/rectangles';
import type { Typed } from './cell-values';
import { narrowDown } from './narrow-down';
import { formulaIn, type Piece } from './read-pieces';
import type { Session } from './session';

type Side = 'top' | 'left' | 'bottom' | 'right';

interface Edge {
  block: Area;
  formula: string;
  side: Side;
}

const OUTWARD: Record<Side, number> = { top: -1, left: -1, bottom: 1, right: 1 };
const LONGEST_STRIP = 64;

export function isDataTable(formula: string): boolean {
  return formula.startsWith('TABLE(');
}

/** A line of cells that leads away from one side of the block, as far as the sheet goes. */
function stripBeyond({ block, side }: Edge, length: number): Area | undefined {
  const ends = [block[side] + OUTWARD[side], block[side] + OUTWARD[side] * length];
  const [first, last] = [Math.min(...ends), Math.max(...ends)];
  const strip =
    side === 'top' || side === 'bottom'
      ? { ...block, top: first, bottom: last, right: block.left }
      : { ...block, left: first, right: last, bottom: block.top };
  return intersect(strip, { ...block, top: 0, left: 0, bottom: ROW_COUNT - 1, right: COLUMN_COUNT - 1 });
}

/** Moves each edge outward for as long as the cells show the same formula. */
async function extend(session: Session, edges: Edge[], length = 1): Promise<void> {
  const strips = edges.flatMap((edge) => {
    const strip = stripBeyond(edge, length);
    return strip ? { edge, strip } : [];
  });
  const ranges = await session.each(strips, ({ strip }) => session.range(strip).load('formulas'));
  const unfinished = strips.flatMap(({ edge }, index) => {
    const entries = (ranges[index].formulas as Typed[][]).flat();
    if (OUTWARD[edge.side] < 0) entries.reverse();
    const different = entries.findIndex((entry) => formulaIn(entry) !== edge.formula);
    edge.block[edge.side] += OUTWARD[edge.side] * (different < 0 ? entries.length : different);
    return different < 0 ? edge : [];
  });
  if (unfinished.length > 0) await extend(session, unfinished, Math.min(length * 8, LONGEST_STRIP));
}

/**
 * The whole of every Ctrl-Shift-Enter array and data table that reaches into the pieces. Office.js
 * does not give their extent, so it is taken to be the rectangle of cells that show the same formula.
 */
export async function findArrays(session: Session, pieces: Piece[], spills: Area[]): Promise<Area[]> {
  const saved = await narrowDown(
    session,
    pieces.filter(({ mayHaveArrays }) => mayHaveArrays).map(({ area }) => area),
    { load: (range) => range.load('savedAsArray'), read: (range) => range.savedAsArray },
  );
  const arrayCells = new Set(saved.map(cellKey));
  for (const spill of spills) arrayCells.delete(cellKey(firstCell(spill)));
  const belongs = (cell: CellContent): boolean =>
    cell.formula !== undefined && (isDataTable(cell.formula) || arrayCells.has(cellKey(cell)));

  const found = pieces.flatMap(({ area, contents }) =>
    rectanglesBy(contents.filter(belongs), ({ formula = '' }) => formula).map(([block, formula]) => {
      const cutSides = (Object.keys(OUTWARD) as Side[]).filter((side) => block[side] === area[side]);
      return { block, edges: cutSides.map((side) => ({ block, formula, side })) };
    }),
  );
  await extend(
    session,
    found.flatMap(({ edges }) => edges),
  );
  return [...new Map(found.map(({ block }) => [cellKey(firstCell(block)), block])).values()];
}
