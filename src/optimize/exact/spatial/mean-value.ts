import { withLocalPartials } from '../../../expression/derivatives/local-partials';
import {
  type Enclosure,
  enclosure,
  exactly,
  isPoint,
  magnitudeOf,
  timesEnd,
} from '../../../expression/enclosure';
import { type Graph, NO_EXTERNALS, type NodeId } from '../../../expression/graph';
import { intervalsOf } from '../../../expression/intervals';
import { nodeValues } from '../../../expression/node-values';
import { OPERATORS } from '../../../expression/operators/table';
import { neededBy } from '../../../expression/subgraph';
import type { Work } from '../../work';
import { type FactorableProgram, jumps, type Narrowing, objectiveOf, OUTWARD, type Ranges } from './program';

export interface SlopeFindings {
  bound: number;
  /** They keep a point that is as good as any of the region. */
  narrowings: Narrowing[];
  /** For each input, the most that the objective can change along it. */
  changes: number[];
}

const OPERATIONS_PER = { node: 1500, partial: 600 };

/** What an enclosure of the objective's gradient says of a region: the mean-value form, and the monotonicity test. */
export class MeanValueForm {
  /** The program's graph, with the partial derivatives as further nodes. */
  private readonly graph: Graph;
  private readonly partials: { user: NodeId; operand: NodeId; factor: Enclosure; node?: NodeId }[] = [];
  private readonly objectiveNodes: NodeId[];

  constructor(
    private readonly program: FactorableProgram,
    private readonly work: Work,
  ) {
    const graph = { ...program.graph, outputs: [objectiveOf(program)] };
    const isNeeded = neededBy(graph, graph.outputs);
    this.objectiveNodes = [...graph.nodes.keys()].filter((id) => isNeeded[id]);
    this.graph = withLocalPartials({ graph, externals: NO_EXTERNALS }, (user, operand, factor, node) =>
      this.partials.push({ user, operand, factor: exactly(factor), node }),
    ).graph;
    this.partials.reverse();
  }

  /** Undefined unless the objective is continuous all over the inputs' box, infeasible points included. */
  examine(ranges: Ranges): SlopeFindings | undefined {
    const { graph, limits } = this.program;
    const box = ranges.slice(0, graph.inputCount);
    this.work.operations +=
      OPERATIONS_PER.node * this.graph.nodes.length + OPERATIONS_PER.partial * this.partials.length;
    const known = intervalsOf(this.graph, box);
    const adjoints =
      this.objectiveNodes.every((id) => this.isContinuous(id, known)) && this.adjointsOver(known);
    if (!adjoints) return undefined;
    const slopes = box.map((_, j) => adjoints[j]);

    // Baumann (1988): the centre that gives the highest bound.
    const centre = box.map(({ low, high }, j) => {
      const slope = slopes[j];
      if (slope.low >= 0 || slope.high <= 0) return slope.low >= 0 ? low : high;
      return Math.min(high, low + (high - low) * (slope.low / (slope.low - slope.high)));
    });
    const values = nodeValues({ graph, externals: NO_EXTERNALS }, centre);
    let bound = values[objectiveOf(this.program)];
    for (const id of this.objectiveNodes)
      bound -= OUTWARD * timesEnd(magnitudeOf(adjoints[id]), Math.abs(values[id]));
    slopes.forEach((slope, j) => {
      const fall = Math.min(
        timesEnd(slope.low, box[j].high - centre[j]),
        timesEnd(slope.high, box[j].low - centre[j]),
      );
      bound += fall - OUTWARD * timesEnd(magnitudeOf(slope), box[j].high - box[j].low);
    });

    const isAllFeasible = graph.outputs.every(
      (id, i) => !known[id].mayFail && known[id].low >= limits[i].low && known[id].high <= limits[i].high,
    );
    const narrowings = slopes.flatMap(({ low, high }, id) =>
      isAllFeasible && (low > 0 || high < 0) && Number.isFinite(centre[id]) && !isPoint(box[id])
        ? [{ id, low: centre[id], high: centre[id] }]
        : [],
    );
    const changes = slopes.map((slope, j) => timesEnd(magnitudeOf(slope), box[j].high - box[j].low));
    return { bound: [bound, ...centre].every(Number.isFinite) ? bound : -Infinity, narrowings, changes };
  }

  private isContinuous(id: NodeId, known: Enclosure[]): boolean {
    const node = this.graph.nodes[id];
    if (known[id].mayFail) return false;
    if (node.kind === 'select') return isPoint(known[node.operands[0]]);
    // TAN gives a number on either side of a pole, and its slope is positive on both.
    if (node.kind === 'operator' && node.name === 'tan') return known[id].high < Infinity;
    return !jumps(node) || isPoint(known[id]);
  }

  /** The objective's derivative by each node, in reverse mode. */
  private adjointsOver(known: Enclosure[]): Enclosure[] | undefined {
    const times = (a: Enclosure, b: Enclosure): Enclosure => OPERATORS.multiply.enclose([a, b]);
    const adjoints = new Array<Enclosure>(this.program.graph.nodes.length).fill(exactly(0));
    adjoints[objectiveOf(this.program)] = exactly(1);
    for (const { user, operand, factor, node } of this.partials) {
      if (node !== undefined && known[node].mayFail) return undefined;
      const { low, high } = times(adjoints[user], node === undefined ? factor : times(factor, known[node]));
      const sum = adjoints[operand];
      adjoints[operand] = enclosure(
        sum.low + low - OUTWARD * Math.abs(low),
        sum.high + high + OUTWARD * Math.abs(high),
      );
      if (adjoints[operand].mayFail) return undefined;
    }
    return adjoints;
  }
}
