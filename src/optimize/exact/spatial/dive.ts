import type { NodeId } from '../../../expression/graph';
import { clamp } from '../../geometry';
import { isDiscrete, nearestAllowed } from '../../space/allowed-values';
import type { Steps } from '../../steps';
import { errorOf, type FactorableProgram, isNonlinear, type Ranges } from './program';
import type { Propagator } from './propagator';
import type { Relaxation, Solution } from './relaxation';

/** The share of the tolerance that its points may use. */
const TOLERANCE_SHARE = 1e-4;
const LEAST_ERROR = 1e-8;
/** Each round fixes this share of what is wrong, and the rounds after the last gradual one fix all of it. */
const ROUNDS = { share: 0.35, gradual: 6, most: 9 };

/**
 * Looks for a feasible point near a relaxation's solution, much as Undercover does (Berthold and Gleixner, 2014). It
 * fixes some integers, or else some operands of nodes that the solution has wrong, and solves again until none is.
 */
export class Diver {
  /** Dives take turns in which factor of a product they fix. */
  private count = 0;
  private readonly nonlinear: NodeId[];
  private readonly discrete: NodeId[];
  /** By node: how many nonlinear nodes use it. */
  private readonly uses: Int32Array;

  constructor(
    private readonly program: FactorableProgram,
    private readonly propagator: Propagator,
    private readonly relaxation: Relaxation,
  ) {
    const { graph, variables } = program;
    this.nonlinear = [...graph.nodes.keys()].filter((id) => isNonlinear(graph.nodes[id]));
    this.discrete = [...variables.keys()].filter((j) => isDiscrete(variables[j]));
    this.uses = new Int32Array(graph.nodes.length);
    for (const id of this.nonlinear) for (const operand of graph.nodes[id].operands) this.uses[operand]++;
  }

  /** Gives the last solution that it reached, if that has no integer wrong. `cutoff` ends a dive that cannot gain. */
  *dive(region: Ranges, from: Solution, cutoff: number): Steps<Float64Array | undefined> {
    const { graph, limits } = this.program;
    const exact = graph.outputs.map((id, i) => ({
      id,
      low: TOLERANCE_SHARE * limits[i].low,
      high: TOLERANCE_SHARE * limits[i].high,
    }));
    let ranges = this.propagator.tighten(region, exact);
    let solution = from;
    this.count++;
    for (let round = 0; ranges && round < ROUNDS.most; round++) {
      const { values } = solution;
      const fractional = this.fractional(values);
      const wrong = fractional.length > 0 ? fractional : this.culprits(values);
      if (wrong.length === 0 && round > 0) break;
      const chosen = round < ROUNDS.gradual ? wrong.slice(0, Math.ceil(ROUNDS.share * wrong.length)) : wrong;
      for (const id of fractional.length > 0 ? chosen : [...this.discrete, ...chosen])
        ranges &&= this.fix(ranges, id, values[id]);
      const next = ranges && this.relaxation.solve(ranges, solution.start, cutoff, 1);
      yield [];
      if (typeof next !== 'object' || next.bound.value >= cutoff) return undefined;
      solution = next;
    }
    return ranges && this.fractional(solution.values).length === 0 ? solution.values : undefined;
  }

  /** Those that the solution has most of come first, since they settle the most. */
  private fractional(values: Float64Array): NodeId[] {
    const isOff = (j: number): boolean =>
      Math.abs(values[j] - nearestAllowed(this.program.variables[j], values[j])) > 1e-6;
    const fractionOf = (j: number): number => values[j] - Math.floor(values[j]);
    return this.discrete.filter(isOff).sort((a, b) => fractionOf(b) - fractionOf(a));
  }

  private culprits(values: Float64Array): NodeId[] {
    const { nodes } = this.program.graph;
    const wrong = this.nonlinear.filter(
      (id) => !(errorOf(nodes[id], id, values) <= LEAST_ERROR * (1 + Math.abs(values[id]))),
    );
    const culprits = (this.count & 2 ? wrong.reverse() : wrong).flatMap((id) => {
      const node = nodes[id];
      const [a, b] = node.operands;
      if (node.kind !== 'operator' || (node.name !== 'multiply' && node.name !== 'divide'))
        return node.operands;
      const isFirstBusier = (this.uses[a] - this.uses[b] || 1) > 0;
      return node.name === 'multiply' && isFirstBusier === (this.count % 2 === 1) ? a : b;
    });
    return [...new Set(culprits)];
  }

  /** A whole number that cannot have its value gets what is above it, or else what is below. */
  private fix(ranges: Ranges, id: NodeId, wanted: number): Ranges | undefined {
    const { variables } = this.program;
    const { low, high, isWhole } = ranges[id];
    if (!(high - low > 1e-12 * Math.abs(wanted))) return ranges;
    const inside = clamp(wanted, low, high);
    const value =
      id < variables.length ? nearestAllowed(variables[id], inside) : isWhole ? Math.round(inside) : inside;
    const within = (from: number, to: number): Ranges | undefined =>
      this.propagator.tighten(ranges, [{ id, low: from, high: to }]);
    return (
      within(value, value) ?? (isWhole ? (within(value + 1, high) ?? within(low, value - 1)) : undefined)
    );
  }
}
