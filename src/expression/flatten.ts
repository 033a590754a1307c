import type { Graph, Node, NodeId } from './graph';

/** A constant plus multiples of nodes that are no sums themselves. No factor is 0. */
export interface FlatSum {
  constant: number;
  terms: Map<NodeId, number>;
}

const ROUNDING_NOISE = 4e-15;

/** `a + b`, but 0 where only rounding noise is left, as of 0.1 + 0.2 - 0.3. */
export function addOrCancel(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) < Math.abs(a) * ROUNDING_NOISE ? 0 : sum;
}

/** Adds to an entry, and keeps no entry that is 0. */
export function accumulate<Key>(sums: Map<Key, number>, key: Key, amount: number): void {
  const sum = addOrCancel(sums.get(key) ?? 0, amount);
  if (sum === 0) sums.delete(key);
  else sums.set(key, sum);
}

export function constantSum(constant: number): FlatSum {
  return { constant, terms: new Map() };
}

export function termSum(term: NodeId, factor = 1): FlatSum {
  return { constant: 0, terms: new Map([[term, factor]]) };
}

/** `sum += factor * other`, in place. */
export function addMultiple(sum: FlatSum, factor: number, other: FlatSum): FlatSum {
  sum.constant = addOrCancel(sum.constant, factor * other.constant);
  for (const [term, weight] of other.terms) accumulate(sum.terms, term, factor * weight);
  return sum;
}

export function multipleOf(factor: number, sum: FlatSum): FlatSum {
  return addMultiple(constantSum(0), factor, sum);
}

/** The factor that turns the terms of `b` into those of `a`, up to rounding. The constants do not count. */
export function proportionOf(a: FlatSum, b: FlatSum): number | undefined {
  if (a.terms.size !== b.terms.size || b.terms.size === 0) return undefined;
  const [[first, weight]] = b.terms;
  const factor = (a.terms.get(first) ?? 0) / weight;
  return Number.isFinite(factor) && addMultiple(multipleOf(1, a), -factor, b).terms.size === 0
    ? factor
    : undefined;
}

export interface WeightedTerms {
  operands: readonly NodeId[];
  weights: readonly number[];
}

/** The terms of a sum, or of a quotient with a constant divisor. */
export function termsOf(node: Node, { nodes }: Graph): WeightedTerms | undefined {
  if (node.kind === 'sum') return node;
  const divisor = node.kind === 'operator' && node.name === 'divide' ? nodes[node.operands[1]] : undefined;
  if (divisor?.kind !== 'constant' || !Number.isFinite(1 / divisor.value)) return undefined;
  return { operands: [node.operands[0]], weights: [1 / divisor.value] };
}

/** A sum with this many terms within it for each input is worth writing out, if that makes it short. */
const MOST_TERMS_FOR_AN_INPUT = 8;

/**
 * Writes nested sums out, up to rounding. A term that cancels is dropped, and with it any error that it would pass on.
 */
export class Flattener {
  /** Terms handled so far. */
  work = 0;
  /** Without these, each cell along a chain would walk the whole chain. */
  private readonly shortcuts = new Map<NodeId, FlatSum>();

  /** For each term of the sum at hand, the sizes of its parts since they last cancelled. */
  private readonly bulks: Float64Array;

  constructor(private readonly graph: Graph) {
    this.bulks = new Float64Array(graph.nodes.length);
  }

  /** Prepares for flattening many nodes, of those that `isLinear` in the inputs, with no more than `mostWork`. */
  takeShortcuts(isLinear: (id: NodeId) => boolean, mostWork: number): void {
    const { nodes, inputCount } = this.graph;
    const termCounts = new Float64Array(nodes.length);
    for (let id = inputCount; id < nodes.length && this.work < mostWork; id++) {
      if (!isLinear(id)) continue;
      for (const operand of nodes[id].operands) termCounts[id] += termCounts[operand] + 1;
      if (termCounts[id] <= MOST_TERMS_FOR_AN_INPUT * inputCount) continue;
      this.shortcuts.set(id, this.flatten(id));
      termCounts[id] = this.shortcuts.get(id)!.terms.size;
    }
  }

  /** Hands weights down from the outermost sum, so that each inner one is visited once. */
  flatten(outermost: NodeId): FlatSum {
    const { graph, shortcuts, bulks } = this;
    const sumAt = (id: NodeId): WeightedTerms | undefined =>
      shortcuts.has(id) ? undefined : termsOf(graph.nodes[id], graph);
    const sums = new Set(sumAt(outermost) ? [outermost] : []);
    for (const id of sums) for (const operand of sumAt(id)!.operands) if (sumAt(operand)) sums.add(operand);

    const flat = constantSum(0);
    const weightOfSum = new Map<NodeId, number>();
    const add = (id: NodeId, weight: number): void => {
      const node = graph.nodes[id];
      const shortcut = shortcuts.get(id);
      this.work++;
      if (node.kind === 'constant') flat.constant = addOrCancel(flat.constant, weight * node.value);
      else if (sums.has(id)) accumulate(weightOfSum, id, weight);
      else if (!shortcut) {
        bulks[id] = (flat.terms.has(id) ? bulks[id] : 0) + Math.abs(weight);
        accumulate(flat.terms, id, weight);
      } else {
        flat.constant = addOrCancel(flat.constant, weight * shortcut.constant);
        for (const [term, factor] of shortcut.terms) add(term, weight * factor);
      }
    };
    add(outermost, 1);
    for (const id of [...sums].sort((a, b) => b - a)) {
      const { operands, weights } = sumAt(id)!;
      const weight = weightOfSum.get(id) ?? 0;
      operands.forEach((operand, i) => add(operand, weight * weights[i]));
    }
    // Many small parts, as of an average, leave more noise than the last of them explains.
    for (const [id, factor] of flat.terms)
      if (2 * Math.abs(factor) < ROUNDING_NOISE * bulks[id]) flat.terms.delete(id);
    return flat;
  }
}
