import { pick, type Random, randomIndex } from '../../random';
import type { Interval } from '../../../expression/enclosure';
import type { LinearProgram } from '../program/linear-program';
import type { Block, PenalizedPoint } from './penalized-point';

const CHAIN_LENGTH = 6;
const MOVES_TRIED = 10;
/** The chance that a chain which fails makes its first fault weigh more. */
const REWEIGHTING = 0.1;
/** After a feasible point, the cost counts as a fault until it is this share lower. */
const AMBITION = 0.01;
const LEAST_GAIN = 1e-9;
/** Stands for the cost among the blocks' numbers. */
const COST = -1;

interface Move {
  column: number;
  step: number;
  /** What it adds to the weighted faults. */
  loss: number;
}

/** One descent from one start. A fault is a violated block, or a cost above the aim. */
export class ChainDescent {
  private least = Infinity;
  private aim?: number;
  private costWeight = 1;

  constructor(
    readonly point: PenalizedPoint,
    private readonly program: LinearProgram,
    private readonly movers: Map<number, number[]>,
    private readonly costSizes: Interval,
    private readonly random: Random,
  ) {}

  /** True at a feasible point that is better than the earlier ones. */
  improve(): boolean {
    const { point } = this;
    const faults = [...point.violations.keys()].filter((block) => point.violations[block] > 0);
    point.visits += point.violations.length / 10;
    if (faults.length === 0 && point.cost < this.least - LEAST_GAIN) {
      this.least = point.cost;
      this.aim = point.cost - Math.max(this.costSizes.low, AMBITION * Math.abs(point.cost));
      return true;
    }
    if (faults.length === 0 || point.cost > (this.aim ?? Infinity)) faults.push(COST);
    const fault = pick(this.random, faults);
    if (this.tryChain(fault) || this.random() >= REWEIGHTING) return false;
    if (fault === COST) this.costWeight++;
    else point.weights[fault]++;
    return false;
  }

  /** Each move answers the worst fault that the one before it made. The chain is kept as far as it gains most. */
  private tryChain(firstFault: number): boolean {
    const chain: Move[] = [];
    let [total, least, kept] = [0, -LEAST_GAIN, 0];
    for (let fault: number | undefined = firstFault; fault !== undefined && chain.length < CHAIN_LENGTH;) {
      const move = this.bestMove(fault, chain);
      if (!move) break;
      fault = this.make(move);
      chain.push(move);
      total += move.loss;
      if (total < least) [least, kept] = [total, chain.length];
    }
    for (const { column, step } of chain.splice(kept).reverse()) this.point.move(column, -step);
    return kept > 0;
  }

  private bestMove(fault: number, chain: Move[]): Move | undefined {
    const { point } = this;
    const columns = this.movers.get(fault)!;
    const offset = randomIndex(this.random, columns.length);
    // A first move at random varies the chains.
    let left = chain.length === 0 ? 1 : MOVES_TRIED;
    let best: Move | undefined;
    for (let k = 0; k < columns.length && left > 0; k++, point.visits++) {
      const column = columns[(offset + k) % columns.length];
      const { low, high } = this.program.columns[column];
      if (chain.some((move) => move.column === column)) continue;
      for (const step of [1, -1]) {
        const value = point.values[column] + step;
        if (value < low || value > high || (fault !== COST && point.worsens(fault, column, step))) continue;
        const { penalty, cost } = point.change(column, step);
        const loss = penalty + this.excessOf(point.cost + cost) - this.excessOf(point.cost);
        if (!best || loss < best.loss) best = { column, step, loss };
        left--;
      }
    }
    return best;
  }

  /** Gives the fault that has grown most. */
  private make({ column, step }: Move): number | undefined {
    const { point } = this;
    const blocks = point.blocksWith(column);
    const before = blocks.map((block) => point.violations[block]);
    const excess = this.excessOf(point.cost);
    point.move(column, step);
    let [worst, growth] = [COST, this.excessOf(point.cost) - excess];
    blocks.forEach((block, k) => {
      const grown = point.weights[block] * (point.violations[block] - before[k]);
      if (grown > growth) [worst, growth] = [block, grown];
    });
    return growth > 0 ? worst : undefined;
  }

  private excessOf(cost: number): number {
    const excess = this.aim === undefined ? cost : Math.max(0, cost - this.aim);
    return (this.costWeight * excess) / this.costSizes.high;
  }
}

/** For each block, and for the cost, the integer columns that can change it. */
export function moversOf({ columns, rows }: LinearProgram, blocks: Block[]): Map<number, number[]> {
  const canMove = (j: number): boolean => columns[j].integer && columns[j].low < columns[j].high;
  const movers = blocks.map((block) =>
    [...new Set(block.rows.flatMap((i) => rows[i].columns))].filter(canMove),
  );
  const direct = [...columns.keys()].filter((j) => columns[j].cost !== 0 && canMove(j));
  const indirect = blocks.flatMap(({ column }, b) =>
    column !== undefined && columns[column].cost ? movers[b] : [],
  );
  return new Map([...movers.entries(), [COST, [...new Set([...direct, ...indirect])]]]);
}
