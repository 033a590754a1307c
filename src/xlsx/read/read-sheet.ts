import type { Element } from '@borgar/simple-xml';
import { areaOf, formatCell } from '../../workbook/address';
import type { Area, CellContent, SheetOutline, Table } from '../../workbook/cells';
import { classifyHiddenRows } from '../../workbook/hidden-rows';
import { damaged } from '../file-errors';
import type { Package } from '../package/package';
import { readRelationships } from '../package/relationships';
import { cellsIn, parseFrame, referencedArea, rowsOf, splitSheet } from '../package/sheet-xml';
import { child, children, decodeText, flag, parseElement } from '../package/xml';
import { activeFilter, isSheetFiltered } from './read-filters';
import { readValue, type ValueContext } from './read-value';
import { formulaCopier } from './shared-formula';

/** Cells whose formula is saved once, in the master. */
interface SharedFormula {
  master?: CellContent;
  copies: CellContent[];
}

export interface Sheet {
  path: string;
  outline: SheetOutline;
  /** Row by row. */
  cells: CellContent[];
  tables: Table[];
  merged: Area[];
  sharedFormulas: SharedFormula[];
}

export interface SheetContext extends ValueContext {
  recalculatesOnLoad: boolean;
}

function dataTableFormula(formula: Element): string {
  const inputs = ['r1', 'r2'].map((name) => formula.getAttribute(name) ?? '');
  const isByRow = flag(formula, 'dt2D') || flag(formula, 'dtr');
  return `TABLE(${(isByRow ? inputs : inputs.reverse()).join(',')})`;
}

function readFormula(element: Element, cell: CellContent, shared: Map<string, SharedFormula>): void {
  const formula = child(element, 'f');
  if (!formula) return;
  const type = formula.getAttribute('t');
  const text =
    type === 'dataTable' ? dataTableFormula(formula) : decodeText(formula.textContent).replace(/^=/, '');
  if (text === '' && type !== 'shared') return;
  cell.formula = text;
  cell.formulaKind = 'legacy';
  if (type === 'shared') {
    const id = formula.getAttribute('si') ?? '';
    const group = shared.get(id) ?? { copies: [] };
    shared.set(id, group);
    if (text !== '' && !group.master) group.master = cell;
    else group.copies.push(cell);
  } else if (type === 'array' || type === 'dataTable') {
    // The only cell metadata that Excel writes is the mark of a dynamic array.
    const arrayKind = Number(element.getAttribute('cm')) > 0 ? 'dynamic' : 'array';
    cell.formulaKind = type === 'array' ? arrayKind : 'data-table';
    cell.filled = referencedArea(formula, cell.sheet) ?? areaOf(cell);
  }
}

function expand({ master, copies }: SharedFormula): void {
  if (!master?.formula) throw damaged(`the formula of ${formatCell(copies[0])} is missing`);
  const copy = formulaCopier(master.formula);
  for (const cell of copies) cell.formula ||= copy(cell.row - master.row, cell.column - master.column);
}

/** Scripts that cannot calculate save 0 or an empty text for every formula. Gives the formulas if all are so. */
export function placeholdersAmong<Saved extends Pick<CellContent, 'value' | 'formula'>>(
  cells: Saved[],
): Saved[] {
  const formulas = cells.filter(({ formula }) => formula !== undefined);
  return formulas.every(({ value }) => !value) ? formulas : [];
}

function readTables(parts: Package, path: string, sheet: string): (Table & { isFiltered: boolean })[] {
  return readRelationships(parts, path)
    .filter(({ kind }) => kind === 'table')
    .map((part) => {
      const table = parts.readXml(part.path);
      const area = referencedArea(table, sheet);
      if (!area) throw damaged(`${part.path} has no range`);
      return {
        name: decodeText(table.getAttribute('displayName') ?? table.getAttribute('name') ?? ''),
        area,
        columns: children(child(table, 'tableColumns'), 'tableColumn').map((column) =>
          decodeText(column.getAttribute('name') ?? ''),
        ),
        hasHeaderRow: flag(table, 'headerRowCount', true),
        hasTotalsRow: flag(table, 'totalsRowCount'),
        isFiltered: activeFilter(table, sheet) !== undefined,
      };
    });
}

function outlineOf(name: string, cells: CellContent[]): SheetOutline {
  const outline = { name, rowCount: 0, columnCount: 0 };
  for (const { row, column, filled } of cells) {
    outline.rowCount = Math.max(outline.rowCount, (filled?.bottom ?? row) + 1);
    outline.columnCount = Math.max(outline.columnCount, (filled?.right ?? column) + 1);
  }
  return outline;
}

export function readSheet(parts: Package, path: string, sheet: string, context: SheetContext): Sheet {
  const sheetXml = splitSheet(parts, path);
  const cells: CellContent[] = [];
  const shared = new Map<string, SharedFormula>();
  const hidden: number[] = [];
  for (const { row, xml } of rowsOf(sheetXml)) {
    const rowElement = parseElement(xml, path);
    if (flag(rowElement, 'hidden')) hidden.push(row);
    for (const [column, element] of cellsIn(rowElement, path)) {
      const cell: CellContent = { sheet, row, column };
      const value = readValue(element, cell, context);
      if (value !== undefined) cell.value = value;
      readFormula(element, cell, shared);
      if (value !== undefined || cell.formula !== undefined) cells.push(cell);
    }
  }
  cells.sort((a, b) => a.row - b.row || a.column - b.column);
  shared.forEach(expand);
  if (context.recalculatesOnLoad) for (const cell of placeholdersAmong(cells)) delete cell.value;
  const frame = parseFrame(sheetXml);
  const merges = children(child(frame, 'mergeCells'), 'mergeCell');
  const tables = readTables(parts, path, sheet);
  const outline = outlineOf(sheet, cells);
  if (hidden.length > 0)
    outline.hiddenRows = classifyHiddenRows(hidden, isSheetFiltered(frame, sheet), tables);
  return {
    path,
    outline,
    cells,
    tables: tables.map(({ isFiltered, ...table }) => table),
    merged: merges.flatMap((merge) => referencedArea(merge, sheet) ?? []),
    sharedFormulas: [...shared.values()],
  };
}
