/** Functions of one affine sum, which are convex where the interval of their second derivative says so. */
import type { Interval } from '../../../../expression/enclosure';
import { type FlatSum, proportionOf } from '../../../../expression/flatten';
import type { Graph, NodeId } from '../../../../expression/graph';
import { intervalsOf } from '../../../../expression/intervals';
import { OPERATORS } from '../../../../expression/operators/table';
import type { Shape } from '../shapes';
import { shapeOf, withDerivatives } from './derived-shape';
import type { GraphSums } from './graph-sums';

const MOST_NODES = 60;
const MOST_PIECES = 400;

/** The affine sum, without a constant, of which a node is a short and smooth function. */
export function argumentOf(sums: GraphSums, root: NodeId): FlatSum | undefined {
  let argument: FlatSum | undefined;
  const reached = new Set([root]);
  for (const id of reached) {
    if (sums.degrees[id] > 1) {
      const name = sums.operatorOf(id);
      const isSmooth = name ? OPERATORS[name].smoothness === 'smooth' : sums.graph.nodes[id].kind === 'sum';
      if (!isSmooth || reached.size + sums.operandsOf(id).length > MOST_NODES) return undefined;
      for (const operand of sums.operandsOf(id)) reached.add(operand);
    } else if (sums.of(id).terms.size > 0) {
      sums.charge(sums.of(id).terms.size);
      argument ??= { constant: 0, terms: sums.of(id).terms };
      if (proportionOf(sums.of(id), argument) === undefined) return undefined;
    }
  }
  return argument;
}

/** Splits the range until each piece has no pole, no corner and no negative second derivative. */
function isConvexOn(sums: GraphSums, graph: Graph, range: Interval): boolean {
  const pieces = [range];
  for (const { low, high } of pieces) {
    sums.charge(graph.nodes.length);
    const enclosures = intervalsOf(graph, [{ low, high }]);
    const curvature = enclosures[graph.outputs[2]];
    if (curvature.low >= 0 && graph.outputs.every((id) => !enclosures[id].mayFail)) continue;
    if (curvature.high < 0 || pieces.length > MOST_PIECES) return false;
    const far = low > -Infinity ? low + 1 + Math.abs(low) : high < Infinity ? high - 1 - Math.abs(high) : 0;
    const middle = high - low < Infinity ? (low + high) / 2 : far;
    pieces.push({ low, high: middle }, { low: middle, high });
  }
  return true;
}

/** The shape of a sum of nodes that all have this argument, if it is convex over the argument's range. */
export function convexShapeOf(
  sums: GraphSums,
  terms: [NodeId, number][],
  argument: FlatSum,
): Shape | undefined {
  const graph = withDerivatives((make) => {
    const copies = new Map<NodeId, NodeId>();
    const copyOf = (id: NodeId): NodeId => {
      if (copies.has(id)) return copies.get(id)!;
      if (sums.degrees[id] > 1)
        copies.set(id, make.copy(sums.graph.nodes[id], sums.operandsOf(id).map(copyOf)));
      else {
        const constant = make.constant(sums.of(id).constant);
        const factor = proportionOf(sums.of(id), argument);
        copies.set(id, factor === undefined ? constant : make.sum([0, constant], [factor, 1]));
      }
      return copies.get(id)!;
    };
    return make.sum(
      terms.map(([id]) => copyOf(id)),
      terms.map(([, weight]) => weight),
    );
  });
  const range = sums.rangeOf(argument);
  return isConvexOn(sums, graph, range) ? shapeOf(graph, range) : undefined;
}
