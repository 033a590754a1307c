import type { Interval } from '../../../expression/enclosure';
import { leastTerm, type LinearProgram, negated, type Sum } from './linear-program';

const ROUNDS = 10;
/** An integer's bound this near a whole number allows it. */
export const WHOLE = 1e-5;

/** Narrows the box by `sum <= limit`, rounding outward. Returns whether anything moved much. */
function narrow(program: LinearProgram, box: Interval[], { columns, factors }: Sum, limit: number): boolean {
  const least = columns.map((j, k) => leastTerm(factors[k], box[j]));
  const finite = least.filter(Number.isFinite);
  const endless = least.length - finite.length;
  if (limit === Infinity || endless > 1) return false;
  const room = finite.reduce((left, term) => left - term, limit);
  const rounding =
    4 * Number.EPSILON * least.length * finite.reduce((bulk, term) => bulk + Math.abs(term), Math.abs(limit));
  let hasMoved = false;
  columns.forEach((j, k) => {
    const isEndless = !Number.isFinite(least[k]);
    if (factors[k] === 0 || endless > Number(isEndless)) return;
    const reach = (room + rounding + (isEndless ? 0 : least[k])) / Math.abs(factors[k]);
    const end = program.columns[j].integer ? Math.floor(reach + WHOLE) : reach;
    const { low, high } = box[j];
    const next = factors[k] > 0 ? { low, high: Math.min(high, end) } : { low: Math.max(low, -end), high };
    // Rows that contradict each other are left for the solver to find.
    if (next.low > next.high) return;
    box[j] = next;
    hasMoved ||= next.low - low > 1e-3 * Math.abs(next.low) || high - next.high > 1e-3 * Math.abs(next.high);
  });
  return hasMoved;
}

/** A box that holds every point of the program, by propagating the columns' bounds through the rows. */
export function impliedBounds(program: LinearProgram): Interval[] {
  const box = program.columns.map(({ low, high }) => ({ low, high }));
  for (let round = 0, hasMoved = true; hasMoved && round < ROUNDS; round++) {
    hasMoved = false;
    for (const row of program.rows) {
      if (narrow(program, box, row, row.high)) hasMoved = true;
      if (narrow(program, box, negated(row), -row.low)) hasMoved = true;
    }
  }
  return box;
}
