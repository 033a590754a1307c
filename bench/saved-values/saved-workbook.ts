import { compileModel } from '../../src/formula/compile-model';
import { Book } from '../../src/formula/dependencies/book';
import { reachOf } from '../../src/formula/dependencies/reach';
import { ERROR_CODES } from '../../src/formula/functions/logic';
import { SUBTOTAL_FORMS } from '../../src/formula/interpreter/subtotal-forms';
import { isLinkedSheet } from '../../src/formula/syntax/links';
import { cellKey, cellsOf, formatCell } from '../../src/workbook/address';
import {
  type Cell,
  type CellContent,
  type CellValue,
  isErrorValue,
  type Snapshot,
} from '../../src/workbook/cells';
import type { Contents } from '../../src/xlsx/read/contents';

export interface Computed {
  /** By the interpreter, for each cell that the formula fills. */
  general: CellValue[];
  /** By generated code, where the formula reads a number: the same number, or 1 for the same other value. */
  generated?: number[];
}

export const cellsFilledBy = (content: CellContent): Cell[] =>
  content.filled ? cellsOf(content.filled) : [content];

/** Generated code gives only numbers, so any other value is tested by a formula that gives 1 or 0. */
function probe(cell: Cell, value: CellValue): Cell | { sheet: string; formula: string } {
  if (typeof value === 'number' || value === null) return cell;
  const at = formatCell(cell);
  const test = isErrorValue(value)
    ? `IF(ISERROR(${at}),ERROR.TYPE(${at})=${ERROR_CODES.get(value.error)})`
    : typeof value === 'string'
      ? `IF(ISTEXT(${at}),EXACT(${at},"${value.replaceAll('"', '""')}"))`
      : `IF(ISLOGICAL(${at}),${at}=${value})`;
  return { sheet: cell.sheet, formula: `1*${test}` };
}

/** Computes each formula from the saved values of the cells that it reads, so that one fault counts once. */
export class SavedWorkbook {
  readonly snapshot: Snapshot;
  private readonly book: Book;

  constructor(private readonly contents: Contents) {
    this.snapshot = contents.snapshot();
    this.book = new Book(this.snapshot, []);
  }

  saved({ sheet, row, column }: Cell): CellValue {
    return this.book.find(sheet, row, column)?.value ?? null;
  }

  /** Throws UncompilableError. */
  computeAlone(content: CellContent): Computed {
    const own = cellsFilledBy(content);
    const keys = new Set(own.map(cellKey));
    const others = this.precedentsOf(content).filter((cell) => !keys.has(cellKey(cell)));
    const alone = { ...this.snapshot, cells: [...others, { ...content, value: undefined }] };
    const general = compileModel(alone, { inputs: [], outputs: own }, { generateCode: false }).inspect(
      [],
    ).outputs;
    const spilled = new Set(others.flatMap((cell) => (cell.formula ? cellsFilledBy(cell) : [])).map(cellKey));
    const inputs = others.filter((cell) => typeof cell.value === 'number' && !spilled.has(cellKey(cell)));
    if (inputs.length === 0) return { general };
    const generated = own.map(() => 0);
    const outputs = own.map((cell, i) => probe(cell, general[i]));
    compileModel(alone, { inputs, outputs }).evaluate(
      inputs.map(({ value }) => value as number),
      generated,
    );
    return { general, generated };
  }

  private precedentsOf({ sheet, row, column }: Cell): CellContent[] {
    const vertex = this.book.find(sheet, row, column)!;
    // A data table computes the formulas behind it again.
    if (vertex.content?.formulaKind === 'data-table') return this.snapshot.cells;
    const read = this.book.areasRead(vertex);
    const { locators, calls } = vertex.formula!;
    const asValue = (cell: CellContent): CellContent => ({
      ...cell,
      formula: undefined,
      formulaKind: undefined,
    });
    // A1# needs the formula that spills, and so all that it reads.
    if (calls.some(({ name }) => name === 'ANCHORARRAY')) {
      return this.snapshot.cells.map((cell) => (cell.filled ? cell : asValue(cell)));
    }
    const reached = locators.flatMap((locator) => reachOf(locator, vertex, this.book).areas);
    const areas = [...read, ...reached].filter((area) => !isLinkedSheet(area.sheet));
    // SUBTOTAL and AGGREGATE know each other by their formulas.
    const isNested = ({ formula = '' }: CellContent): boolean =>
      /(SUBTOTAL|AGGREGATE)\(/i.test(formula) && calls.some(({ name }) => name in SUBTOTAL_FORMS);
    return [...new Set(areas.flatMap((area) => this.contents.cellsWithin(area)))].map((cell) =>
      isNested(cell) ? cell : asValue(cell),
    );
  }
}
