import { type Interval, magnitudeOf } from '../../../expression/enclosure';
import type { Graph, NodeId } from '../../../expression/graph';
import type { Row } from '../program/linear-program';
import type { Narrowing } from './program';

/** `sign` times a node. With a sign of 0, a bound above 0 shows that no point meets the rows. */
export interface Cost {
  id: NodeId;
  sign: number;
}

export interface SafeBound {
  /** The cost is at least this at each point that meets the rows. */
  value: number;
  /** By node: how much more it is for each unit of distance from the end that the sign points to. */
  reducedCosts: Float64Array;
}

const ROUNDING = 8 * Number.EPSILON;
/** A reduced cost below this share of its terms is rounding, which counts as 0 towards an end that is missing. */
const CANCELLED = 1e-12;
const MISSING_END = 1e12;
/** A column whose terms are below this share of the largest has only the solver's noise in it. */
const NOISE = 1e-7;
const MOST_REPAIRS = 3;

/**
 * For each node, the largest size that it is taken to reach. An end that a cell with no bound has put far out does not
 * count. Any other does, however large: the product of two cells in the millions really is beyond 1E12.
 */
export function nodeSizes({ nodes }: Graph, ranges: readonly Interval[]): number[] {
  const isOpen: boolean[] = [];
  return nodes.map(({ kind, operands }, id) => {
    const { low, high } = ranges[id];
    const magnitude = magnitudeOf(ranges[id]);
    isOpen[id] =
      magnitude === Infinity ||
      (magnitude >= MISSING_END && (kind === 'input' || operands.some((operand) => isOpen[operand])));
    if (!isOpen[id]) return magnitude;
    return Math.max(1, low, -high, ...[low, high].map(Math.abs).filter((end) => end < MISSING_END));
  });
}

/**
 * Neumaier and Shcherbina (2004): any multipliers of the rows give a bound, once what they leave of the cost is
 * taken at its worst over the ranges. So the solver's tolerances can weaken it, but never make it false.
 */
export function safeBound(
  rows: readonly Row[],
  duals: ArrayLike<number>,
  cost: Cost,
  ranges: readonly Interval[],
  sizes: readonly number[],
): SafeBound {
  const multipliers = rows.map(({ low, high }, i) =>
    Number.isFinite(duals[i] * (duals[i] > 0 ? low : high)) ? duals[i] : 0,
  );
  for (let repair = 0; ; repair++) {
    const reducedCosts = new Float64Array(ranges.length);
    const bulks = new Float64Array(ranges.length);
    reducedCosts[cost.id] = cost.sign;
    bulks[cost.id] = Math.abs(cost.sign);
    let [value, bulk] = [0, 0];
    rows.forEach(({ columns, factors, low, high }, i) => {
      const multiplier = multipliers[i];
      if (multiplier === 0) return;
      const term = multiplier * (multiplier > 0 ? low : high);
      value += term;
      bulk += Math.abs(term);
      for (let k = 0; k < columns.length; k++) {
        reducedCosts[columns[k]] -= multiplier * factors[k];
        bulks[columns[k]] += Math.abs(multiplier * factors[k]);
      }
    });
    const open = new Set<NodeId>();
    for (let id = 0; id < ranges.length; id++) {
      if (bulks[id] === 0) continue;
      const { low, high } = ranges[id];
      let end = reducedCosts[id] > 0 ? low : high;
      if (Math.abs(reducedCosts[id]) <= CANCELLED * bulks[id]) {
        // Its sign is in doubt, so either end may be the worse.
        value -= (Math.abs(reducedCosts[id]) + ROUNDING * bulks[id]) * sizes[id];
        reducedCosts[id] = end = 0;
      }
      if (!Number.isFinite(end)) open.add(id);
      value += reducedCosts[id] * end;
      bulk += bulks[id] * Math.abs(end);
    }
    if (open.size === 0)
      return { value: Number.isFinite(value - bulk) ? value - ROUNDING * bulk : -Infinity, reducedCosts };
    const noise = NOISE * bulks.reduce((most, each) => Math.max(most, each));
    if (repair === MOST_REPAIRS || [...open].some((id) => bulks[id] > noise))
      return { value: -Infinity, reducedCosts };
    rows.forEach(({ columns }, i) => columns.some((id) => open.has(id)) && (multipliers[i] = 0));
  }
}

/** What the reduced costs leave of each range to points whose cost is at most `limit`. */
export function reducedCostNarrowings(
  { value, reducedCosts }: SafeBound,
  limit: number,
  ranges: readonly Interval[],
): Narrowing[] {
  const narrowings: Narrowing[] = [];
  if (!Number.isFinite(limit - value)) return narrowings;
  reducedCosts.forEach((reducedCost, id) => {
    if (reducedCost === 0) return;
    const { low, high } = ranges[id];
    const from = reducedCost > 0 ? low : high;
    // The reduced cost has lost digits to cancellation.
    const reach = (1.01 * (limit - value)) / Math.abs(reducedCost) + ROUNDING * Math.abs(from);
    if (!(reach < 0.95 * (high - low))) return;
    narrowings.push(reducedCost > 0 ? { id, low, high: low + reach } : { id, low: high - reach, high });
  });
  return narrowings;
}
