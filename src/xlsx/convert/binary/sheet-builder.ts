import { addressOf } from '../../../workbook/address';
import type { Position, Rectangle } from '../../../workbook/cells';
import { FIRST_CUSTOM_FORMAT } from '../../write/add-styles';
import { emptySheet, type CellData, type SavedFormat, type SheetData } from '../book-data';
import type { Budget } from '../budget';
import { translateOrStandIn, UnreadableFormula } from '../untranslated';
import type { Tab } from './directory';
import { formulaText } from './formula-text';
import type { TokenFormat, Tokens } from './token-format';

/** What the sheets of a binary workbook draw on. */
export interface BookContext {
  tokenFormat: TokenFormat;
  texts: string[];
  /** By the number of a cell's style. */
  formats: SavedFormat[];
  budget: Budget;
}

const COLUMN_IS_HIDDEN = 0x01;

/** From the format numbers of the styles, and the codes that the file gives for some numbers. */
export function formatsOf(numbers: number[], codes: Map<number, string>): SavedFormat[] {
  return numbers.map((number) => codes.get(number) || (number < FIRST_CUSTOM_FORMAT ? number : 0));
}

/** Gathers a sheet from records. A formula that several cells share comes after the first of them. */
export class SheetBuilder {
  readonly sheet: SheetData;
  /** By the first cell. An array or a data table has no tokens here: its cells hold only values. */
  private readonly groups = new Map<string, Tokens | undefined>();
  private readonly members: { cell: CellData; first: Position }[] = [];

  constructor(
    { name, isHidden }: Tab,
    readonly context: BookContext,
  ) {
    this.sheet = emptySheet(name, isHidden);
  }

  get lastCell(): CellData {
    const cell = this.sheet.cells.at(-1);
    if (!cell) throw new RangeError('A record with no cell before it');
    return cell;
  }

  private translate(cell: Position, read: () => Tokens, isShared = false): string {
    const { name: sheet } = this.sheet;
    const { tokenFormat, budget } = this.context;
    const formula = translateOrStandIn(() => formulaText(read(), tokenFormat, { sheet, cell, isShared }));
    budget.spendCharacters(formula.length);
    return formula;
  }

  addCell({ row, column }: Position, style: number, value: CellData['value']): void {
    this.context.budget.spendCells(1);
    this.sheet.cells.push({ row, column, value, format: this.context.formats[style] });
  }

  /** This and the next two are about the last cell. */
  setFormula(tokens: Tokens): void {
    this.lastCell.formula = this.translate(this.lastCell, () => tokens);
  }

  joinGroup(first: Position): void {
    this.members.push({ cell: this.lastCell, first });
  }

  startSharedFormula(tokens: Tokens): void {
    this.groups.set(addressOf(this.members.at(-1)?.first ?? this.lastCell), tokens);
  }

  addArray(area: Rectangle, tokens: Tokens, isDynamic = false): void {
    const first = { row: area.top, column: area.left };
    this.groups.set(addressOf(first), undefined);
    this.sheet.arrays.push({ area, formula: this.translate(first, () => tokens), isDynamic });
  }

  /** Both formats have the same four flags. A table whose input cell was deleted keeps only its values. */
  addDataTable(area: Rectangle, [first, second]: Position[], flags: number): void {
    const [isByRow, hasTwo, lacksFirst, lacksSecond] = [1, 2, 4, 8].map((bit) => (flags & bit) > 0);
    this.groups.set(addressOf({ row: area.top, column: area.left }), undefined);
    if (lacksFirst || (hasTwo && lacksSecond)) return;
    if (hasTwo) this.sheet.dataTables.push({ area, rowInput: first, columnInput: second });
    else this.sheet.dataTables.push(isByRow ? { area, rowInput: first } : { area, columnInput: first });
  }

  /** `width` is in 256ths of a character. */
  addColumns(first: number, last: number, width: number, flags: number): void {
    this.sheet.columns.push({ first, last, width: width / 256, isHidden: (flags & COLUMN_IS_HIDDEN) > 0 });
  }

  finish(): SheetData {
    for (const { cell, first } of this.members) {
      const tokens = this.groups.get(addressOf(first));
      if (!tokens && this.groups.has(addressOf(first))) continue;
      const read = (): Tokens => {
        if (!tokens) throw new UnreadableFormula('is missing');
        return tokens;
      };
      cell.formula = this.translate(cell, read, true);
    }
    return this.sheet;
  }
}
