import { type Area, type Cell, type CellContent, COLUMN_COUNT, type Position, ROW_COUNT } from './cells';

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** Such as `B5`. */
export function addressOf({ row, column }: Position): string {
  return `${columnLetters(column)}${row + 1}`;
}

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_.]*$/u;
const LOOKS_LIKE_A_REFERENCE = /^([a-z]{1,3}\d+|r\d*|c\d*|r\d*c\d*|true|false)$/i;

export function quoteSheet(sheet: string): string {
  if (PLAIN_NAME.test(sheet) && !LOOKS_LIKE_A_REFERENCE.test(sheet)) return sheet;
  return `'${sheet.replaceAll("'", "''")}'`;
}

/** `Model!B5:B9`, or `B5:B9` when the area is on `homeSheet`. */
export function formatArea(area: Area, homeSheet?: string): string {
  const prefix = area.sheet === homeSheet ? '' : `${quoteSheet(area.sheet)}!`;
  const first = addressOf(firstCell(area));
  if (cellCount(area) === 1) return prefix + first;
  return `${prefix}${first}:${addressOf({ row: area.bottom, column: area.right })}`;
}

export function formatCell(cell: Cell, homeSheet?: string): string {
  return formatArea(areaOf(cell), homeSheet);
}

/** `Model!$B$5:$B$9`, as names and charts hold it. */
export function absoluteAddress(area: Area): string {
  const corner = (row: number, column: number): string => `$${columnLetters(column)}$${row + 1}`;
  const last = cellCount(area) === 1 ? '' : `:${corner(area.bottom, area.right)}`;
  return `${quoteSheet(area.sheet)}!${corner(area.top, area.left)}${last}`;
}

export function areaOf({ sheet, row, column }: Cell): Area {
  return { sheet, top: row, left: column, bottom: row, right: column };
}

/** An edge that is missing, as in `A:A` or `3:4`, is the sheet's own. */
export function areaWithEdges(
  sheet: string,
  { top, left, bottom, right }: Partial<Record<Exclude<keyof Area, 'sheet'>, number | null>>,
): Area {
  return {
    sheet,
    top: top ?? 0,
    left: left ?? 0,
    bottom: bottom ?? ROW_COUNT - 1,
    right: right ?? COLUMN_COUNT - 1,
  };
}

export function firstCell({ sheet, top, left }: Area): Cell {
  return { sheet, row: top, column: left };
}

export function height(area: Area): number {
  return area.bottom - area.top + 1;
}

export function width(area: Area): number {
  return area.right - area.left + 1;
}

export function cellCount(area: Area): number {
  return height(area) * width(area);
}

export function totalCells(areas: Area[]): number {
  return areas.reduce((sum, area) => sum + cellCount(area), 0);
}

/** Row by row. */
export function cellsOf(area: Area): Cell[] {
  const cells: Cell[] = [];
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++) {
      cells.push({ sheet: area.sheet, row, column });
    }
  }
  return cells;
}

export function contains(area: Area, { sheet, row, column }: Cell): boolean {
  return (
    sheet === area.sheet &&
    row >= area.top &&
    row <= area.bottom &&
    column >= area.left &&
    column <= area.right
  );
}

export function intersect(a: Area, b: Area): Area | undefined {
  const top = Math.max(a.top, b.top);
  const left = Math.max(a.left, b.left);
  const bottom = Math.min(a.bottom, b.bottom);
  const right = Math.min(a.right, b.right);
  if (a.sheet !== b.sheet || top > bottom || left > right) return undefined;
  return { sheet: a.sheet, top, left, bottom, right };
}

/** Identifies a cell in a Map or Set. */
export function cellKey({ sheet, row, column }: Cell): string {
  return `${row},${column},${sheet}`;
}

/** The cells' values, by `cellKey`. */
export function valuesByKey(contents: readonly CellContent[]): Map<string, CellContent['value']> {
  return new Map(contents.map((content) => [cellKey(content), content.value]));
}
