/** Backward propagation: what a node's range says of its operands. */
import { type Enclosure, includes, type Interval, isEmpty, isPoint } from '../../../expression/enclosure';
import type { LookupNode, Node, NodeId, OperatorNode, StepNode, SumNode } from '../../../expression/graph';
import { strictOperandCount } from '../../../expression/operands';
import { OPERATORS } from '../../../expression/operators/table';
import { entryOf, pieceOf } from '../../../expression/tables';
import type { Work } from '../../work';
import { leastTerm } from '../program/linear-program';
import { OUTWARD } from './program';
import { shave } from './shave';

export interface Narrower {
  ranges: Enclosure[];
  work: Work;
  /** Where the node is a number, it is within these ends. */
  narrow(id: NodeId, low: number, high: number): void;
  /** The node is no error. */
  require(id: NodeId): void;
}

/** For a node that is no error. */
export function narrowOperands(node: Node, id: NodeId, to: Narrower): void {
  const result = to.ranges[id];
  const [first, second, third] = node.operands;
  if (node.kind === 'operator' && OPERATORS[node.name].catchesErrors) return narrowCaught(node, result, to);
  const strictCount = strictOperandCount(node);
  for (let i = 0; i < strictCount; i++) {
    to.require(node.operands[i]);
    if (isEmpty(to.ranges[node.operands[i]])) return;
  }
  if (node.kind === 'sum') return narrowTerms(node, result, to);
  if (node.kind === 'step') return narrowStep(node, id, to);
  if (node.kind === 'operator' && narrowsDirectly(node, result, to)) return;
  for (let i = 0; i < strictCount; i++) {
    const { low, high } = shave(node, node.operands[i], result, to.ranges, to.work);
    to.narrow(node.operands[i], low, high);
  }
  if (node.kind === 'select' && isPoint(to.ranges[first]))
    equate(to.ranges[first].low === 0 ? third : second, result, to);
  const entry = node.kind === 'lookup' ? chosenEntry(node, to.ranges) : undefined;
  if (entry !== undefined) equate(entry, result, to);
}

/** The entry that a lookup is sure to take, if it is one that varies. */
export function chosenEntry(
  { operands, table }: LookupNode,
  ranges: readonly Interval[],
): NodeId | undefined {
  const [row, column] = [ranges[operands[0]], ranges[operands[1]]];
  if (!isPoint(row) || !isPoint(column)) return undefined;
  const index = table.operandAt?.[entryOf(table, row.low, column.low)] ?? -1;
  return index < 0 ? undefined : operands[index];
}

function equate(id: NodeId, { low, high }: Interval, to: Narrower): void {
  to.require(id);
  to.narrow(id, low, high);
}

function narrowOutward(id: NodeId, { low, high }: Interval, to: Narrower): void {
  if (low > high) to.narrow(id, Infinity, -Infinity);
  else to.narrow(id, low - OUTWARD * Math.abs(low), high + OUTWARD * Math.abs(high));
}

function narrowCaught(
  { name, operands: [value, otherwise] }: OperatorNode,
  result: Interval,
  to: Narrower,
): void {
  if (name === 'ifError') {
    to.narrow(value, result.low, result.high);
    if (isEmpty(to.ranges[value])) equate(otherwise, result, to);
  } else if (result.high < 1) to.require(value);
  else if (result.low > 0) to.narrow(value, Infinity, -Infinity);
}

function narrowTerms({ operands, weights }: SumNode, result: Interval, to: Narrower): void {
  // Each side asks that the terms, times the sign, add up to no more than a limit.
  for (let sign = 1; sign >= -1; sign -= 2) {
    const limit = sign > 0 ? result.high : -result.low;
    if (limit === Infinity) continue;
    let [room, bulk, openCount, open] = [limit, Math.abs(limit), 0, -1];
    for (let i = 0; i < operands.length; i++) {
      const least = leastTerm(sign * weights[i], to.ranges[operands[i]]);
      if (Number.isFinite(least)) {
        room -= least;
        bulk += Math.abs(least);
      } else {
        openCount++;
        open = i;
      }
    }
    if (openCount > 1) continue;
    for (let i = 0; i < operands.length; i++) {
      const weight = sign * weights[i];
      if (weight === 0 || (openCount > 0 && i !== open)) continue;
      const own = i === open ? 0 : leastTerm(weight, to.ranges[operands[i]]);
      const end = (room + own + OUTWARD * bulk) / weight;
      if (weight > 0) to.narrow(operands[i], -Infinity, end);
      else to.narrow(operands[i], end, Infinity);
    }
  }
}

function narrowStep({ operands: [key], table }: StepNode, id: NodeId, to: Narrower): void {
  const { thresholds, values } = table;
  const keys = { low: Infinity, high: -Infinity };
  const taken = { low: Infinity, high: -Infinity };
  const last = pieceOf(table, to.ranges[key].high);
  for (let piece = pieceOf(table, to.ranges[key].low); piece <= last; piece++) {
    if (!includes(to.ranges[id], values[piece])) continue;
    keys.low = Math.min(keys.low, thresholds[(piece - 1) >> 1] ?? -Infinity);
    keys.high = thresholds[piece >> 1] ?? Infinity;
    taken.low = Math.min(taken.low, values[piece]);
    taken.high = Math.max(taken.high, values[piece]);
  }
  to.narrow(key, keys.low, keys.high);
  to.narrow(id, taken.low, taken.high);
}

function narrowFactor(factor: NodeId, other: Enclosure, product: Enclosure, to: Narrower): void {
  if (isEmpty(other) || isEmpty(product) || (includes(other, 0) && includes(product, 0))) return;
  narrowOutward(factor, OPERATORS.divide.enclose([product, other]), to);
}

/** For the operators that are common, or that have many operands. False for the others. */
function narrowsDirectly({ name, operands }: OperatorNode, result: Enclosure, to: Narrower): boolean {
  const { ranges } = to;
  const [a, b] = operands;
  if (name === 'multiply') {
    narrowFactor(a, ranges[b], result, to);
    narrowFactor(b, ranges[a], result, to);
  } else if (name === 'divide') {
    narrowOutward(a, OPERATORS.multiply.enclose([result, ranges[b]]), to);
    narrowFactor(b, result, ranges[a], to);
  } else if (name === 'square' || name === 'abs') {
    const sizeAt = (end: number): number => (name === 'abs' ? end : Math.sqrt(Math.max(0, end)));
    const [least, most] = [sizeAt(result.low), sizeAt(result.high)];
    const gap = least * (1 - OUTWARD);
    narrowOutward(
      a,
      { low: ranges[a].low > -gap ? least : -most, high: ranges[a].high < gap ? -least : most },
      to,
    );
  } else if (name === 'max' || name === 'min') {
    const able = operands.filter((id) => ranges[id].high >= result.low && ranges[id].low <= result.high);
    if (able.length === 1) to.narrow(able[0], result.low, result.high);
    for (const id of operands)
      to.narrow(id, name === 'min' ? result.low : -Infinity, name === 'max' ? result.high : Infinity);
  } else return name === 'smallest';
  return true;
}
