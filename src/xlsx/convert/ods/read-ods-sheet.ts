import type { Element } from '@borgar/simple-xml';
import { formatCell } from '../../../workbook/address';
import { COLUMN_COUNT, ROW_COUNT, type Position, type Rectangle } from '../../../workbook/cells';
import { damaged, tooLarge } from '../../file-errors';
import { findElements, parseElement } from '../../package/xml';
import { emptySheet, type CellData, type SheetData } from '../book-data';
import type { Budget } from '../budget';
import { translateOrStandIn } from '../untranslated';
import { gatherDataTables } from './data-tables';
import { needsArrayFormula } from './ods-functions';
import type { OdsReferences } from './ods-references';
import type { OdsStyles } from './ods-styles';
import { readOdsValue } from './ods-value';
import { translateFormula } from './open-formula';

export interface OdsContext {
  styles: OdsStyles;
  references: OdsReferences;
  /** The date whose serial number is 0. */
  dayZero: string;
  budget: Budget;
}

export const CONTENT = 'content.xml';
/** More hidden rows in one run are the unused rest of the sheet. */
const MOST_EMPTY_HIDDEN_ROWS = 10_000;

/** One at a time, since a tree of a large sheet would take many times its size. */
export function* elementsIn(xml: string, name: string): Generator<Element> {
  // Otherwise the parser drops a space between two runs of a text.
  for (const { start, end } of findElements(xml, name, CONTENT))
    yield parseElement(`<root xml:space="preserve">${xml.slice(start, end)}</root>`, CONTENT).children[0];
}

const countOf = (element: Element, name: string): number =>
  Math.max(1, Math.floor(Number(element.getAttribute(`table:number-${name}`))) || 1);

const isHidden = (element: Element): boolean =>
  (element.getAttribute('table:visibility') ?? 'visible') !== 'visible';

/** The area that an array or a merged cell spans. */
function spanOf(cell: Element, { row, column }: Position, kind: 'matrix-' | ''): Rectangle {
  const [rows, columns] = [countOf(cell, `${kind}rows-spanned`), countOf(cell, `${kind}columns-spanned`)];
  const [bottom, right] = [Math.min(row + rows, ROW_COUNT) - 1, Math.min(column + columns, COLUMN_COUNT) - 1];
  return { top: row, left: column, bottom, right };
}

class OdsSheetReader {
  private readonly columnStyles: string[] = [];

  constructor(
    readonly sheet: SheetData,
    private readonly context: OdsContext,
  ) {}

  readColumn(column: Element): void {
    const first = this.columnStyles.length;
    const count = Math.min(countOf(column, 'columns-repeated'), COLUMN_COUNT - first);
    if (count === 0) return;
    const width = this.context.styles.columnWidth(column.getAttribute('table:style-name'));
    this.sheet.columns.push({ first, last: first + count - 1, width, isHidden: isHidden(column) });
    this.columnStyles.push(
      ...Array<string>(count).fill(column.getAttribute('table:default-cell-style-name') ?? ''),
    );
  }

  private contentOf(element: Element, at: Position): Pick<CellData, 'value' | 'formula'> | undefined {
    const cell = { ...at, sheet: this.sheet.name };
    const [value, saved] = [
      readOdsValue(element, this.context.dayZero),
      element.getAttribute('table:formula'),
    ];
    if (Number.isNaN(value)) throw damaged(`the value of ${formatCell(cell)} cannot be read`);
    if (!saved) return value === undefined ? undefined : { value };
    // That is how LibreOffice saves a plain TRUE or FALSE.
    if (/^of:=(TRUE|FALSE)\(\)$/.test(saved)) return { value: saved.includes('TRUE') };
    const home = { sheet: cell.sheet, isSpelledOut: false };
    const formula = translateOrStandIn(() => translateFormula(saved, this.context.references, home));
    if (!element.hasAttribute('table:number-matrix-rows-spanned')) return { value, formula };
    this.sheet.arrays.push({ area: spanOf(element, at, 'matrix-'), formula });
    return { value };
  }

  /** Returns whether it holds anything. */
  private readCell(element: Element, at: Position, rows: number, columns: number): boolean {
    const span = spanOf(element, at, '');
    if (span.bottom > span.top || span.right > span.left) this.sheet.merged.push(span);
    const content = this.contentOf(element, at);
    if (!content) return false;
    if (at.row + rows > ROW_COUNT || at.column + columns > COLUMN_COUNT)
      throw tooLarge(`the sheet "${this.sheet.name}" has more rows or columns than Excel allows`);
    const { budget, styles } = this.context;
    budget.spendCells(rows * columns);
    budget.spendCharacters(typeof content.value === 'string' ? content.value.length : 0);
    budget.spendCharacters(rows * columns * (content.formula?.length ?? 0));
    for (let column = at.column; column < at.column + columns; column++) {
      const format = styles.numberFormat(
        element.getAttribute('table:style-name') ?? this.columnStyles[column],
      );
      for (let row = at.row; row < at.row + rows; row++)
        this.sheet.cells.push({ row, column, format, ...content });
    }
    return true;
  }

  /** Returns how many rows it stands for. */
  readRow(element: Element, row: number): number {
    const rows = countOf(element, 'rows-repeated');
    let [column, isEmpty] = [0, true];
    for (const cell of element.children.filter(({ localName }) => localName.endsWith('table-cell'))) {
      const columns = countOf(cell, 'columns-repeated');
      if (this.readCell(cell, { row, column }, rows, columns)) isEmpty = false;
      column += columns;
    }
    if (element.getAttribute('table:visibility') === 'filter') this.sheet.isFiltered = true;
    if (isHidden(element) && (!isEmpty || rows <= MOST_EMPTY_HIDDEN_ROWS)) {
      if (isEmpty) this.context.budget.spendCells(rows);
      for (let each = row; each < Math.min(row + rows, ROW_COUNT); each++) this.sheet.hiddenRows.push(each);
    }
    return rows;
  }
}

function enterAsArrays({ cells, arrays }: SheetData): void {
  for (const { row, column, formula } of cells) {
    if (formula && needsArrayFormula(formula))
      arrays.push({ area: { top: row, left: column, bottom: row, right: column }, formula });
  }
}

/** `xml` is the content of a `<table:table>`. */
export function readOdsSheet(
  xml: string,
  name: string,
  isSheetHidden: boolean,
  context: OdsContext,
): SheetData {
  const reader = new OdsSheetReader(emptySheet(name, isSheetHidden), context);
  for (const column of elementsIn(xml, 'table-column')) reader.readColumn(column);
  let row = 0;
  for (const element of elementsIn(xml, 'table-row')) row += reader.readRow(element, row);
  gatherDataTables(reader.sheet);
  enterAsArrays(reader.sheet);
  return reader.sheet;
}
