import { type Area, type Cell, COLUMN_COUNT, ROW_COUNT } from '../../workbook/cells';
import type { Value } from '../values';

/** A row or column. A relative one counts from the formula's own cell, so copies share one tree. */
export interface Edge {
  index: number;
  isRelative: boolean;
}

export interface AreaSyntax {
  kind: 'area';
  sheet: string;
  top: Edge;
  left: Edge;
  bottom: Edge;
  right: Edge;
}

export type Operator = '+' | '-' | '*' | '/' | '^' | '&' | '=' | '<>' | '<' | '<=' | '>' | '>=';

/** `snaps` marks a formula's last addition or subtraction: see `addAndSnap`. */
export interface Link {
  operator: Operator;
  operand: Syntax;
  snaps?: boolean;
}

/** A function, or one of the reference operators `:`, ` ` and `,`. `@` is SINGLE and `#` is ANCHORARRAY. */
export interface CallSyntax {
  kind: 'call';
  name: string;
  args: Syntax[];
  /** The arguments written as `+A1:A3`, which makes an array of a range for a ToolPak function. */
  withPlus?: number[];
}

/** One object for all uses of a name that LET gives. A LAMBDA's parameter has no `value`. */
export interface Variable {
  kind: 'variable';
  value?: Syntax;
}

export interface LambdaSyntax {
  kind: 'lambda';
  parameters: Variable[];
  /** How many arguments a call must have, though they may be empty. */
  required: number;
  body: Syntax;
}

/** A defined name for a formula. Through a LAMBDA in it, its body may lead back to itself. */
export interface NameSyntax {
  kind: 'name';
  body: Syntax;
}

/** A formula with its sheets, defined names and tables looked up. */
export type Syntax =
  | AreaSyntax
  | CallSyntax
  | { kind: 'value'; value: Value }
  | { kind: 'empty' }
  /** Operators applied from left to right: flat, so that a sum of 2,000 terms is not 2,000 deep. */
  | { kind: 'chain'; first: Syntax; links: Link[] }
  | NameSyntax
  | LambdaSyntax
  /** A call of a LAMBDA. */
  | { kind: 'apply'; callee: Syntax; args: Syntax[] }
  | { kind: 'let'; variables: Required<Variable>[]; body: Syntax }
  | Variable
  /** Stands for something outside the workbook, which no input can change. */
  | { kind: 'foreign'; cause: string };

/** Relative references wrap around the sheet's edges, which defined names rely on. */
export function areaAt(syntax: AreaSyntax, { row, column }: Pick<Cell, 'row' | 'column'>): Area {
  const top = place(syntax.top, row, ROW_COUNT);
  const bottom = place(syntax.bottom, row, ROW_COUNT);
  const left = place(syntax.left, column, COLUMN_COUNT);
  const right = place(syntax.right, column, COLUMN_COUNT);
  return {
    sheet: syntax.sheet,
    top: Math.min(top, bottom),
    left: Math.min(left, right),
    bottom: Math.max(top, bottom),
    right: Math.max(left, right),
  };
}

/** As `$A$1:$B$2`. */
export function fixedArea({ sheet, top, left, bottom, right }: Area): AreaSyntax {
  const fixed = (index: number): Edge => ({ index, isRelative: false });
  return {
    kind: 'area',
    sheet,
    top: fixed(top),
    left: fixed(left),
    bottom: fixed(bottom),
    right: fixed(right),
  };
}

/** As the intersection operator, but #VALUE! outside the table. */
export const THIS_ROW = '#THIS ROW';

/** A call that no formula can spell: the item of an array at a row and a column, which count from 0. */
export const ARRAY_ITEM = '#ITEM';

function place({ index, isRelative }: Edge, origin: number, count: number): number {
  return isRelative ? (origin + index + count) % count : index;
}

/** The smallest area on the first one's sheet that holds them all. */
export function boundingArea(areas: readonly Area[]): Area {
  return areas.reduce((a, b) => ({
    sheet: a.sheet,
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  }));
}

/** Implicit intersection: the area's cell in the formula's own row or column. */
export function intersectWith(area: Area, at: Cell): Cell | undefined {
  const row = area.top === area.bottom ? area.top : at.row;
  const column = area.left === area.right ? area.left : at.column;
  const isInside = row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
  return isInside ? { sheet: area.sheet, row, column } : undefined;
}
