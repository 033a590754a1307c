import { isPoint } from '../../../expression/enclosure';
import type { NodeId } from '../../../expression/graph';
import type { Steps } from '../../steps';
import type { Work } from '../../work';
import type { Envelope } from './envelope';
import { type FactorableProgram, isNonlinear, type Narrowing, objectiveOf, type Ranges } from './program';
import { addLine, relaxNode } from './relax-node';
import { type RelaxationRow, RowList } from './rows';
import { type Cost, reducedCostNarrowings } from './safe-bound';
import type { Basis, Optimum, Simplex } from './simplex';

/** What a region hands on to its parts. */
export interface WarmStart {
  basis: Basis;
  cuts: RelaxationRow[];
}

export interface Solution extends Optimum {
  start: WarmStart;
  /** By node: what a unit of its distance from its definition is worth to the bound. */
  weights: Float64Array;
}

/** A cut must be missed by this share of the node's size. */
const LEAST_VIOLATION = 1e-7;
/** Rounds of cuts go on while each closes this share of the gap. */
const LEAST_PROGRESS = 0.03;
/** Programs in a row that may give nothing before tightening ends. */
const MOST_FAILURES = 12;
const OPERATIONS_PER_ROW = 600;

/** The linear relaxation of a program, one region at a time. */
export class Relaxation {
  private readonly columns: NodeId[];
  private readonly isColumn: Uint8Array;
  /** The nodes whose ranges the rows depend on. */
  private readonly nonlinearOperands: NodeId[];
  private readonly cost: Cost;
  private envelopes: [NodeId, Envelope][] = [];
  private nextCutKey = -Number.MAX_SAFE_INTEGER;

  constructor(
    private readonly program: FactorableProgram,
    private readonly simplex: Simplex,
    private readonly work: Work,
  ) {
    const { nodes } = program.graph;
    const used = new Set([objectiveOf(program), ...nodes.flatMap(({ operands }) => operands)]);
    // A sum that is only a constraint needs no more than its row.
    this.isColumn = Uint8Array.from(nodes, ({ kind }, id) =>
      Number(id === objectiveOf(program) || (kind === 'sum' ? used.has(id) : kind !== 'constant')),
    );
    this.columns = [...nodes.keys()].filter((id) => this.isColumn[id]);
    this.nonlinearOperands = [...new Set(nodes.filter(isNonlinear).flatMap(({ operands }) => operands))];
    this.cost = { id: objectiveOf(program), sign: 1 };
  }

  /** With up to `rounds` rounds of cuts at the solution. Undefined where the solver gave nothing of use. */
  solve(
    ranges: Ranges,
    start: WarmStart | undefined,
    cutoff: number,
    rounds: number,
  ): Solution | 'infeasible' | undefined {
    const { simplex, cost } = this;
    const isSum = this.program.graph.nodes[cost.id].kind === 'sum' && !isPoint(ranges[cost.id]);
    const rows = [...this.rowsOver(ranges), ...(start?.cuts ?? [])];
    const unfloored = isSum && rows.some(({ owner, low }) => owner === cost.id && low > -Infinity);
    simplex.load(
      this.program.graph,
      this.columns,
      ranges,
      rows,
      start?.basis,
      unfloored ? cost.id : undefined,
    );
    let solution: Solution | undefined;
    let rise = Infinity;
    for (let round = 0; ; round++) {
      const optimum = simplex.minimize(cost);
      if (typeof optimum !== 'object') return optimum ?? solution;
      const { value } = optimum.bound;
      if (solution) rise = value - solution.bound.value;
      const gap = cutoff < Infinity ? cutoff - value : 0.1 * Math.abs(value);
      const isDone =
        round >= rounds || value >= cutoff || (rise < LEAST_PROGRESS * gap && round > rounds / 4);
      const cuts = isDone ? [] : this.cutsAt(optimum.values, ranges);
      solution = this.solutionOf(optimum);
      if (cuts.length === 0) return solution;
      simplex.addRows(cuts);
    }
  }

  /**
   * Minimizes and maximizes the operands of nonlinear nodes over the rows of the last solve, the most telling
   * first, for about `operations`. An end that some solution has reached needs no program of its own.
   */
  *tightenBounds(
    ranges: Ranges,
    solution: Solution | undefined,
    operations: number,
  ): Steps<Narrowing[] | undefined> {
    const end = this.work.operations + operations;
    const narrowings: Narrowing[] = [];
    let waiting = this.nonlinearOperands
      .filter(
        (id) =>
          ranges[id].low < ranges[id].high && !(ranges[id].isWhole && ranges[id].high - ranges[id].low === 1),
      )
      .flatMap((id) => [1, -1].map((sign): Cost => ({ id, sign })));
    const dropReached = (values: Float64Array): void => {
      waiting = waiting.filter(({ id, sign }) => {
        const { low, high } = ranges[id];
        const distance = sign > 0 ? values[id] - low : high - values[id];
        return distance > 0.01 * Math.min(high - low, 1e3 * (1 + Math.abs(values[id])));
      });
    };
    if (solution) dropReached(solution.values);
    for (let failures = 0; waiting.length > 0 && this.work.operations < end && failures < MOST_FAILURES;) {
      const cost = waiting.shift()!;
      const optimum = this.simplex.minimize(cost);
      if (optimum === 'infeasible') return undefined;
      yield [];
      failures = optimum ? 0 : failures + 1;
      if (!optimum) continue;
      const { id, sign } = cost;
      const { value } = optimum.bound;
      narrowings.push(sign > 0 ? { id, low: value, high: Infinity } : { id, low: -Infinity, high: -value });
      narrowings.push(
        ...reducedCostNarrowings(optimum.bound, sign > 0 ? ranges[id].high : -ranges[id].low, ranges),
      );
      dropReached(optimum.values);
    }
    return narrowings;
  }

  private rowsOver(ranges: Ranges): RelaxationRow[] {
    const list = new RowList(ranges);
    this.envelopes = [];
    this.program.graph.nodes.forEach((node, id) => {
      if (node.operands.length === 0) return;
      if (node.kind === 'sum' && !this.isColumn[id]) {
        list.beginNode(id);
        return list.add(node.operands, node.weights, ranges[id].low, ranges[id].high);
      }
      const envelope = relaxNode(node, id, list, this.work);
      if (envelope) this.envelopes.push([id, envelope]);
    });
    this.work.operations += OPERATIONS_PER_ROW * list.rows.length;
    return list.rows;
  }

  private cutsAt(values: Float64Array, ranges: Ranges): RelaxationRow[] {
    const list = new RowList(ranges);
    for (const [id, envelope] of this.envelopes) {
      const x = values[envelope.operand];
      for (const line of envelope.linesAt(x)) {
        const violation = line.side * (line.intercept + line.slope * x - values[id]);
        if (!(violation > LEAST_VIOLATION * Math.max(0.2, Math.abs(values[id])))) continue;
        list.beginNode(id, this.nextCutKey++);
        addLine(id, envelope.operand, line, list);
      }
    }
    return list.rows;
  }

  private solutionOf(optimum: Optimum): Solution {
    const rows = this.simplex.loadedRows;
    const basis = this.simplex.basis();
    const weights = optimum.bound.reducedCosts.map(Math.abs);
    rows.forEach(({ owner, columns, factors }, i) => {
      if (optimum.duals[i] !== 0)
        weights[owner] += Math.abs(optimum.duals[i] * (factors[columns.indexOf(owner)] ?? 0));
    });
    const cuts = rows.filter(({ key }) => key < 0 && basis.rows.has(key));
    return { ...optimum, weights, start: { basis, cuts } };
  }
}
