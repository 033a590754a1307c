import { clamp } from '../../../geometry';
import { impliedBounds } from '../../program/implied-bounds';
import type { Values } from '../../program/linear-program';
import { type ConvexProgram, linearPartOf } from '../convex-program';

/** A range this narrow, as a share of its ends, is one number. */
const NARROW = 1e-9;

/** Columns that the linear rows then leave no room are fixed too, since an interior-point method needs room. */
export function subproblemAt(program: ConvexProgram, values: Values): ConvexProgram {
  const at = <Column>(column: Column, value: number): Column => ({ ...column, low: value, high: value });
  const rounded = program.columns.map((column, j) =>
    column.integer ? at(column, Math.round(values[j]) + 0) : column,
  );
  const box = impliedBounds(linearPartOf({ ...program, columns: rounded }));
  const columns = rounded.map((column, j) => {
    const { low, high } = box[j];
    if (!(high - low < NARROW * Math.max(1, Math.abs(low)))) return { ...column, implied: box[j] };
    const value = [column.low, column.high, 0].find((end) => end >= low && end <= high) ?? (low + high) / 2;
    return { ...at(column, clamp(value, column.low, column.high)), implied: box[j] };
  });
  const moves = (j: number): boolean => columns[j].low < columns[j].high;
  const rows = program.rows.filter(
    (row) =>
      row.columns.some(moves) || row.curves.some((k) => program.curves[k].argument.columns.some(moves)),
  );
  return { ...program, columns, rows };
}
