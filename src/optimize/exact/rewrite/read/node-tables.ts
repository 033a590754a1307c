import type { Formulas, NodeId } from '../../../../expression/graph';
import { computeNode } from '../../../../expression/node-values';
import { constantForm, type TermId } from '../form';
import { throughPoints } from '../piecewise';
import { valuesOf } from '../terms';
import { LONGEST_TABLE, type Outcome, outcomeOfTable } from './functions';
import type { TermList } from './term-list';

const NO_VARIABLE = -1;

interface Table {
  variable: TermId;
  values: readonly number[];
}

/**
 * The nodes that depend on no more than one variable with few values. They are computed for each of those,
 * to the last bit, so it does not matter what functions they use.
 */
export class NodeTables {
  private readonly tables: (Table | undefined)[] = [];

  /** `known` are the nodes' values at a point within the bounds. With them, an opaque node can be constant too. */
  constructor(
    private readonly formulas: Formulas,
    private readonly list: TermList,
    private readonly known?: ArrayLike<number>,
  ) {
    for (const [variable, term] of list.terms.entries()) {
      const { low, high } = term.range;
      const values = low === high ? [low] : valuesOf(term, LONGEST_TABLE);
      this.tables.push(values && { variable: low === high ? NO_VARIABLE : variable, values });
    }
  }

  /** For each node after the inputs, in their order. */
  add(id: NodeId): void {
    this.tables[id] = this.tableOf(id);
  }

  has(id: NodeId): boolean {
    return this.tables[id] !== undefined;
  }

  outcomeOf(id: NodeId): Outcome {
    const { variable, values } = this.tables[id]!;
    return outcomeOfTable(values, (each) => {
      this.list.budget.spend(each.length);
      return each.every((value) => value === each[0])
        ? constantForm(each[0])
        : this.list.functionOf(variable, throughPoints(this.tables[variable]!.values, each));
    });
  }

  private tableOf(id: NodeId): Table | undefined {
    const { tables, known } = this;
    const node = this.formulas.graph.nodes[id];
    const attempt = node.kind === 'opaque' && node.hasAttempt ? tables[node.operands[0]] : undefined;
    if (attempt?.values.every(Number.isFinite)) return attempt;
    let variable = NO_VARIABLE;
    for (const operand of node.operands) {
      const own = tables[operand]?.variable;
      if (own === undefined || (own !== NO_VARIABLE && variable !== NO_VARIABLE && own !== variable))
        return undefined;
      variable = Math.max(variable, own);
    }
    if (node.kind === 'opaque')
      return known && variable === NO_VARIABLE ? { variable, values: [known[id]] } : undefined;
    const length = tables[variable]?.values.length ?? 1;
    this.list.budget.spend((length * (node.kind === 'call' ? 20 : 1 + node.operands.length)) / 4);
    const values = Array.from({ length }, (_, place) => {
      const valueOf = (operand: NodeId): number =>
        tables[operand]!.values[place] ?? tables[operand]!.values[0];
      return computeNode(node, valueOf, this.formulas.externals);
    });
    return { variable, values };
  }
}
