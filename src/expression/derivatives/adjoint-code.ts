import { type CompiledGraph, compileToSlots } from '../code/compile-graph';
import { type Graph, NO_EXTERNALS, type NodeId } from '../graph';
import { GraphBuilder } from '../graph-builder';
import type { Edges } from './edges';

/** Sums of this length roll into a loop, and none has to wait for another. */
const TERMS_AT_A_TIME = 16;

/** From the slots that hold the local partials, and a weight for each output, to the inputs' adjoints. */
export type AdjointCode = (partialSlots: Float64Array, weights: ArrayLike<number>) => Float64Array;

/**
 * The reverse sweep as generated code. An edge's partial is its `factor`, times the slot that `slotOf` names, if any.
 * Unlike `sweep`, it lets an error in a branch that is not taken spread to the result.
 */
export function generateAdjointCode(
  { inputCount, outputs, nodes }: Graph,
  { starts, targets, partials: factors }: Edges,
  slotOf: Int32Array,
  slotCount: number,
): AdjointCode {
  const make = new GraphBuilder(new Array<string>(slotCount + outputs.length).fill(''));
  const received = new Array<{ terms: NodeId[]; weights: number[] } | undefined>(nodes.length);
  const handTo = (node: NodeId, term: NodeId, weight: number): void => {
    const { terms, weights } = (received[node] ??= { terms: [], weights: [] });
    terms.push(term);
    weights.push(weight);
  };
  const adjointOf = (node: NodeId): NodeId => {
    const { terms = [], weights = [] } = received[node] ?? {};
    received[node] = undefined;
    if (terms.length <= TERMS_AT_A_TIME) return make.sum(terms, weights);
    const parts: NodeId[] = [];
    for (let start = 0, end = TERMS_AT_A_TIME; start < terms.length; start = end, end += TERMS_AT_A_TIME)
      parts.push(make.sum(terms.slice(start, end), weights.slice(start, end)));
    return make.sum(parts);
  };

  outputs.forEach((node, index) => handTo(node, slotCount + index, 1));
  for (let node = nodes.length - 1; node >= inputCount; node--) {
    if (!received[node]) continue;
    const adjoint = adjointOf(node);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      handTo(
        targets[edge],
        slotOf[edge] < 0 ? adjoint : make.apply('multiply', adjoint, slotOf[edge]),
        factors[edge],
      );
  }
  const graph = make.finish(Array.from({ length: inputCount }, (_, input) => adjointOf(input)));
  return linked(compileToSlots({ graph, externals: NO_EXTERNALS }), slotCount, outputs.length);
}

/** Apart from the builder, which it would keep alive. */
function linked(
  { slotsAt, outputSlots }: CompiledGraph,
  slotCount: number,
  outputCount: number,
): AdjointCode {
  const inputs = new Float64Array(slotCount + outputCount);
  return (partialSlots, weights) => {
    inputs.set(partialSlots);
    inputs.fill(0, slotCount).set(weights, slotCount);
    const slots = slotsAt(inputs);
    const gradient = new Float64Array(outputSlots.length);
    for (let i = 0; i < gradient.length; i++) gradient[i] = slots[outputSlots[i]] + 0;
    return gradient;
  };
}
