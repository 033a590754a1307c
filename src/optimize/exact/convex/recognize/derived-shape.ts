/** Shapes whose derivatives come from the table of operators. */
import type { Interval } from '../../../../expression/enclosure';
import { type Graph, NO_EXTERNALS, type NodeId } from '../../../../expression/graph';
import { GraphBuilder } from '../../../../expression/graph-builder';
import { nodeValues } from '../../../../expression/node-values';
import { OPERATORS } from '../../../../expression/operators/table';
import { subgraph } from '../../../../expression/subgraph';
import type { Shape } from '../shapes';

/** A graph of one input, with a function and its first two derivatives as the outputs. */
export function withDerivatives(define: (make: GraphBuilder) => NodeId): Graph {
  const make = new GraphBuilder(['']);
  const slopes = new Map([[0, make.constant(1)]]);
  const slopeOf = (id: NodeId): NodeId => {
    if (slopes.has(id)) return slopes.get(id)!;
    const node = make.nodes[id];
    let slope = make.constant(0);
    if (node.kind === 'sum') slope = make.sum(node.operands.map(slopeOf), node.weights);
    else if (node.kind === 'operator') {
      const partial = OPERATORS[node.name].partials(make, node.operands, id);
      const through = (operand: NodeId, i: number): NodeId[] =>
        make.constantOf(operand) === undefined ? [make.apply('multiply', partial(i), slopeOf(operand))] : [];
      slope = make.sum(node.operands.flatMap(through));
    } else if (node.kind === 'select')
      slope = make.select(node.operands[0], slopeOf(node.operands[1]), slopeOf(node.operands[2]));
    slopes.set(id, slope);
    return slope;
  };
  const value = define(make);
  return subgraph(make.finish([value, slopeOf(value), slopeOf(slopeOf(value))]));
}

export function shapeOf(graph: Graph, domain: Interval): Shape {
  const [value, slope, curvature] = graph.outputs;
  return {
    domain,
    at(x) {
      const values = nodeValues({ graph, externals: NO_EXTERNALS }, [x]);
      return [values[value], values[slope], values[curvature]];
    },
  };
}
