import type { Interval } from '../../../../expression/enclosure';
import { impliedBounds } from '../../program/implied-bounds';
import { type LinearProgram, sizeOf } from '../../program/linear-program';

/** While the binary column has the value `off`, another column stays in a narrow range. */
export interface Switch {
  binary: number;
  off: 0 | 1;
  range: Interval;
}

/** Nothing is probed where the sizes of all the programs to try would add up to more. */
const LARGEST_TOTAL_SIZE = 1e6;
/** A binary is a switch where it leaves a column less than this share of its range. */
const NARROW = 0.1;

/** For each column the binary that narrows it most, found by fixing each in turn. */
export function findSwitches(program: LinearProgram): Map<number, Switch> {
  const box = impliedBounds(program);
  const columns = program.columns.map((column, j) => ({ ...column, ...box[j] }));
  const binaries = [...columns.keys()].filter(
    (j) => columns[j].integer && box[j].low === 0 && box[j].high === 1,
  );
  const switches = new Map<number, Switch>();
  const widthOf = ({ low, high }: Interval): number => high - low;
  if (2 * binaries.length * sizeOf(program) > LARGEST_TOTAL_SIZE) return switches;
  for (const binary of binaries) {
    for (const off of [0, 1] as const) {
      const fixed = columns.map((column, j) => (j === binary ? { ...column, low: off, high: off } : column));
      impliedBounds({ columns: fixed, rows: program.rows }).forEach((range, j) => {
        const known = switches.get(j);
        if (!columns[j].integer && widthOf(range) < (known ? widthOf(known.range) : NARROW * widthOf(box[j])))
          switches.set(j, { binary, off, range });
      });
    }
  }
  return switches;
}
