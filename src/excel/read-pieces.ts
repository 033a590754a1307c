import { cellCount, totalCells } from '../workbook/address';
import type { Area, CellContent } from '../workbook/cells';
import { packed, splitArea } from '../workbook/rectangles';
import { fromTyped, type Typed } from './cell-values';
import { isPayloadRefusal } from './excel-error';
import { PAYLOAD_BYTES, supports, type Session } from './session';

/** A rectangle as it was read in one call. */
export interface Piece {
  area: Area;
  contents: CellContent[];
  mayHaveSpills: boolean;
  mayHaveArrays: boolean;
}

/** A value, its type and a formula of ordinary length. Longer ones lead to a refusal and smaller pieces. */
const CELL_BYTES = 160;
const CALL_WEIGHT_IN_CELLS = 4;

/** For a constant, `formulas` repeats the value: that tells the text `=A1` from the formula. */
export function formulaIn(entry: Typed, value?: Typed): string | undefined {
  if (typeof entry !== 'string' || entry === value) return undefined;
  return (/^=(.*)$/s.exec(entry) ?? /^\{=(.*)\}$/s.exec(entry))?.[1];
}

function contentsOf({ sheet, top, left }: Area, range: Excel.Range): CellContent[] {
  const { valueTypes, formulas } = range;
  return (range.values as Typed[][]).flatMap((values, y) =>
    values.flatMap((typed, x) => {
      const value = fromTyped(typed, valueTypes[y][x]);
      const formula = formulaIn(formulas[y][x] as Typed, typed);
      const content = { sheet, row: top + y, column: left + x, value };
      if (formula !== undefined) return { ...content, formula };
      return value === null ? [] : content;
    }),
  );
}

async function readAtOnce(session: Session, areas: Area[]): Promise<Piece[]> {
  const tellsArrays = supports('1.12');
  const fields = ['values', 'valueTypes', 'formulas', ...(tellsArrays ? ['hasSpill', 'savedAsArray'] : [])];
  const ranges = areas.map((area) => session.range(area).load(fields));
  await session.sync();
  return ranges.map((range, index) => ({
    area: areas[index],
    contents: contentsOf(areas[index], range),
    mayHaveSpills: tellsArrays && range.hasSpill !== false,
    mayHaveArrays: tellsArrays && range.savedAsArray !== false,
  }));
}

export async function readPieces(
  session: Session,
  areas: Area[],
  mostCells = PAYLOAD_BYTES / CELL_BYTES,
): Promise<Piece[]> {
  const parts = areas.flatMap((area) => splitArea(area, mostCells));
  const pieces: Piece[][] = [];
  for (const request of packed(parts, (area) => cellCount(area) + CALL_WEIGHT_IN_CELLS, mostCells)) {
    try {
      pieces.push(await readAtOnce(session, request));
    } catch (error) {
      const count = totalCells(request);
      if (!isPayloadRefusal(error) || count === 1) throw error;
      pieces.push(await readPieces(session, request, Math.ceil(count / 2)));
    }
  }
  return pieces.flat();
}
