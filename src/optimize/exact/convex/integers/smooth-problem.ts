import { findPolynomials } from '../../../../expression/find-polynomials';
import { type Graph, NO_EXTERNALS, type NodeId } from '../../../../expression/graph';
import { GraphBuilder } from '../../../../expression/graph-builder';
import { intervalsOf } from '../../../../expression/intervals';
import { strictOperandCount } from '../../../../expression/operands';
import { OPERATORS } from '../../../../expression/operators/table';
import { subgraph } from '../../../../expression/subgraph';
import { clamp } from '../../../geometry';
import type { ConstraintKind, Problem } from '../../../problem';
import { impliedBounds } from '../../program/implied-bounds';
import { costOf, type Sum } from '../../program/linear-program';
import type { Rewriting } from '../../rewrite/write/write-program';

/** The nodes whose errors always reach an output, so that they are numbers at each feasible point. */
function alwaysNeededOf({ nodes, outputs }: Graph): Set<NodeId> {
  const needed = new Set(outputs);
  for (const id of needed) {
    const node = nodes[id];
    if (node.kind === 'opaque' || (node.kind === 'operator' && OPERATORS[node.name].catchesErrors)) continue;
    for (const operand of node.operands.slice(0, strictOperandCount(node))) needed.add(operand);
  }
  return needed;
}

/**
 * A rewritten problem with its nonlinear nodes put back in place of their columns. Its variables are the program's
 * columns. Undefined where such a node or an operand of it may be an error at a feasible point, as in a branch that is not taken.
 */
export function smoothProblem({ model, program, offset, nonlinear }: Rewriting): Problem | undefined {
  const given = model.problem.formulas!.graph;
  const { nodes } = given;
  const box = impliedBounds(program)
    .slice(0, given.inputCount)
    .map((range, j) => ({ ...range, integer: program.columns[j].integer }));
  const [enclosures, needed] = [intervalsOf(given, box), alwaysNeededOf(given)];
  const isNumber = (node: NodeId): boolean => needed.has(node) || !enclosures[node].mayFail;
  if (nonlinear.some(({ node }) => nodes[node].kind !== 'operator' || !isNumber(node))) return undefined;

  const make = new GraphBuilder(program.columns.map(() => ''));
  const replaced = new Map<number, NodeId>();
  const nodeOf = ({ columns, factors }: Sum, constant: number, sign = 1): NodeId =>
    make.sum(
      [...columns.map((j) => replaced.get(j) ?? j), make.constant(constant)],
      [...factors.map((factor) => sign * factor), sign],
    );
  for (const { node, column, operands } of nonlinear) {
    const sums = operands.map((operand) => nodeOf(operand, operand.constant));
    replaced.set(column, make.copy(nodes[node], sums));
  }
  const outputs = [nodeOf(costOf(program), offset)];
  const constraints: ConstraintKind[] = [];
  const require = (residual: NodeId, kind: ConstraintKind): void => {
    outputs.push(residual);
    constraints.push(kind);
  };
  for (const row of program.rows) {
    if (row.high < Infinity)
      require(nodeOf(row, -row.high), row.low === row.high ? 'equality' : 'inequality');
    if (row.low > -Infinity && row.low < row.high) require(nodeOf(row, -row.low, -1), 'inequality');
  }
  const graph = subgraph(make.finish(outputs));
  return {
    ...model.problem,
    variables: program.columns.map(({ low, high, integer }, j) => {
      const unused = clamp(0, low, high);
      return replaced.has(j) ? { low: unused, high: unused, integer: false } : { low, high, integer };
    }),
    allDifferent: [],
    goals: [{ kind: 'min' }],
    constraints,
    structure: findPolynomials(graph),
    formulas: { graph, externals: NO_EXTERNALS },
  };
}
