import { type Enclosure, enclosure, isEmpty } from '../../../../expression/enclosure';
import { Flattener, termsOf } from '../../../../expression/flatten';
import type { Formulas, NodeId } from '../../../../expression/graph';
import { encloseNode, intervalsOf } from '../../../../expression/intervals';
import { computeNode } from '../../../../expression/node-values';
import { OPERATORS } from '../../../../expression/operators/table';
import type { Variable } from '../../../problem';
import { constantForm, type Form, isConstant, ONE, sumOf, termForm, ZERO } from '../form';
import { tabulated } from './functions';
import { ruleFor } from './node-rules';
import { NodeTables } from './node-tables';
import type { Operands, Rewritten } from './operands';
import { extremeOf, withTailSums } from './order';
import { withBranchesJoined } from './products';
import { Noise, noiseOfNodes } from './rounding-noise';
import type { TermList } from './term-list';

/** Forms of 0 or 1. A node is an error where any of its own is 1. */
type Failures = ReadonlySet<Form>;

const NEVER: Failures = new Set();

/** The form of each node of a graph, and where it is an error. */
export class NodeForms implements Operands {
  readonly enclosures: Enclosure[];
  private readonly forms: (Form | undefined)[] = [];
  private readonly failures: (Failures | undefined)[] = [];
  private readonly tables: NodeTables;
  private readonly flattener: Flattener;
  private readonly noise: Noise[];

  constructor(
    private readonly formulas: Formulas,
    readonly list: TermList,
    variables: readonly Variable[],
    known?: ArrayLike<number>,
  ) {
    const { graph } = formulas;
    list.budget.spend(graph.nodes.length);
    this.tables = new NodeTables(formulas, list, known);
    this.flattener = new Flattener(graph);
    const isWhole = ({ integer, choices }: Variable): boolean => choices?.every(Number.isInteger) ?? integer;
    this.enclosures = intervalsOf(
      graph,
      variables.map((variable) => ({ ...variable, integer: isWhole(variable) })),
    );
    this.noise = noiseOfNodes(graph, this.enclosures, variables);
    variables.forEach(({ low, high }, j) => (this.forms[j] = low === high ? constantForm(low) : termForm(j)));
  }

  /** For each node after the inputs, in their order. False where it stays nonlinear. */
  add(id: NodeId): boolean {
    const { graph } = this.formulas;
    const node = graph.nodes[id];
    this.tables.add(id);
    if (this.tables.has(id)) return true;
    const isSum = termsOf(node, graph) !== undefined;
    const rewritten = isSum ? undefined : (ruleFor(node, this) ?? this.asTable(id));
    const result: Partial<Rewritten> = rewritten ?? (isSum ? {} : this.asItIs(id));
    const { form, fails = ZERO, needs = node.operands } = result;
    this.forms[id] = form;
    this.failures[id] = this.enclosures[id].mayFail ? this.union(needs, fails) : NEVER;
    return isSum || rewritten !== undefined;
  }

  formOf(id: NodeId): Form {
    const { graph } = this.formulas;
    return (this.forms[id] ??= termsOf(graph.nodes[id], graph)
      ? this.flattened(id)
      : this.tables.outcomeOf(id).form);
  }

  failuresOf(id: NodeId): Failures {
    if (!this.enclosures[id].mayFail) return NEVER;
    return (this.failures[id] ??= this.union([], this.tables.outcomeOf(id).fails));
  }

  failsOf(id: NodeId): Form {
    return extremeOf(this.list, 1, [ZERO, ...this.failuresOf(id)]);
  }

  blurOf(ids: readonly NodeId[], isBitwise: boolean): string | undefined {
    const harmless = isBitwise ? Noise.None : Noise.Slight;
    return ids.some((id) => this.noise[id] > harmless) ? `${ids.join()} ${isBitwise}` : undefined;
  }

  private flattened(id: NodeId): Form {
    const before = this.flattener.work;
    const { constant, terms } = this.flattener.flatten(id);
    const forms = [...terms.keys()].map((term) => this.formOf(term));
    this.list.budget.spend(
      forms.reduce((size, { factors }) => size + factors.size, this.flattener.work - before),
    );
    // A sum with an error among its constants always fails.
    const sum = sumOf([ONE, ...forms], [Number.isFinite(constant) ? constant : 0, ...terms.values()]);
    return withTailSums(this.list, withBranchesJoined(this.list, sum));
  }

  private union(needs: readonly NodeId[], own: Form): Failures {
    const sets = needs.map((id) => this.failuresOf(id)).filter(({ size }) => size > 0);
    if (!isConstant(own) || own.constant !== 0) sets.push(new Set([own]));
    if (sets.length < 2) return sets.at(0) ?? NEVER;
    const all = sets.flatMap((set) => [...set]);
    this.list.budget.spend(all.length);
    return new Set(all);
  }

  private asTable(id: NodeId): Rewritten | undefined {
    const { graph, externals } = this.formulas;
    const node = graph.nodes[id];
    if (node.kind === 'opaque') return undefined;
    // At a jump or at the edge of its domain, the last bit of an operand counts.
    const isSafe =
      node.kind === 'operator' && OPERATORS[node.name].smoothness !== 'jump' && !this.enclosures[id].mayFail;
    if (!isSafe && this.blurOf(node.operands, true)) return undefined;
    const compute = (values: number[]): number =>
      computeNode(node, (operand) => values[node.operands.indexOf(operand)], externals);
    return tabulated(
      this.list,
      node.operands.map((operand) => this.formOf(operand)),
      compute,
    );
  }

  private asItIs(id: NodeId): Rewritten {
    const node = this.formulas.graph.nodes[id];
    const operands = node.kind === 'opaque' ? [] : node.operands.map((operand) => this.formOf(operand));
    const known: Enclosure[] = [];
    for (const operand of node.operands) known[operand] = { ...this.enclosures[operand], mayFail: false };
    const own = encloseNode(node, known);
    const { low, high } = isEmpty(own) ? enclosure(0, 0) : own;
    const form = termForm(
      this.list.shared(`node ${id}`, () => ({ kind: 'nonlinear', node: id, operands, range: { low, high } })),
    );
    if (!own.mayFail) return { form };
    const range = { low: 0, high: 1 };
    const fails = termForm(
      this.list.shared(`failure ${id}`, () => ({ kind: 'failure', node: id, range, grain: 1 })),
    );
    // An opaque node may catch the errors of its operands.
    return { form, fails, needs: node.kind === 'opaque' ? [] : node.operands };
  }
}
