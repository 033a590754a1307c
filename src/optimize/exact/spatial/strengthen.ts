/** Constraints that every feasible point meets anyway, but which a relaxation would not know of. */
import { type Interval, magnitudeOf } from '../../../expression/enclosure';
import { accumulate, addMultiple, constantSum, type FlatSum, termSum } from '../../../expression/flatten';
import type { NodeId } from '../../../expression/graph';
import { GraphBuilder } from '../../../expression/graph-builder';
import { productOperands } from '../../../expression/operands';
import { subgraph } from '../../../expression/subgraph';
import { nodeOfSum, productOf } from './canonical-nodes';
import type { FactorableProgram, Ranges } from './program';
import { squaresIdentities } from './squares-identities';

const ZERO: Interval = { low: 0, high: 0 };
/** New products that expanding may add, and that multiplied constraints may add. */
const MOST_NEW = { expanding: 500, multiplying: 700 };
const LONGEST_MULTIPLIED = 30;

class Strengthener {
  readonly make: GraphBuilder;
  readonly added: { id: NodeId; limit: Interval }[] = [];
  /** Products of sums of inputs, multiplied out. */
  private readonly expansions = new Map<NodeId, FlatSum>();
  /** For each input, those that it has a product with. */
  private readonly partners: Set<NodeId>[];

  constructor(
    private readonly program: FactorableProgram,
    private readonly ranges: Ranges,
  ) {
    const { nodes, inputCount } = program.graph;
    this.make = GraphBuilder.extending(program.graph);
    this.partners = program.variables.map(() => new Set());
    for (const node of nodes) {
      const factors = productOperands(node);
      if (factors?.every((id) => id < inputCount)) this.pair(...factors);
    }
  }

  /** Ties each product of sums to the products of their terms, which it then shares with others. */
  expandProducts(): void {
    const { nodes, inputCount } = this.program.graph;
    const end = this.make.nodes.length + MOST_NEW.expanding;
    nodes.forEach((node, id) => {
      if (
        node.kind !== 'operator' ||
        node.name !== 'multiply' ||
        node.operands.every((of) => of < inputCount)
      )
        return;
      const [a, b] = node.operands.map((operand) => this.linearOf(operand));
      if (!a || !b || this.make.nodes.length + a.terms.size * b.terms.size > end) return;
      const expansion = this.times(a, b);
      this.expansions.set(id, expansion);
      this.add(addMultiple(termSum(id, -1), 1, expansion), ZERO);
    });
  }

  /** Ties each quadratic form to a sum of squares, whose tangents see its convexity. */
  completeSquares(): void {
    const { graph, limits } = this.program;
    for (const [i, output] of graph.outputs.entries()) {
      const form = constantSum(0);
      for (const [term, factor] of this.termsOf(output).terms)
        addMultiple(form, factor, this.expansions.get(term) ?? termSum(term));
      const signs = limits[i].low > -Infinity ? [1, -1] : [1];
      for (const identity of squaresIdentities(this.make, form, signs, i === 0, this.ranges))
        this.add(identity, ZERO);
    }
  }

  /** Reformulation-linearization (Sherali and Adams): a linear constraint times an input, where the products are at hand. */
  multiplyConstraints(): void {
    const { graph, limits } = this.program;
    const options = graph.outputs.flatMap((output, i) => {
      const body = i > 0 ? this.linearOf(output) : undefined;
      if (!body || body.terms.size < 2 || body.terms.size > LONGEST_MULTIPLIED) return [];
      const members = [...body.terms.keys()];
      const isEquality = limits[i].low > -Infinity;
      return [...new Set(members.flatMap((member) => [...this.partners[member]]))]
        .map((input) => ({
          input,
          body,
          limit: limits[i],
          missing: members.filter((j) => !this.partners[j].has(input)).length,
        }))
        .filter(({ missing }) => missing <= (isEquality ? Math.min(2, members.length / 2) : 0));
    });
    const end = this.make.nodes.length + MOST_NEW.multiplying;
    for (const { input, body, limit } of options.sort((a, b) => a.missing - b.missing))
      if (this.make.nodes.length < end) this.multiply(input, body, limit);
  }

  private multiply(input: NodeId, body: FlatSum, limit: Interval): void {
    const { low, high } = this.ranges[input];
    const distance = (sign: number, from: number): FlatSum => ({
      constant: -sign * from,
      terms: new Map([[input, sign]]),
    });
    if (limit.low > -Infinity) {
      const reach = magnitudeOf(this.ranges[input]) * magnitudeOf(limit);
      if (reach < Infinity) this.add(this.times(distance(1, 0), body), { low: -reach, high: reach });
      return;
    }
    const excess = { ...body, constant: body.constant - limit.high };
    for (const factor of [distance(1, low), distance(-1, high)])
      if (Number.isFinite(factor.constant)) this.add(this.times(factor, excess), { low: -Infinity, high: 0 });
  }

  private add(sum: FlatSum, limit: Interval): void {
    this.added.push({ id: nodeOfSum(this.make, sum), limit });
  }

  private times(a: FlatSum, b: FlatSum): FlatSum {
    const product = addMultiple(addMultiple(constantSum(0), a.constant, b), b.constant, {
      ...a,
      constant: 0,
    });
    for (const [i, left] of a.terms) {
      for (const [j, right] of b.terms) {
        accumulate(product.terms, productOf(this.make, i, j), left * right);
        this.pair(i, j);
      }
    }
    return product;
  }

  private pair(a: NodeId, b: NodeId): void {
    this.partners[a].add(b);
    this.partners[b].add(a);
  }

  private termsOf(id: NodeId): FlatSum {
    const node = this.make.nodes[id];
    const { operands, weights } = node.kind === 'sum' ? node : { operands: [id], weights: [1] };
    const sum = constantSum(0);
    operands.forEach((operand, i) => {
      const value = this.make.constantOf(operand);
      if (value === undefined) accumulate(sum.terms, operand, weights[i]);
      else sum.constant += weights[i] * value;
    });
    return sum;
  }

  /** Only for a sum of inputs. */
  private linearOf(id: NodeId): FlatSum | undefined {
    const sum = this.termsOf(id);
    return [...sum.terms.keys()].every((term) => term < this.program.graph.inputCount) ? sum : undefined;
  }
}

/** The same program with more constraints. `ranges` hold at all of its feasible points. */
export function strengthened(program: FactorableProgram, ranges: Ranges): FactorableProgram {
  const strengthener = new Strengthener(program, ranges);
  strengthener.expandProducts();
  strengthener.completeSquares();
  strengthener.multiplyConstraints();
  const { make, added } = strengthener;
  return {
    ...program,
    graph: subgraph(make.finish([...program.graph.outputs, ...added.map(({ id }) => id)])),
    limits: [...program.limits, ...added.map(({ limit }) => limit)],
  };
}
