import type { Output } from '../../formula/compiled-model';
import { cellsOf, height, totalCells, width } from '../../workbook/address';
import type { Area, Cell } from '../../workbook/cells';
import { InputError } from '../../workbook/input-error';
import type { Side } from '../parse/parse-side';
import { counted, formatAreas, formatCount } from '../wording';

/** A typed number, a cell or an expression. */
export type Operand = number | Output;

/** Far above any real model; it catches a whole column picked by mistake. */
const MOST_CELLS_IN_A_FIELD = 100_000;

export function checkSize(areas: Area[], sheet: string): void {
  if (totalCells(areas) <= MOST_CELLS_IN_A_FIELD) return;
  throw new InputError(
    `${formatAreas(areas, sheet)} has ${counted(totalCells(areas), 'cell')}; the limit is ` +
      `${formatCount(MOST_CELLS_IN_A_FIELD)}. Select only the cells in use, not whole rows or columns.`,
  );
}

export function expand(areas: Area[], sheet: string): Cell[] {
  checkSize(areas, sheet);
  return areas.flatMap(cellsOf);
}

function isTransposed([a, ...moreA]: Area[], [b, ...moreB]: Area[]): boolean {
  return moreA.length + moreB.length === 0 && height(a) !== height(b) && height(a) === width(b);
}

export function operandsOf(side: Side, sheet: string): Operand[] {
  if (side.kind === 'cells') return expand(side.areas, sheet);
  return [side.kind === 'number' ? side.value : { formula: side.formula, sheet }];
}

/** One operand for each cell of `areas`: a single one serves all, and a row may stand for a column. */
export function matchTo(areas: Area[], side: Side, sheet: string): Operand[] {
  const count = totalCells(areas);
  const operands = operandsOf(side, sheet);
  if (side.kind !== 'cells' || operands.length === 1) return Array.from({ length: count }, () => operands[0]);
  if (operands.length !== count) {
    throw new InputError(
      `${formatAreas(side.areas, sheet)} has ${counted(operands.length, 'cell')}, but ` +
        `${formatAreas(areas, sheet)} has ${count}. Select ${counted(count, 'cell')}, or give one value for all.`,
    );
  }
  if (!isTransposed(areas, side.areas)) return operands;
  const [rows, columns] = [height(areas[0]), width(areas[0])];
  return operands.map((_, index) => operands[(index % columns) * rows + Math.floor(index / columns)]);
}

export function pairUp(left: Side, right: Side, sheet: string): [Operand, Operand][] {
  const [lefts, rights] = [operandsOf(left, sheet), operandsOf(right, sheet)];
  if (left.kind !== 'cells' || lefts.length === 1) return rights.map((operand) => [lefts[0], operand]);
  return matchTo(left.areas, right, sheet).map((operand, index) => [lefts[index], operand]);
}
