import type { Formulas } from '../graph';
import { type GeneratedCode, generateCode } from './generate-code';
import { RecentStates } from './recent-states';
import { isCall, type StatementUpdates, statementUpdates } from './statement-updates';

/** What it costs to find and call one statement, in the units of its size. In a whole run it shares a loop. */
const STATEMENT_COST = 70;
/** Of finding the nearest state, for each input, and of copying one slot. */
const INPUT_COST = 10;
const COPY_COST = 0.5;
/**
 * Each call gets a slot, and so does each operand of a node with more than this many,
 * so that a change beside it does not compute it again.
 */
const MOST_JOINED_TERMS = 6;
/** The weight of the latest point in the mean cost of a changed input. */
const LEARNING = 0.05;
/** Each whole run lowers that mean by this share, so that a search whose moves grow cheap is noticed. */
const FORGETTING = 0.0005;

/**
 * Computes a graph without opaque nodes at one point after another. Near a recent point it runs only the
 * statements whose operands changed, and otherwise all. It chooses by counts, and either way gives the same bits.
 */
export class IncrementalCode {
  private readonly code: GeneratedCode;
  private readonly statements: StatementUpdates;
  private readonly states: RecentStates;
  private readonly outputSlots: Int32Array;
  private readonly changedInputs: Int32Array;
  /** A bit for each slot. */
  private readonly stale: Int32Array;
  private readonly wholeCost: number;
  private costPerInput = 0;
  private spent = 0;
  /** A function has thrown, and left the slots half computed. */
  private wasInterrupted = false;

  constructor(formulas: Formulas) {
    const { inputCount, outputs, nodes } = formulas.graph;
    const terms = nodes.flatMap(({ operands }) => (operands.length > MOST_JOINED_TERMS ? operands : []));
    this.code = generateCode(formulas, [...terms, ...[...nodes.keys()].filter((id) => isCall(nodes[id]))]);
    this.states = new RecentStates(this.code.slots, inputCount);
    this.statements = statementUpdates(formulas, this.code);
    this.outputSlots = Int32Array.from(outputs, (id) => this.code.slotOf[id]);
    this.changedInputs = new Int32Array(inputCount);
    this.stale = new Int32Array((this.code.slots.length >> 5) + 1);
    this.wholeCost = this.statements.sizes.reduce((sum, size) => sum + size, 1);
  }

  /** What all points so far have cost, in whole runs. */
  get cost(): number {
    return (this.spent + COPY_COST * this.states.copied) / this.wholeCost;
  }

  /** Writes each output's value at a point of finite numbers. One that is not finite is an error. */
  compute(point: ArrayLike<number>, results: number[]): void {
    const { changedInputs, outputSlots, states } = this;
    const { slots } = this.code;
    if (this.wasInterrupted) states.forget();
    const isNear = states.loadNearest(point, this.wholeCost / this.costPerInput);
    let count = 0;
    for (let i = 0; i < changedInputs.length; i++) {
      if (slots[i] !== point[i]) changedInputs[count++] = i;
      slots[i] = point[i];
    }
    this.spent += INPUT_COST * changedInputs.length;
    this.wasInterrupted = true;
    if (!isNear || !this.propagate(count)) {
      this.stale.fill(0);
      this.code.run();
      this.costPerInput *= 1 - FORGETTING;
      this.spent += this.wholeCost;
    }
    this.wasInterrupted = false;
    for (let i = 0; i < outputSlots.length; i++) results[i] = slots[outputSlots[i]];
  }

  /** False where it gave up, since a whole run is cheaper than going on. */
  private propagate(count: number): boolean {
    const { stale, statements } = this;
    const { sizes } = statements;
    const limit = 2 * this.wholeCost;
    let cost = stale.length;
    for (let i = 0; i < count; i++) cost += this.markUsers(this.changedInputs[i]);
    for (let word = 0; word < stale.length && cost < limit; word++) {
      while (stale[word] !== 0) {
        const bit = stale[word] & -stale[word];
        const slot = (word << 5) + 31 - Math.clz32(bit);
        stale[word] ^= bit;
        cost += STATEMENT_COST + sizes[slot];
        if (statements.update(slot)) cost += this.markUsers(slot);
      }
    }
    if (count > 0) this.costPerInput += LEARNING * (cost / count - this.costPerInput);
    this.spent += cost;
    return cost < limit;
  }

  /** Returns its cost. */
  private markUsers(slot: number): number {
    const { stale } = this;
    const { users, userStarts } = this.statements;
    const end = userStarts[slot + 1];
    for (let i = userStarts[slot]; i < end; i++) stale[users[i] >> 5] |= 1 << users[i];
    return 4 * (end - userStarts[slot]);
  }
}
