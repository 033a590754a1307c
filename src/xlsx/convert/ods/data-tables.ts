import { parseA1Range } from '@borgar/fx';
import type { Position } from '../../../workbook/cells';
import type { CellData, DataTable, SheetData } from '../book-data';

const CALL = /^MULTIPLE\.OPERATIONS\(([$A-Z\d,]+)\)$/;

function positionOf(address: string): Position {
  const range = parseA1Range(address);
  return { row: range?.top ?? NaN, column: range?.left ?? NaN };
}

/** The table that the cell would be the last of. Its arguments are a formula, and pairs of an input and a value. */
function tableEndingAt({ row, column, formula = '' }: CellData): DataTable | undefined {
  const [result, ...pairs] = CALL.exec(formula)?.[1].split(',').map(positionOf) ?? [];
  if (pairs.length !== 2 && pairs.length !== 4) return undefined;
  const pairWith = (isValue: (value: Position) => boolean): (Position | undefined)[] => {
    const index = pairs.findIndex((value, at) => at % 2 === 1 && isValue(value));
    return index < 0 ? [] : pairs.slice(index - 1, index + 1);
  };
  const [rowInput, above] = pairWith((value) => value.column === column && value.row < row);
  const [columnInput, beside] = pairWith((value) => value.row === row && value.column < column);
  const corner = { row: above?.row ?? result.row, column: beside?.column ?? result.column };
  const fits =
    [above, beside].filter(Boolean).length === pairs.length / 2 &&
    result.row === (beside ? corner.row : row) &&
    result.column === (above ? corner.column : column);
  const area = { top: corner.row + 1, left: corner.column + 1, bottom: row, right: column };
  return fits && area.top <= row && area.left <= column ? { area, rowInput, columnInput } : undefined;
}

/** LibreOffice has a MULTIPLE.OPERATIONS in each cell of a data table. Those laid out as Excel's become Excel's. */
export function gatherDataTables(sheet: SheetData): void {
  const groups = new Map<string, { table: DataTable; cells: CellData[] }>();
  for (const cell of sheet.cells) {
    const table = tableEndingAt(cell);
    if (!table) continue;
    const key = JSON.stringify([table.area.top, table.area.left, table.rowInput, table.columnInput]);
    const cells = groups.get(key)?.cells ?? [];
    cells.push(cell);
    groups.set(key, { table, cells });
  }
  for (const { table, cells } of groups.values()) {
    const { top, left, bottom, right } = table.area;
    if (
      cells.length !== (bottom - top + 1) * (right - left + 1) ||
      cells.some(({ column }) => column > right)
    )
      continue;
    sheet.dataTables.push(table);
    for (const cell of cells) delete cell.formula;
  }
}
