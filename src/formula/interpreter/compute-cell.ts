import { height, width } from '../../workbook/address';
import { fillsOthers, type Vertex } from '../dependencies/vertex';
import { asGrid, CannotCompute, Grid } from '../values';
import { computeDataTable, isDataTable } from './compute-data-table';
import { fallsShort, PaddingScope } from './padding-scope';
import type { Ranges } from './ranges';
import { broadcastAt, firstItem, isGrid } from './results';
import { feedbackValue } from './solve-circle';
import { type Item, zeroIfBlank } from './term';
import { FormulaScope } from './formula-scope';

/** A formula's result: a Grid where it fills several cells. A formula never gives a blank, but 0. */
export function computeFormula(vertex: Vertex, ranges: Ranges): Item | Grid<Item> {
  if (isDataTable(vertex)) return computeDataTable(vertex, ranges, computeCell);
  if (!vertex.circle?.feedback.includes(vertex)) return computeOwnFormula(vertex, ranges);
  const value = feedbackValue(vertex, ranges, computeOwnFormula);
  return vertex.content!.filled && !vertex.isSplit ? new Grid(1, 1, [value]) : value;
}

function computeOwnFormula(vertex: Vertex, ranges: Ranges): Item | Grid<Item> {
  const { formulaKind = 'dynamic' } = vertex.content!;
  const filled = vertex.isSplit ? undefined : vertex.content!.filled;
  ranges.book.streams?.rewind(vertex);
  const scope = new FormulaScope(ranges, vertex, formulaKind === 'legacy' ? 'intersect' : 'arrays');
  const result = scope.items(vertex.formula!.syntax!);
  if (formulaKind === 'dynamic' && vertex.role === 'cell' && isGrid(result)) {
    if (result.height > (filled ? height(filled) : 1) || result.width > (filled ? width(filled) : 1)) {
      throw new CannotCompute('spills into more cells than it did when the workbook was read');
    }
  }
  if (!filled) return zeroIfBlank(firstItem(result));
  if (formulaKind === 'array' && fillsOthers(vertex) && drawsSingleNumbers(vertex)) {
    // Excel does not document what such a formula draws where it gives an array.
    if (isGrid(result) && result.values.length > 1)
      throw new CannotCompute(
        'draws random numbers in an array formula over several cells: give each its own formula',
      );
    return Grid.build(height(filled), width(filled), (row, column) =>
      zeroIfBlank(firstItem(row + column === 0 ? result : scope.items(vertex.formula!.syntax!))),
    );
  }
  if (formulaKind === 'array') {
    const padded = fallsShort(result, filled)
      ? new PaddingScope(scope, filled).items(vertex.formula!.syntax!)
      : result;
    return Grid.build(height(filled), width(filled), (row, column) =>
      zeroIfBlank(broadcastAt(padded, row, column)),
    );
  }
  const grid = asGrid(result);
  return Grid.build(grid.height, grid.width, (row, column) => zeroIfBlank(grid.at(row, column)));
}

/** Over several cells, a Ctrl-Shift-Enter formula with such a call is computed anew for each. */
function drawsSingleNumbers({ formula }: Vertex): boolean {
  return formula!.calls.some(({ name }) => name === 'RAND' || name === 'RANDBETWEEN');
}

/** The value of a cell that an array formula fills. It is blank where the spill has shrunk. */
export function filledValue(vertex: Vertex, { source }: Ranges): Item {
  const anchor = vertex.anchor!;
  const spill = source.spill(anchor);
  const row = vertex.row - anchor.row;
  const column = vertex.column - anchor.column;
  return row < spill.height && column < spill.width ? spill.at(row, column) : null;
}

function computeCell(vertex: Vertex, ranges: Ranges): Item | Grid<Item> {
  return vertex.content ? computeFormula(vertex, ranges) : filledValue(vertex, ranges);
}

/** Computes a cell from a Source that gives no Terms, and puts the result into its vertex. */
export function updateVertex(vertex: Vertex, ranges: Ranges): void {
  const result = computeCell(vertex, ranges);
  if (isGrid(result)) vertex.spill = result as Grid;
  vertex.value = firstItem(result) as Vertex['value'];
}
