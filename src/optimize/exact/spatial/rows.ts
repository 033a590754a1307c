import type { NodeId } from '../../../expression/graph';
import type { Row } from '../program/linear-program';
import { OUTWARD, type Ranges } from './program';

/** A row over nodes, which holds all over a region and so in each part of it. */
export interface RelaxationRow extends Row {
  /** The node whose definition it relaxes. */
  owner: NodeId;
  /** The same for the row's counterpart in another region, so that a basis can be handed on. */
  key: number;
}

const MOST_ROWS_OF_A_NODE = 2 ** 16;
/** HiGHS cannot work with more, and a relaxation stays valid without any of its rows. */
const LARGEST = { factor: 1e13, limit: 1e18 };

/** Gathers rows for a region. It takes fixed nodes out of them, and leaves out those that the ranges imply. */
export class RowList {
  readonly rows: RelaxationRow[] = [];
  private owner = 0;
  private nextKey = 0;

  constructor(readonly ranges: Ranges) {}

  /** Keys count up from `firstKey`. */
  beginNode(owner: NodeId, firstKey = owner * MOST_ROWS_OF_A_NODE): void {
    this.owner = owner;
    this.nextKey = firstKey;
  }

  /** `side` times the sum is at least `side` times the limit. */
  addSide(side: number, ids: readonly NodeId[], weights: readonly number[], limit: number): void {
    this.add(ids, weights, side > 0 ? limit : -Infinity, side > 0 ? Infinity : limit);
  }

  /** A row with a weight that is not finite says nothing. */
  add(ids: readonly NodeId[], weights: readonly number[], from: number, to: number): void {
    const key = this.nextKey++;
    const columns: NodeId[] = [];
    const factors: number[] = [];
    let [fixed, bulk, least, most] = [0, 0, 0, 0];
    for (let i = 0; i < ids.length; i++) {
      const [{ low, high }, weight] = [this.ranges[ids[i]], weights[i]];
      if (weight === 0) continue;
      if (low === high) {
        fixed += weight * low;
        bulk += Math.abs(weight * low);
        continue;
      }
      if (low > high || !(Math.abs(weight) < LARGEST.factor)) return;
      least += weight * (weight > 0 ? low : high);
      most += weight * (weight > 0 ? high : low);
      const earlier = columns.indexOf(ids[i]);
      if (earlier >= 0) factors[earlier] += weight;
      else {
        columns.push(ids[i]);
        factors.push(weight);
      }
    }
    let low = from - fixed - OUTWARD * (bulk + Math.abs(from));
    let high = to - fixed + OUTWARD * (bulk + Math.abs(to));
    if (!(low > least && Math.abs(low) < LARGEST.limit)) low = -Infinity;
    if (!(high < most && Math.abs(high) < LARGEST.limit)) high = Infinity;
    if (columns.length > 0 && (low > -Infinity || high < Infinity))
      this.rows.push({ columns, factors, low, high, owner: this.owner, key });
  }
}
