import { ALWAYS_FAILS, type Enclosure, isEmpty, UNKNOWN } from '../../../expression/enclosure';
import type { NodeId, SumNode } from '../../../expression/graph';
import { encloseNode } from '../../../expression/intervals';
import { neededBy } from '../../../expression/subgraph';
import type { Work } from '../../work';
import { type Narrower, narrowOperands } from './narrow-operands';
import { type FactorableProgram, type Narrowing, OUTWARD, type Ranges, sensitiveOperands } from './program';

const MOST_ROUNDS = { root: 30, region: 6 };
/** A bound must gain this share of its range to be worth passing on to the operands. */
const LEAST_GAIN = 0.005;
const WHOLE_SLACK = 1e-9;
const OPERATIONS_PER = { node: 10, visit: 300, operand: 30 };

function gains(from: number, to: number, width: number): boolean {
  if (from === to) return false;
  const scale = width < Infinity ? width : Math.min(Math.abs(from), Math.abs(to));
  return Math.abs(to - from) > LEAST_GAIN * scale || Math.sign(from) !== Math.sign(to);
}

/** Interval propagation: forward from operands to their users, and backward from what is asked of a node. */
export class Propagator implements Narrower {
  ranges: Enclosure[] = [];
  private readonly users: NodeId[][];
  /** Nodes that decide a jump, whose enclosures must be of the computed value and no wider. */
  private readonly isSensitive: Uint8Array;
  private readonly awaitsForward: Uint8Array;
  private readonly awaitsBackward: Uint8Array;
  private isInfeasible = false;

  constructor(
    private readonly program: FactorableProgram,
    readonly work: Work,
  ) {
    const { nodes } = program.graph;
    this.users = nodes.map(() => []);
    nodes.forEach(({ operands }, id) => operands.forEach((operand) => this.users[operand].push(id)));
    this.isSensitive = neededBy(program.graph, nodes.flatMap(sensitiveOperands));
    this.awaitsForward = new Uint8Array(nodes.length);
    this.awaitsBackward = new Uint8Array(nodes.length);
  }

  /** Undefined where no point is feasible. */
  root(): Ranges | undefined {
    const { graph, variables, limits } = this.program;
    this.begin(graph.nodes.map(() => UNKNOWN));
    this.awaitsForward.fill(1, graph.inputCount);
    variables.forEach(({ low, high, integer }, id) => this.intersect(id, low, high, false, integer));
    graph.outputs.forEach((id, i) => this.intersect(id, limits[i].low, limits[i].high, false, false));
    return this.settle(MOST_ROUNDS.root);
  }

  /** Undefined where no feasible point is left. */
  tighten(ranges: Ranges, narrowings: readonly Narrowing[]): Ranges | undefined {
    this.begin(ranges.slice());
    for (const { id, low, high } of narrowings) if (this.intersect(id, low, high, true, false)) this.wake(id);
    return this.settle(MOST_ROUNDS.region);
  }

  narrow(id: NodeId, low: number, high: number): void {
    const old = this.ranges[id];
    const width = old.isWhole ? 0 : old.high - old.low;
    if ((low > old.low && gains(old.low, low, width)) || (high < old.high && gains(old.high, high, width)))
      this.intersect(id, low, high, true, false);
  }

  require(id: NodeId): void {
    if (this.ranges[id].mayFail) this.intersect(id, -Infinity, Infinity, false, false);
  }

  private begin(ranges: Enclosure[]): void {
    this.ranges = ranges;
    this.isInfeasible = false;
    this.awaitsForward.fill(0);
    this.awaitsBackward.fill(0);
  }

  private settle(rounds: number): Ranges | undefined {
    const { awaitsBackward, ranges } = this;
    const { nodes, inputCount } = this.program.graph;
    this.passForward();
    for (
      let round = 0;
      round < rounds && !this.isInfeasible && awaitsBackward.includes(1, inputCount);
      round++
    ) {
      for (let id = nodes.length - 1; id >= inputCount && !this.isInfeasible; id--) {
        if (!awaitsBackward[id]) continue;
        this.charge(id);
        // Where the node may be an error, its operands may be anything.
        if (!ranges[id].mayFail) narrowOperands(nodes[id], id, this);
        awaitsBackward[id] = 0;
      }
      this.passForward();
    }
    return this.isInfeasible ? undefined : ranges;
  }

  private passForward(): void {
    const { nodes, inputCount } = this.program.graph;
    this.work.operations += OPERATIONS_PER.node * nodes.length;
    for (let id = inputCount; id < nodes.length && !this.isInfeasible; id++) {
      if (!this.awaitsForward[id]) continue;
      this.awaitsForward[id] = 0;
      this.charge(id);
      const node = nodes[id];
      const { low, high, mayFail, isWhole } =
        node.kind === 'sum' && !this.isSensitive[id] ? this.encloseSum(node) : encloseNode(node, this.ranges);
      this.intersect(id, low, high, mayFail, isWhole);
    }
  }

  /** In whatever order the terms are added. */
  private encloseSum({ operands, weights }: SumNode): Enclosure {
    const sum = { low: 0, high: 0, mayFail: false, isWhole: true };
    for (let i = 0; i < operands.length; i++) {
      const [range, weight] = [this.ranges[operands[i]], weights[i]];
      if (isEmpty(range)) return ALWAYS_FAILS;
      sum.mayFail ||= range.mayFail;
      if (weight === 0) continue;
      const least = weight * (weight > 0 ? range.low : range.high);
      const most = weight * (weight > 0 ? range.high : range.low);
      sum.low += least - OUTWARD * Math.abs(least);
      sum.high += most + OUTWARD * Math.abs(most);
      sum.isWhole &&= range.isWhole && Number.isInteger(weight);
    }
    return sum;
  }

  /** True where the range has changed. An end that is NaN says nothing. */
  private intersect(id: NodeId, from: number, to: number, mayFail: boolean, isWhole: boolean): boolean {
    const old = this.ranges[id];
    const range = {
      low: from > old.low ? from : old.low,
      high: to < old.high ? to : old.high,
      mayFail: mayFail && old.mayFail,
      isWhole: isWhole || old.isWhole,
    };
    if (range.isWhole) {
      range.low = Math.ceil(range.low - WHOLE_SLACK) + 0;
      range.high = Math.floor(range.high + WHOLE_SLACK) + 0;
    }
    const choices = id < this.program.variables.length ? this.program.variables[id].choices : undefined;
    if (choices) {
      range.low = choices.find((choice) => choice >= range.low) ?? Infinity;
      range.high = choices.filter((choice) => choice <= range.high).at(-1) ?? -Infinity;
    }
    const isVoid = isEmpty(range) || range.low === Infinity || range.high === -Infinity;
    if (isVoid && !range.mayFail) this.isInfeasible = true;
    if (range.low === old.low && range.high === old.high && range.mayFail === old.mayFail) return false;
    this.ranges[id] = isVoid ? ALWAYS_FAILS : range;
    for (const user of this.users[id]) this.awaitsForward[user] = 1;
    const width = old.high - old.low;
    if (
      range.mayFail !== old.mayFail ||
      gains(old.low, range.low, width) ||
      gains(old.high, range.high, width)
    )
      this.wake(id);
    return true;
  }

  private wake(id: NodeId): void {
    this.awaitsBackward[id] = 1;
    for (const user of this.users[id]) this.awaitsBackward[user] = 1;
  }

  private charge(id: NodeId): void {
    const { operands } = this.program.graph.nodes[id];
    this.work.operations += OPERATIONS_PER.visit + OPERATIONS_PER.operand * operands.length;
  }
}
