import { type Enclosure, type Interval, isEmpty, isPoint } from '../../../expression/enclosure';
import type { Node, NodeId } from '../../../expression/graph';
import { encloseNode } from '../../../expression/intervals';
import type { Work } from '../../work';
import { middleOf } from './program';

const MOST_BISECTIONS = 40;
/** Bisection ends when it could gain no more than this share of what is left. */
const PRECISION = 1e-3;
const OPERATIONS_PER_ENCLOSURE = 500;

/** A node's enclosure with one operand held to an interval. `ranges` is left as it was. */
export function encloseWith(
  node: Node,
  operand: NodeId,
  { low, high }: Interval,
  ranges: Enclosure[],
  work: Work,
): Enclosure {
  const whole = ranges[operand];
  ranges[operand] = { low, high, mayFail: false, isWhole: whole.isWhole };
  const value = encloseNode(node, ranges);
  ranges[operand] = whole;
  work.operations += OPERATIONS_PER_ENCLOSURE;
  return value;
}

/**
 * Cuts from each end of an operand's range a slice over which the node cannot be within `result`.
 * It rests on the forward enclosures alone, so it serves every operator, and needs no inverse.
 */
export function shave(
  node: Node,
  operand: NodeId,
  result: Interval,
  ranges: Enclosure[],
  work: Work,
): Interval {
  const range = ranges[operand];
  if (isPoint(range) || isEmpty(range)) return range;
  const misses = (low: number, high: number): boolean => {
    const value = encloseWith(node, operand, { low, high }, ranges, work);
    return isEmpty(value) || value.low > result.high || value.high < result.low;
  };
  const low = raisedEnd(range.low, range.high, range.isWhole, (end) => misses(range.low, end));
  return { low, high: 0 - raisedEnd(-range.high, -low, range.isWhole, (end) => misses(-end, range.high)) };
}

function raisedEnd(
  low: number,
  high: number,
  isWhole: boolean,
  missesUpTo: (end: number) => boolean,
): number {
  let missed = Math.max(low, -Number.MAX_VALUE);
  let kept = high;
  if (missed > high || !missesUpTo(missed)) return low;
  // Many domains begin at exactly 0.
  if (!isWhole && low < 0 && high >= 0 && missesUpTo(-Number.MIN_VALUE)) {
    if (!missesUpTo(0)) return 0;
    missed = 0;
  }
  for (let step = 0; step < MOST_BISECTIONS; step++) {
    const middle = isWhole ? Math.floor(middleOf(missed, kept)) : middleOf(missed, kept);
    if (!(middle > missed && middle < kept)) break;
    if (missesUpTo(middle)) missed = middle;
    else kept = middle;
    if (!isWhole && kept - missed < PRECISION * Math.min(high - kept, 1 + Math.abs(kept))) break;
  }
  if (missed < -1e100) return low;
  return isWhole ? missed + 1 : missed;
}
