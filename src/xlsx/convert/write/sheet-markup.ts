import { addressOf } from '../../../workbook/address';
import { COLUMN_COUNT, ROW_COUNT, type CellValue, type Position } from '../../../workbook/cells';
import { typeAndText } from '../../write/cell-xml';
import type { CellData, ColumnData, DataTable, SavedFormat, SheetData } from '../book-data';
import type { Budget } from '../budget';
import { rangeOf } from '../spelling';
import { escapeText, list, tag, type Numbering } from './markup';

/** What the sheets of a workbook share. */
export interface SharedLists {
  texts: Numbering<string>;
  formats: Numbering<SavedFormat>;
  budget: Budget;
}

interface PlacedCell extends CellData {
  /** The `<f>` of an array or a data table that starts here. */
  block?: string;
  isDynamic?: boolean;
}

const USUAL_WIDTH = 9.14;

export function savedValue(value: CellValue | undefined): [type: string | undefined, markup: string] {
  if (value === undefined || value === null) return [undefined, ''];
  if (typeof value === 'string') return ['str', tag('v', { 'xml:space': 'preserve' }, escapeText(value))];
  const [type, text] = typeAndText(value);
  return [type, tag('v', {}, text)];
}

function cellMarkup(cell: PlacedCell, { texts, formats }: SharedLists): string {
  const { value, formula, block, format = 0 } = cell;
  const written = block ?? (formula === undefined ? '' : tag('f', {}, escapeText(formula)));
  const [t, saved] =
    typeof value === 'string' && written === ''
      ? ['s', tag('v', {}, String(texts.numberOf(value)))]
      : savedValue(value);
  const s = formats.numberOf(format) || undefined;
  return tag('c', { r: addressOf(cell), s, t, cm: cell.isDynamic }, written + saved);
}

function dataTableMarkup({ area, rowInput, columnInput }: DataTable): string {
  const [r1, r2] = [rowInput, columnInput].flatMap((input) => (input ? addressOf(input) : []));
  const kind = { dt2D: Number(r2 !== undefined), dtr: Number(rowInput !== undefined) };
  return tag('f', { t: 'dataTable', ref: rangeOf(area), ...kind, r1, r2 });
}

/** By row and then by column, in no order. */
export class CellGrid {
  private readonly rows = new Map<number, Map<number, PlacedCell>>();

  constructor(cells: CellData[]) {
    for (const cell of cells) this.set(cell);
  }

  row(row: number): Map<number, PlacedCell> {
    if (!(row >= 0 && row < ROW_COUNT)) throw new RangeError('A row outside the sheet');
    if (!this.rows.has(row)) this.rows.set(row, new Map());
    return this.rows.get(row)!;
  }

  set(cell: PlacedCell): void {
    if (!(cell.column >= 0 && cell.column < COLUMN_COUNT)) throw new RangeError('A column outside the sheet');
    this.row(cell.row).set(cell.column, cell);
  }

  amend(position: Position, change: Partial<PlacedCell>): void {
    this.set({ ...this.row(position.row).get(position.column), ...position, ...change });
  }

  inOrder(): [row: number, cells: PlacedCell[]][] {
    return [...this.rows]
      .sort(([a], [b]) => a - b)
      .map(([row, cells]) => [row, [...cells.values()].sort((a, b) => a.column - b.column)]);
  }
}

function gridOf({ cells, arrays, dataTables, hiddenRows }: SheetData): CellGrid {
  const grid = new CellGrid(cells);
  for (const { area, formula, isDynamic } of arrays) {
    const block = tag('f', { t: 'array', ref: rangeOf(area) }, escapeText(formula));
    grid.amend({ row: area.top, column: area.left }, { block, isDynamic });
  }
  for (const table of dataTables)
    grid.amend({ row: table.area.top, column: table.area.left }, { block: dataTableMarkup(table) });
  for (const row of hiddenRows) grid.row(row);
  return grid;
}

function columnMarkup({ first, last, width = USUAL_WIDTH, isHidden }: ColumnData): string {
  const max = Math.min(last + 1, COLUMN_COUNT);
  return tag('col', { min: first + 1, max, width, customWidth: true, hidden: isHidden });
}

/** The content of a `<worksheet>`. */
export function sheetMarkup(sheet: SheetData, lists: SharedLists): string {
  const hidden = new Set(sheet.hiddenRows);
  const rows = gridOf(sheet)
    .inOrder()
    .map(([row, cells]) => {
      const content = cells.map((cell) => cellMarkup(cell, lists)).join('');
      const markup = tag('row', { r: row + 1, hidden: hidden.has(row) }, content);
      lists.budget.spendCharacters(markup.length);
      return markup;
    });
  const merges = sheet.merged.map((area) => tag('mergeCell', { ref: rangeOf(area) }));
  return [
    sheet.isFiltered ? tag('sheetPr', { filterMode: true }) : '',
    list('cols', sheet.columns.filter(({ first }) => first < COLUMN_COUNT).map(columnMarkup)),
    tag('sheetData', {}, rows.join('')),
    list('mergeCells', merges),
  ].join('');
}
