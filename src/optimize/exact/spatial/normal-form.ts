import type { Enclosure } from '../../../expression/enclosure';
import {
  addMultiple,
  constantSum,
  type FlatSum,
  Flattener,
  multipleOf,
  proportionOf,
  termsOf,
  termSum,
} from '../../../expression/flatten';
import type { Graph, Node, NodeId } from '../../../expression/graph';
import { GraphBuilder } from '../../../expression/graph-builder';
import { neededBy } from '../../../expression/subgraph';
import { nodeOfSum, productOf } from './canonical-nodes';
import { sensitiveOperands } from './program';

/** Terms that may be handled, and the operations that each takes. */
const MOST_TERMS = 1e6;
export const OPERATIONS_PER_TERM = 300;

/**
 * Rewrites a graph so that it relaxes well: sums are flat, and factors stand outside products, which are then shared.
 * That changes values by rounding, so whatever decides a jump is copied as it is.
 */
export class NormalForm {
  readonly make: GraphBuilder;
  private readonly flattener: Flattener;
  /** By the old ids, in terms of the new nodes. */
  private readonly rewritten: FlatSum[] = [];
  private readonly copies: NodeId[] = [];

  private constructor(
    private readonly graph: Graph,
    private readonly known: readonly Enclosure[],
  ) {
    this.make = new GraphBuilder(graph.origins.slice(0, graph.inputCount));
    this.flattener = new Flattener(graph);
  }

  /** `known` encloses each node within the variables' bounds. Undefined where the graph is too large. */
  static of(graph: Graph, known: readonly Enclosure[]): NormalForm | undefined {
    const form = new NormalForm(graph, known);
    const isSensitive = neededBy(graph, graph.nodes.flatMap(sensitiveOperands));
    for (const [id, node] of graph.nodes.entries()) {
      form.add(id, node, isSensitive[id] === 1);
      if (form.termCount > MOST_TERMS) return undefined;
    }
    return form;
  }

  get termCount(): number {
    return this.flattener.work + this.make.size;
  }

  /** An old node as a sum of new ones. */
  sumOf(id: NodeId): FlatSum {
    const { constant, terms } = this.flattener.flatten(id);
    const sum = constantSum(constant);
    for (const [term, factor] of terms) addMultiple(sum, factor, this.rewritten[term]);
    return sum;
  }

  private add(id: NodeId, node: Node, isSensitive: boolean): void {
    const { make, copies, rewritten } = this;
    if (node.kind === 'input') {
      const { low, high } = this.known[id];
      copies[id] = low === high ? make.constant(low) : id;
      rewritten[id] = this.single(copies[id]);
      return;
    }
    if (isSensitive)
      copies[id] = make.copy(
        node,
        node.operands.map((operand) => copies[operand]),
      );
    if (node.kind === 'constant' || termsOf(node, this.graph)) return;
    rewritten[id] = isSensitive ? this.single(copies[id]) : this.rewrite(node);
  }

  private rewrite(node: Node): FlatSum {
    const { make, known } = this;
    const name = node.kind === 'operator' ? node.name : undefined;
    const [first, second] = node.operands;
    if (name === 'multiply') return this.product(this.sumOf(first), this.sumOf(second));
    if (name === 'square') return this.product(this.sumOf(first), this.sumOf(first));
    if (name === 'divide') return this.quotient(this.sumOf(first), this.sumOf(second));
    const copied = sensitiveOperands(node).length;
    const operands = node.operands.map((id, i) => {
      if (i >= copied) return nodeOfSum(make, this.sumOf(id));
      const losesFraction = node.kind === 'lookup' && !known[id].isWhole;
      return losesFraction ? make.apply('truncate', this.copies[id]) : this.copies[id];
    });
    const bothVary = operands.every((id) => make.constantOf(id) === undefined);
    if (name !== 'power' || !bothVary || known[first].low <= 0) return this.single(make.copy(node, operands));
    return this.single(make.apply('exp', productOf(make, make.apply('ln', operands[0]), operands[1])));
  }

  private product(a: FlatSum, b: FlatSum): FlatSum {
    if (a.terms.size === 0) return multipleOf(a.constant, b);
    if (b.terms.size === 0) return multipleOf(b.constant, a);
    const [[left, leftFactor], [right, rightFactor]] = [this.factored(a), this.factored(b)];
    return multipleOf(leftFactor * rightFactor, this.single(productOf(this.make, left, right)));
  }

  private quotient(dividend: FlatSum, divisor: FlatSum): FlatSum {
    const { make } = this;
    const [below, belowFactor] = this.factored(divisor);
    // As x/(x + 5) is 1 - 5/(x + 5), in which x stands once.
    const ratio = dividend.terms.size === 0 ? 0 : proportionOf(dividend, divisor);
    const [above, aboveFactor] =
      ratio === undefined
        ? this.factored(dividend)
        : [make.constant(1), dividend.constant - ratio * divisor.constant];
    const sum = multipleOf(aboveFactor / belowFactor, this.single(make.apply('divide', above, below)));
    sum.constant += ratio ?? 0;
    return sum;
  }

  /** A node and its factor. Sums that differ only in sign get the same node. */
  private factored(sum: FlatSum): [NodeId, number] {
    const [first] = [...sum.terms].sort(([a], [b]) => a - b);
    if (sum.terms.size === 1 && sum.constant === 0) return first;
    const sign = sum.terms.size > 0 && first[1] < 0 ? -1 : 1;
    return [nodeOfSum(this.make, multipleOf(sign, sum)), sign];
  }

  private single(id: NodeId): FlatSum {
    const value = this.make.constantOf(id);
    return value === undefined ? termSum(id) : constantSum(value);
  }
}
