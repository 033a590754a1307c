import { Flattener, termsOf } from './flatten';
import type { Graph, NodeId, OperatorName } from './graph';
import { productOperands } from './operands';
import { OPERATORS } from './operators/table';

/** A node that is `outer(Σ weights[i] * residuals[i]²)`, up to rounding, wherever it is a number. */
export interface SumOfSquares {
  residuals: NodeId[];
  /** All above 0. */
  weights: number[];
  /** 1 where the node rises with the sum, and -1 where it falls. */
  direction: number;
  /** Strictly monotone where it is finite, as a root, a mean or R squared is. */
  outer: (sum: number) => number;
}

const INCREASING = new Set<OperatorName>(['sqrt', 'ln', 'log10', 'log1p', 'exp', 'expm1']);
const MOST_OUTER_FUNCTIONS = 8;

/** Reads a node as a sum of squares, however that is spelled. The residuals may be any nodes. */
export function findSumOfSquares(graph: Graph, id: NodeId, depth = 0): SumOfSquares | undefined {
  const { constant, terms } = new Flattener(graph).flatten(id);
  const [first] = terms;
  if (!first || ![constant, ...terms.values()].every(Number.isFinite)) return undefined;
  const inner = terms.size === 1 && depth < MOST_OUTER_FUNCTIONS && withinMonotone(graph, first[0], depth);
  if (inner) return composed(inner, Math.sign(first[1]), (value) => constant + first[1] * value);

  const squares = new Map<NodeId, number>();
  let direction = 0;
  for (const [term, factor] of terms) {
    const square = asSquare(graph, term);
    if (!square) return undefined;
    const weight = factor * square.factor;
    direction ||= Math.sign(weight);
    if (!(direction * weight > 0 && Number.isFinite(weight))) return undefined;
    squares.set(square.id, (squares.get(square.id) ?? 0) + direction * weight);
  }
  return {
    residuals: [...squares.keys()],
    weights: [...squares.values()],
    direction,
    outer: (sum) => constant + direction * sum,
  };
}

function composed(inner: SumOfSquares, direction: number, outer: (value: number) => number): SumOfSquares {
  return { ...inner, direction: direction * inner.direction, outer: (sum) => outer(inner.outer(sum)) };
}

/** For a node that is a monotone function of one operand. */
function withinMonotone(graph: Graph, id: NodeId, depth: number): SumOfSquares | undefined {
  const node = graph.nodes[id];
  if (node.kind !== 'operator') return undefined;
  const { name, operands } = node;
  const { value } = OPERATORS[name];
  const within = (index: number): SumOfSquares | undefined =>
    findSumOfSquares(graph, operands[index], depth + 1);
  if (INCREASING.has(name)) {
    const inner = within(0);
    return inner && composed(inner, 1, value);
  }
  // The rest are monotone only in an operand that is never negative.
  const [a, b] = operands.map((operand) => {
    const each = graph.nodes[operand];
    return each.kind === 'constant' ? each.value : NaN;
  });
  const isReciprocal = name === 'divide' && Math.abs(a) > 0;
  const isPower = name === 'square' || name === 'abs' || (name === 'power' && Math.abs(b) > 0);
  const inner = isReciprocal ? within(1) : isPower ? within(0) : undefined;
  if (!inner || !(inner.direction > 0 && inner.outer(0) >= 0))
    return name === 'abs'
      ? { residuals: [operands[0]], weights: [1], direction: 1, outer: Math.sqrt }
      : undefined;
  if (isReciprocal) return composed(inner, -Math.sign(a), (divisor) => a / divisor);
  return composed(inner, b < 0 ? -1 : 1, (base) => value(base, b));
}

interface Multiple {
  id: NodeId;
  factor: number;
}

/** A node as `factor` times the square of another. */
function asSquare(graph: Graph, id: NodeId): Multiple | undefined {
  const factors = productOperands(graph.nodes[id]);
  if (!factors) return undefined;
  const [a, b] = factors.map((operand) => asMultiple(graph, operand));
  if (a.id !== b.id) return undefined;
  const root = graph.nodes[a.id];
  const isAbsolute = root.kind === 'operator' && root.name === 'abs';
  return { id: isAbsolute ? root.operands[0] : a.id, factor: a.factor * b.factor };
}

function asMultiple(graph: Graph, id: NodeId): Multiple {
  for (let factor = 1; ;) {
    const terms = termsOf(graph.nodes[id], graph);
    if (terms?.operands.length !== 1) return { id, factor };
    [id, factor] = [terms.operands[0], factor * terms.weights[0]];
  }
}
