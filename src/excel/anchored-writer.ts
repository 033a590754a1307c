import { cellCount, cellsOf, firstCell, formatCell, height, width } from '../workbook/address';
import { isErrorValue, type Area, type CellValue } from '../workbook/cells';
import { WorkbookError, type Anchor } from '../workbook/workbook';
import { fromTyped, toTyped, type Typed } from './cell-values';
import { supports, type Session } from './session';

/** Excel may keep only 15 digits, and has no number nearer to zero than about 2e-308. */
const ROUNDING = { relative: 2e-14, absolute: 1e-307 };

/** The ranges must have their `values` and `valueTypes` loaded. */
export function valuesOf(ranges: Excel.Range[], areas: Area[]): CellValue[] {
  const flat: CellValue[] = [];
  ranges.forEach(({ values, valueTypes }, index) => {
    if (values.length !== height(areas[index]) || values[0].length !== width(areas[index]))
      throw new WorkbookError("Rows or columns were inserted or deleted among the model's cells.", 'other');
    (values as Typed[][]).forEach((row, y) =>
      row.forEach((value, x) => flat.push(fromTyped(value, valueTypes[y][x]))),
    );
  });
  return flat;
}

function hasLanded(given: CellValue, held: CellValue, roundsAsDisplayed: boolean): boolean {
  if (typeof given === 'number' && typeof held === 'number')
    return (
      roundsAsDisplayed || Math.abs(given - held) <= ROUNDING.relative * Math.abs(given) + ROUNDING.absolute
    );
  // An error is spelled in the user's language.
  return isErrorValue(given) ? isErrorValue(held) : (given ?? '') === (held ?? '');
}

function spell(value: CellValue): string {
  if (value === null) return 'nothing';
  return isErrorValue(value) ? value.error : JSON.stringify(value);
}

function rowsOf(area: Area, values: readonly CellValue[], start: number): Typed[][] {
  const [corner, columns] = [firstCell(area), width(area)];
  const rows: Typed[][] = [];
  for (let next = start; rows.length < height(area);)
    rows.push(Array.from(values.slice(next, (next += columns)), (value) => toTyped(value, corner)));
  return rows;
}

/** What one sync writes. */
interface Request {
  /** Queues a value for each cell, area by area and row by row, and a recalculation. */
  write(values: readonly CellValue[]): void;
  /**
   * Queues a reading of the cells. After the sync, the result tells whether they hold what was last
   * written; if not, the request is to be made again. It throws where that cannot help.
   */
  readBack(): () => boolean;
}

/** Writes through anchors, and believes only what it reads back. */
export class AnchoredWriter {
  /** Under a filter, Excel puts a block of values into the wrong rows. A single cell it does not miss. */
  isCellByCell = false;
  readonly areas: Area[];

  constructor(private readonly anchors: Anchor[]) {
    this.areas = anchors.map(({ area }) => area);
  }

  begin(session: Session): Request {
    const { workbook } = session.context;
    const ranges = this.anchors.map(({ name }) => workbook.names.getItem(name).getRange().untrack());
    let last: readonly CellValue[] | undefined;
    return {
      write: (values) => {
        let start = 0;
        this.areas.forEach((area, index) => {
          // Office.js holds arrays by reference until the sync, so each write needs its own.
          const rows = rowsOf(area, values, start);
          start += cellCount(area);
          // Only a block is refused by an anchor that has changed its size, so one always comes first.
          if (!this.isCellByCell || !last) ranges[index].values = rows;
          if (!this.isCellByCell) return;
          rows.forEach((row, y) =>
            row.forEach((typed, x) => (ranges[index].getCell(y, x).untrack().values = [[typed]])),
          );
        });
        last = values;
        session.calculate();
      },
      readBack: () => {
        for (const range of ranges) range.load(['values', 'valueTypes']);
        const asksPrecision = this.isCellByCell && supports('1.9');
        if (asksPrecision) workbook.load('usePrecisionAsDisplayed');
        return () =>
          this.confirm(
            last ?? [],
            valuesOf(ranges, this.areas),
            asksPrecision && workbook.usePrecisionAsDisplayed,
          );
      },
    };
  }

  /** Queues a write and its reading. After the sync, the result writes again until the cells hold the values. */
  put(session: Session, values: readonly CellValue[], fencingToken: string): () => Promise<void> {
    session.requireName(fencingToken);
    const request = this.begin(session);
    request.write(values);
    const isConfirmed = request.readBack();
    return async () => {
      if (!isConfirmed()) await this.write(session, values, fencingToken);
    };
  }

  /** Resolves once the cells hold the values. */
  async write(session: Session, values: readonly CellValue[], fencingToken: string): Promise<void> {
    const ensure = this.put(session, values, fencingToken);
    await session.sync();
    await ensure();
  }

  private confirm(given: readonly CellValue[], held: CellValue[], roundsAsDisplayed: boolean): boolean {
    const missed = given.findIndex((value, index) => !hasLanded(value, held[index], roundsAsDisplayed));
    if (missed < 0) return true;
    if (this.isCellByCell) {
      throw new WorkbookError(
        `${formatCell(this.areas.flatMap(cellsOf)[missed])} was given ${spell(given[missed])} but holds ${spell(held[missed])}. ` +
          'See that it is not merged, filtered out, formatted as text or changed by a macro, then try again.',
        'other',
      );
    }
    this.isCellByCell = true;
    return false;
  }
}
