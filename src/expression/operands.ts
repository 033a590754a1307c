import type { Node, NodeId } from './graph';

/** How many of a node's first operands it uses at every point. The others are branches, or entries of a table. */
export function strictOperandCount({ kind, operands }: Node): number {
  return kind === 'select' ? 1 : kind === 'lookup' ? 2 : operands.length;
}

/** The two factors of a product or a square. */
export function productOperands(node: Node): [NodeId, NodeId] | undefined {
  if (node.kind !== 'operator' || (node.name !== 'multiply' && node.name !== 'square')) return undefined;
  const [a, b = a] = node.operands;
  return [a, b];
}
