import { cellKey, cellsOf, intersect, totalCells } from '../workbook/address';
import type { Area, CellContent } from '../workbook/cells';
import { findArrays, isDataTable } from './find-arrays';
import { findSpills } from './find-spills';
import { readPieces } from './read-pieces';
import { areaOfRange, loadUsedRange, supports, type Session } from './session';

/** Reading this many blank cells costs less than the round trip that would leave them out. */
const MOST_CELLS_UNCLIPPED = 20_000;

async function clipToUsedRanges(session: Session, areas: Area[]): Promise<Area[]> {
  const sheets = [...new Set(areas.map(({ sheet }) => sheet))];
  const ranges = await session.each(sheets, (sheet) => loadUsedRange(session.sheet(sheet)));
  return areas.flatMap((area) => {
    const used = ranges[sheets.indexOf(area.sheet)];
    return (!used.isNullObject && intersect(area, areaOfRange(area.sheet, used))) || [];
  });
}

/** What is in the areas, and the whole of every spill and array that reaches into them. */
export async function inspectAreas(
  session: Session,
  areas: Area[],
): Promise<{ contents: CellContent[]; spills: Area[]; arrays: Area[] }> {
  const isSmall = totalCells(areas) <= MOST_CELLS_UNCLIPPED;
  const pieces = await readPieces(session, isSmall ? areas : await clipToUsedRanges(session, areas));
  const spills = await findSpills(session, pieces);
  const arrays = await findArrays(session, pieces, spills);
  return { contents: pieces.flatMap(({ contents }) => contents), spills, arrays };
}

/** Leaves the formula in the first cell alone. */
function markFilled(contents: Map<string, CellContent>, filled: Area, kind: 'dynamic' | 'array'): void {
  const [first, ...others] = cellsOf(filled).map((cell) => contents.get(cellKey(cell)));
  for (const other of others) delete other?.formula;
  if (first?.formula === undefined) return;
  first.formulaKind = isDataTable(first.formula) ? 'data-table' : kind;
  first.filled = filled;
}

export async function readCells(session: Session, areas: Area[]): Promise<CellContent[]> {
  const found = await inspectAreas(session, areas);
  const contents = new Map(found.contents.map((content) => [cellKey(content), content]));
  for (const spill of found.spills) markFilled(contents, spill, 'dynamic');
  for (const array of found.arrays) markFilled(contents, array, 'array');

  // An Excel without the calls for spills is taken to be one without dynamic arrays.
  if (!supports('1.12')) {
    for (const content of contents.values())
      if (content.formula !== undefined) content.formulaKind ??= 'legacy';
  }
  return [...contents.values()];
}
