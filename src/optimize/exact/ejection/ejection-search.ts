import { clamp } from '../../geometry';
import { OPERATIONS_PER_SECOND } from '../../prover';
import { type Random, randomIndex } from '../../random';
import {
  costOf,
  hasIntegers,
  type LinearProgram,
  sizeOf,
  sizesOf,
  valueOf,
  type Values,
} from '../program/linear-program';
import { ChainDescent, moversOf } from './chain-descent';
import { blocksOf, PenalizedPoint } from './penalized-point';

const OPERATIONS_PER_VISIT = 100;
/** The work between two yields, without a gain before a restart, and without a better point before the end. */
const [STRIDE, STALL, PATIENCE] = [0.005, 0.2, 3].map((seconds) => seconds * OPERATIONS_PER_SECOND);

/**
 * Ejection chains over a program's whole numbers, with weights that grow on the rows that stay violated. Where the
 * relaxation says little, it finds in moments what costs HiGHS many seconds. It gives points, and proves nothing.
 */
export class EjectionSearch {
  private work = 0;
  private lastGain = 0;
  private toBeat = Infinity;
  private steps?: Generator<Values | undefined, void>;

  constructor(
    private readonly program: LinearProgram,
    private readonly random: Random,
  ) {}

  /** From now on only points that cost less than these values are given. */
  beat(values: Values | undefined): void {
    if (values) this.toBeat = Math.min(this.toBeat, valueOf(costOf(this.program), values));
  }

  /** Goes on until it has done this much work in all. Yields each better point, and undefined now and then. */
  *until(work: number): Generator<Values | undefined, void> {
    while (this.work < work) {
      const step = (this.steps ??= this.search()).next();
      if (step.done) return;
      yield step.value;
    }
  }

  private *search(): Generator<Values | undefined, void> {
    const { program, random } = this;
    const blocks = hasIntegers(program) && blocksOf(program);
    if (!blocks) return;
    const movers = moversOf(program, blocks);
    const costSizes = sizesOf(costOf(program).factors);
    for (let round = 0; this.work - this.lastGain < PATIENCE; round++) {
      // Half of the cells set suits a split in two, and none set an assignment.
      const start = program.columns.map(({ low, high }) =>
        clamp(round % 2 === 0 ? randomIndex(random, 2) : 0, Math.ceil(low), Math.floor(high)),
      );
      const point = new PenalizedPoint(program, blocks, start);
      point.visits += sizeOf(program);
      yield* this.descend(new ChainDescent(point, program, movers, costSizes, random));
    }
  }

  private *descend(descent: ChainDescent): Generator<Values | undefined, void> {
    const { point } = descent;
    const before = this.work;
    let [lastGain, lastYield] = [before, before];
    while (this.work - lastGain < Math.max(STALL, lastGain - before)) {
      const hasGained = descent.improve();
      this.work = before + OPERATIONS_PER_VISIT * ++point.visits;
      if (hasGained) lastGain = this.work;
      const isBest = hasGained && point.cost < this.toBeat - 1e-7 * (1 + Math.abs(point.cost));
      if (isBest) [this.toBeat, this.lastGain] = [point.cost, this.work];
      if (!isBest && this.work - lastYield < STRIDE) continue;
      lastYield = this.work;
      yield isBest ? [...point.values] : undefined;
    }
  }
}
