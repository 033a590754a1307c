import type { Enclosure, Interval } from '../../../expression/enclosure';
import { type Graph, NO_EXTERNALS, type Node, type NodeId } from '../../../expression/graph';
import { computeNode } from '../../../expression/node-values';
import { OPERATORS } from '../../../expression/operators/table';
import type { Variable } from '../../problem';

/** A nonlinear program over a graph with neither calls nor opaque nodes. Its first output is to be least. */
export interface FactorableProgram {
  graph: Graph;
  /** One for each input. */
  variables: Variable[];
  /** One for each output: what a feasible point keeps it within, the tolerance included. */
  limits: Interval[];
}

/** For each node, what holds at those points of a region that are feasible and not yet ruled out. */
export type Ranges = readonly Enclosure[];

/** Keeps of a region the points at which the node is within the interval, or is an error. */
export interface Narrowing extends Interval {
  id: NodeId;
}

/** Derived bounds move outward by this share of the numbers behind them, which is far more than their rounding. */
export const OUTWARD = 1e-13;

export const objectiveOf = ({ graph }: FactorableProgram): NodeId => graph.outputs[0];

/** Whether the least change in an operand can change the node's value by a lot. */
export function jumps(node: Node): boolean {
  if (node.kind === 'operator') return OPERATORS[node.name].smoothness === 'jump';
  return node.kind === 'comparison' || node.kind === 'step' || node.kind === 'lookup';
}

export function isNonlinear({ kind }: Node): boolean {
  return kind !== 'input' && kind !== 'constant' && kind !== 'sum';
}

/** How far a node's value is from what its operands' values give. Not finite where they give an error. */
export function errorOf(node: Node, id: NodeId, values: Float64Array): number {
  return Math.abs(computeNode(node, (operand) => values[operand], NO_EXTERNALS) - values[id]);
}

/** The operands in which even rounding can tip a jump. */
export function sensitiveOperands(node: Node): readonly NodeId[] {
  if (node.kind === 'lookup') return node.operands.slice(0, 2);
  return jumps(node) ? node.operands : [];
}

/** Beyond this a range is split as if it had no end. */
const FARTHEST = 1e300;

/** The middle of an interval: by size where its ends differ by orders of magnitude. */
export function middleOf(low: number, high: number): number {
  const nearest = Math.max(1, low, -high);
  if (high - low < 1e6 * nearest) return low + (high - low) / 2;
  return Math.sinh((Math.asinh(Math.max(low, -FARTHEST)) + Math.asinh(Math.min(high, FARTHEST))) / 2);
}
