import { DisjointSets } from '../../../expression/disjoint-sets';
import { ALL_NUMBERS, type Enclosure, type Interval } from '../../../expression/enclosure';
import { constantSum, type FlatSum, multipleOf, termSum } from '../../../expression/flatten';
import type { Graph, NodeId } from '../../../expression/graph';
import { GraphBuilder } from '../../../expression/graph-builder';
import { neededBy } from '../../../expression/subgraph';
import type { Problem } from '../../problem';
import type { Work } from '../../work';
import { nodeOfSum } from './canonical-nodes';
import { NormalForm, OPERATIONS_PER_TERM } from './normal-form';
import type { FactorableProgram } from './program';

/** Some of a problem's variables, with all the constraints and terms of the objective that use them. */
export interface Part extends FactorableProgram {
  /** For each input, the problem's variable. */
  indices: number[];
}

/** The problem's objective is `offset` plus those of the parts. */
export interface Decomposition {
  parts: Part[];
  offset: number;
}

function objectiveSum({ goals }: Problem, graph: Graph, form: NormalForm): FlatSum {
  const goal = goals.at(0);
  if (!goal) return constantSum(0);
  const target = form.sumOf(graph.outputs[0]);
  if (goal.kind !== 'value') return multipleOf(goal.kind === 'min' ? 1 : -1, target);
  const miss = nodeOfSum(form.make, { ...target, constant: target.constant - goal.value });
  return termSum(form.make.apply('abs', miss));
}

/**
 * Splits a problem into parts that share no variable, whose trees then add up instead of multiplying.
 * Undefined where it is too large.
 */
export function decompose(
  problem: Problem,
  original: Graph,
  known: readonly Enclosure[],
  work: Work,
): Decomposition | undefined {
  const form = NormalForm.of(original, known);
  if (!form) return undefined;
  const { tolerance } = problem;
  const objective = objectiveSum(problem, original, form);
  const constraints = problem.constraints.map((kind, i): Interval & { id: NodeId } => ({
    id: nodeOfSum(form.make, form.sumOf(original.outputs[problem.goals.length + i])),
    low: kind === 'equality' ? -tolerance : -Infinity,
    high: tolerance,
  }));
  work.operations += OPERATIONS_PER_TERM * form.termCount;
  const graph = form.make.finish([...objective.terms.keys(), ...constraints.map(({ id }) => id)]);
  const { nodes, inputCount, origins } = graph;
  const isNeeded = neededBy(graph, graph.outputs);
  const needed = [...nodes.keys()].filter((id) => isNeeded[id]);
  const sets = new DisjointSets(nodes.length);
  for (const id of needed)
    for (const operand of nodes[id].operands) if (nodes[operand].kind !== 'constant') sets.join(operand, id);

  const termsBySet = sets.group(objective.terms, ([id]) => id);
  const constraintsBySet = sets.group(constraints, ({ id }) => id);
  const parts = [...sets.group(needed, (id) => id)].flatMap(([key, members]): Part[] => {
    const [terms, own] = [termsBySet.get(key) ?? [], constraintsBySet.get(key) ?? []];
    if (terms.length + own.length === 0) return [];
    const indices = members.filter((id) => id < inputCount);
    const make = new GraphBuilder(indices.map((id) => origins[id]));
    const newIds = new Map(indices.map((id, j) => [id, j]));
    const newIdOf = (id: NodeId): NodeId => newIds.get(id) ?? make.copy(nodes[id], []);
    for (const id of members.slice(indices.length))
      newIds.set(id, make.copy(nodes[id], nodes[id].operands.map(newIdOf)));
    const cost = make.sum(
      terms.map(([id]) => newIdOf(id)),
      terms.map(([, factor]) => factor),
    );
    return [
      {
        graph: make.finish([cost, ...own.map(({ id }) => newIdOf(id))]),
        variables: indices.map((j) => problem.variables[j]),
        limits: [ALL_NUMBERS, ...own],
        indices,
      },
    ];
  });
  return { parts, offset: objective.constant };
}
