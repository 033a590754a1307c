/**
 * In `x <= M * flag`, HiGHS takes a flag within its tolerance of 0 for 0. So an x below M times that tolerance can
 * slip through unpaid, or be ruled out unseen. Hence M is cut to what x can reach, and one that stays large is not trusted.
 */
import type { Interval } from '../../../expression/enclosure';
import { leastTerm, type LinearProgram, negated, type Row, sizesOf, type Sum } from './linear-program';
import { columnUnitsOf } from './scaling';

/** Up to this ratio between an integer's factor and the others of its row, the usual tolerance hides nothing. */
const ORDINARY_RATIO = 1e4;
/** The share of a column's unit that may be hidden. */
const HARMLESS = 1e-2;

/** A row with factors of integers that dwarf its other terms. */
export interface BigM {
  row: number;
  /** Where they stand in the row. */
  places: number[];
  /** The least that one unit of another column adds to the row. */
  least: number;
  /** The largest factor over `least`, and its column. */
  ratio: number;
  column: number;
}

/** The worst comes first. */
export function findBigMs(program: LinearProgram): BigM[] {
  const { columns, rows } = program;
  const units = columnUnitsOf(program);
  const found = rows.flatMap(({ columns: own, factors }, row): BigM[] => {
    const free = [...own.keys()].filter((k) => columns[own[k]].low < columns[own[k]].high);
    const isWhole = (k: number): boolean => columns[own[k]].integer;
    // An integer moves by whole units, so it takes more to hide one.
    const { low: least } = sizesOf(free.map((k) => factors[k] * (isWhole(k) ? 10 : units[own[k]])));
    const places = free.filter((k) => isWhole(k) && Math.abs(factors[k]) > ORDINARY_RATIO * least);
    if (places.length === 0) return [];
    const worst = places.reduce((a, b) => (Math.abs(factors[b]) > Math.abs(factors[a]) ? b : a));
    return [{ row, places, least, ratio: Math.abs(factors[worst]) / least, column: own[worst] }];
  });
  return found.sort((a, b) => b.ratio - a.ratio);
}

/** The tolerance at which the ratio hides nothing, whatever the answer. */
export function safeTolerance(ratio: number): number {
  return HARMLESS / ratio;
}

/** A row with one limit as `sum <= high`. Undefined for an equality, whose factors cannot be cut. */
function upperFormOf(row: Row): Row | undefined {
  if (row.low === -Infinity) return row;
  return row.high === Infinity ? { ...negated(row), low: -Infinity, high: -row.low } : undefined;
}

/** The row's other terms, in its upper form. */
export function restOf({ rows }: LinearProgram, { row, places }: BigM): Sum | undefined {
  const upper = upperFormOf(rows[row]);
  const big = new Set(places);
  const isRest = (_: number, k: number): boolean => !big.has(k);
  return upper && { columns: upper.columns.filter(isRest), factors: upper.factors.filter(isRest) };
}

/** The most that a sum reaches in a box, rounded up. */
export function mostOf({ columns, factors }: Sum, box: Interval[]): number {
  const terms = columns.map((j, k) => -leastTerm(-factors[k], box[j]));
  return terms.reduce((most, term) => most + term + 1e-12 * Math.abs(term), 0);
}

/**
 * The row with its big factors cut to what the other terms need, given the most that those reach (coefficient
 * tightening: Savelsbergh 1994). It lets in no new point, and keeps every one whose other terms stay within `most`.
 * With `largest`, factors are cut to that at most, and points may be lost.
 */
export function tightenedRow(program: LinearProgram, bigM: BigM, most: number, largest = Infinity): Row {
  const row = upperFormOf(program.rows[bigM.row]);
  if (!row) return program.rows[bigM.row];
  const { columns, factors } = row;
  // Each integer's bound at which it leaves the other terms least room.
  const ends = bigM.places.map((k) => program.columns[columns[k]][factors[k] > 0 ? 'high' : 'low']);
  if (!ends.every(Number.isFinite)) return row;
  const room = bigM.places.reduce((left, k, place) => left - factors[k] * ends[place], row.high);
  const needed = Math.max(bigM.least, Math.min(largest, (most - room) * (1 + 1e-9)));
  const cut = [...factors];
  for (const k of bigM.places) cut[k] = Math.sign(factors[k]) * Math.min(Math.abs(factors[k]), needed);
  // From `room`, so that no digit is lost beside M.
  const high = bigM.places.reduce((limit, k, place) => limit + cut[k] * ends[place], room);
  return { columns, factors: cut, low: -Infinity, high };
}
