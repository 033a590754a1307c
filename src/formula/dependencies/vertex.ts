import { cellCount } from '../../workbook/address';
import type { Cell, CellContent, CellValue } from '../../workbook/cells';
import type { UncompilableError } from '../compiled-model';
import type { Grid } from '../values';
import type { Formula } from './formula';

/** Cells that depend on each other, in a workbook that has iterative calculation on. */
export interface Circle {
  /** Precedents first, with the feedback cells taken as given. */
  cells: Vertex[];
  /** The cells whose values are iterated. The others follow from these. */
  feedback: Vertex[];
  /** Their saved values, from which the iteration starts at every point. */
  start: number[];
}

/** A cell, an expression, or a block that stands for a run of cells in the dependency graph. */
export class Vertex implements Cell {
  /** The saved value, or the latest one computed. */
  value: CellValue | undefined = undefined;
  /** Present where there is a formula. */
  content: Pick<CellContent, 'formula' | 'formulaKind' | 'filled'> | undefined = undefined;
  formula: Formula | undefined = undefined;
  /** The array formula that fills this cell. */
  anchor: Vertex | undefined = undefined;
  /** An array formula's latest result. */
  spill: Grid | undefined = undefined;
  /** It was part of an array, and now has a formula for its own item alone. */
  isSplit = false;
  /** A data table tries other values in it. */
  isTableInput = false;
  precedents: Vertex[] = [];

  // What `DependenceAnalysis` finds out. Each holds of the vertex or of any precedent, however far.
  isSettled = true;
  readsInputs = false;
  /** A formula picks the cells to read only when it is computed. */
  isOpen = false;
  /** A formula cannot be read, so it may depend on anything. */
  readsUnreadable = false;
  /** A formula calls a function that may read more than its arguments, such as one in VBA. */
  callsUnknown = false;
  /** A formula calls TODAY or NOW. */
  readsClock = false;
  /** Formulas depend on each other. */
  readsCircle = false;
  /** The one that calls a volatile function. */
  volatileSource: Vertex | undefined = undefined;

  // What `Slice` makes of that.
  varies = false;
  circle: Circle | undefined = undefined;
  problem: UncompilableError | undefined = undefined;

  // What `Calculator` keeps for the current point.
  stamp = 0;
  isInProgress = false;
  failure: UncompilableError | undefined = undefined;

  /** Where generated code keeps the value, or -1. */
  slot = -1;
  slotIsBoolean = false;
  /** The value of a cell that refers to inputs but turns out the same for all numbers. */
  folded: CellValue | undefined = undefined;

  constructor(
    public role: 'cell' | 'input' | 'expression' | 'block',
    readonly sheet: string,
    readonly row: number,
    readonly column: number,
  ) {}

  get cell(): Cell {
    return { sheet: this.sheet, row: this.row, column: this.column };
  }
}

export function fillsOthers({ content, isSplit }: Vertex): boolean {
  return !isSplit && content?.filled !== undefined && cellCount(content.filled) > 1;
}

export function inSheetOrder(vertices: Iterable<Vertex>): Vertex[] {
  const bySheet = (a: Vertex, b: Vertex): number => Number(a.sheet > b.sheet) - Number(a.sheet < b.sheet);
  return [...vertices].sort((a, b) => bySheet(a, b) || a.row - b.row || a.column - b.column);
}
