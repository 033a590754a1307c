/** The one spelling of sums and products that lets equal ones be shared. */
import type { FlatSum } from '../../../expression/flatten';
import type { NodeId } from '../../../expression/graph';
import type { GraphBuilder } from '../../../expression/graph-builder';

export function nodeOfSum(make: GraphBuilder, { constant, terms }: FlatSum): NodeId {
  const ids = [...terms.keys()].sort((a, b) => a - b);
  return make.sum([...ids, make.constant(constant)], [...ids.map((id) => terms.get(id)!), 1]);
}

/** Whole powers of one base are merged. */
export function productOf(make: GraphBuilder, a: NodeId, b: NodeId): NodeId {
  const [[base, degree], [otherBase, otherDegree]] = [asPower(make, a), asPower(make, b)];
  if (base === otherBase) return make.apply('power', base, make.constant(degree + otherDegree));
  return make.apply('multiply', Math.min(a, b), Math.max(a, b));
}

function asPower(make: GraphBuilder, id: NodeId): [NodeId, number] {
  const node = make.nodes[id];
  if (node.kind !== 'operator') return [id, 1];
  if (node.name === 'square') return [node.operands[0], 2];
  const degree = node.name === 'power' ? (make.constantOf(node.operands[1]) ?? 0) : 0;
  return Number.isInteger(degree) && degree > 0 ? [node.operands[0], degree] : [id, 1];
}
