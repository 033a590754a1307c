import { type Enclosure, isPoint } from '../../../expression/enclosure';
import type { NodeId } from '../../../expression/graph';
import { clamp } from '../../geometry';
import {
  errorOf,
  type FactorableProgram,
  isNonlinear,
  jumps,
  middleOf,
  type Narrowing,
  type Ranges,
} from './program';
import type { Solution } from './relaxation';

/** Two narrowings of one node that between them keep every point. */
export interface Split {
  sides: [Narrowing, Narrowing];
  /** Of a discrete split: how far the solution is from each side, as a share of the way between them. */
  fractions?: [number, number];
}

const WHOLE_TOLERANCE = 1e-6;
/** A range narrower than this share of its values is not split. */
const NARROWEST = 1e-11;
/** Nor is a range with a missing end that begins beyond this. */
const FARTHEST = 1e13;
/** A range is split this share of the way from the solution to its middle. */
const TOWARDS_MIDDLE = 0.4;

/** The ways to split a region. */
export class Splits {
  private readonly nonlinear: NodeId[];

  /** `root` has the ranges of the whole program, beside which those of a region are wide or narrow. */
  constructor(
    private readonly program: FactorableProgram,
    public root: Ranges,
  ) {
    const { nodes } = program.graph;
    this.nonlinear = [...nodes.keys()].filter((id) => isNonlinear(nodes[id]));
  }

  /** Those that cut off a solution in which a whole number has a fraction. */
  discrete(ranges: Ranges, values: Float64Array): Split[] {
    const { graph, variables } = this.program;
    const splits: Split[] = [];
    graph.nodes.forEach((node, id) => {
      const isInput = id < graph.inputCount;
      if (!(isInput || jumps(node)) || !(ranges[id].isWhole || (isInput && variables[id].choices))) return;
      const sides = this.sidesAt(id, ranges[id], values[id]);
      if (!sides) return;
      const share = (values[id] - sides[0].high) / (sides[1].low - sides[0].high);
      if (share > WHOLE_TOLERANCE && share < 1 - WHOLE_TOLERANCE)
        splits.push({ sides, fractions: [share, 1 - share] });
    });
    return splits;
  }

  /** Of the operand whose nodes the solution has most wrong, by the duals. `gap` is what the bound has yet to rise by. */
  spatial(ranges: Ranges, { values, weights }: Solution, gap: number): Split | undefined {
    const { nodes } = this.program.graph;
    const amounts = new Map<NodeId, number>();
    for (const id of this.nonlinear) {
      const node = nodes[id];
      const size = Math.max(Math.abs(values[id]), Math.min(1e6, this.root[id].high - this.root[id].low));
      const distance = errorOf(node, id, values);
      const error = Number.isFinite(distance) ? distance : size;
      if (!(error > 1e-10 * Math.abs(values[id]) + 1e-12)) continue;
      const importance = Math.min(gap, weights[id] * error) + 0.01 * gap * Math.min(1, error / size);
      const culprits = jumps(node) ? [id, ...node.operands] : node.operands;
      const widths = culprits.map((culprit) => this.relativeWidth(culprit, ranges));
      const widest = widths.reduce((most, width) => Math.max(most, width));
      culprits.forEach((culprit, i) => {
        if (widths[i] > 0)
          amounts.set(culprit, (amounts.get(culprit) ?? 0) + (importance * widths[i]) / widest);
      });
    }
    for (const [id] of [...amounts].sort((a, b) => b[1] - a[1])) {
      const sides = this.sidesNear(id, ranges[id], values[id]);
      if (sides) return { sides };
    }
    return undefined;
  }

  /** With no solution to go by: of the input along which the objective `changes` most, or else the widest. */
  blind(ranges: Ranges, changes?: number[]): Split | undefined {
    const { variables, graph } = this.program;
    const most = changes?.reduce((largest, change) => Math.max(largest, change), 0) ?? 0;
    const widthShare = graph.outputs.length > 1 ? 1 : 0.01;
    const undecided = this.nonlinear.filter((id) => graph.nodes[id].kind === 'comparison');
    let best: { sides: Split['sides']; score: number } | undefined;
    for (const id of [...variables.keys(), ...undecided]) {
      const width = this.relativeWidth(id, ranges);
      const score =
        most > 0 && most < Infinity ? width * ((changes![id] ?? 0) / most + widthShare) ** 2 : width;
      const sides = (!best || score > best.score) && this.sidesNear(id, ranges[id]);
      if (sides) best = { sides, score };
    }
    return best && { sides: best.sides };
  }

  private relativeWidth(id: NodeId, ranges: Ranges): number {
    const { low, high } = ranges[id];
    if (this.isTooNarrowOrFar(ranges[id])) return 0;
    // Halving a missing end never ends, so the others get their turn as it recedes.
    if (high - low === Infinity) return 2 / Math.log2(2 + Math.max(0, low, -high));
    const whole = this.root[id].high - this.root[id].low;
    return (high - low) / Math.max(high - low, Math.min(whole, 1e3 * Math.max(1, -low, high)));
  }

  private sidesNear(id: NodeId, range: Enclosure, value?: number): Split['sides'] | undefined {
    const { low, high } = range;
    if (this.isTooNarrowOrFar(range)) return undefined;
    let middle = middleOf(low, high);
    if (high - low === Infinity) {
      const nearest = clamp(0, low, high);
      const reach = 10 * Math.max(1, Math.abs(nearest), Math.min(FARTHEST, Math.abs(value ?? 0)));
      middle = low < 0 && high > 0 ? 0 : nearest + (high === Infinity ? reach : -reach);
    }
    if (value === undefined || high - low === Infinity) return this.sidesAt(id, range, middle);
    return this.sidesAt(id, range, value + TOWARDS_MIDDLE * (middle - value));
  }

  private isTooNarrowOrFar({ low, high, isWhole }: Enclosure): boolean {
    if (high - low === Infinity) return Math.max(low, -high) > FARTHEST;
    return !(high - low > (isWhole ? 0 : NARROWEST * Math.max(-low, high, 1e-3)));
  }

  private sidesAt(id: NodeId, range: Enclosure, place: number): Split['sides'] | undefined {
    const { low, high, isWhole } = range;
    const choices = this.program.variables.at(id)?.choices;
    let [below, above] = [place, place];
    if (choices) {
      below = choices.filter((choice) => choice <= place && choice < high).at(-1) ?? NaN;
      above = choices.find((choice) => choice > below) ?? NaN;
    } else if (isWhole) {
      below = Math.min(Math.floor(place), high - 1);
      above = below + 1;
    }
    if (isPoint(range) || !(below >= low && below < high && above > low && above <= high)) return undefined;
    return [
      { id, low, high: below },
      { id, low: above, high },
    ];
  }
}
