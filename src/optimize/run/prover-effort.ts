import type { Prover } from '../prover';
import type { ProofRecord } from './proof-record';
import type { Tally } from './tally';

/** The gap counts as narrowing when it falls below this share of what it was. */
const NARROWING = 0.9;
/** Within this share of a bound, or of a prover's own best point, the search has little left to find. */
const LITTLE_LEFT = { ofBound: 0.02, ofPoint: 1e-4 };

/** Judges a prover's turns: whether it is ahead of the search, and whether it has had the effort that it is due. */
export class ProverEffort {
  /** The best point is its own, or near the bound. */
  private isAhead = false;
  private work = 0;
  /** Of the last best point that it found itself. */
  private ownObjective = Infinity;
  private lastGain = { work: 0, objective: Infinity, distance: Infinity };

  constructor(
    private readonly prover: Prover,
    private readonly tally: Tally,
    private readonly record: ProofRecord,
  ) {}

  /** The search's work for each unit of the prover's. */
  get searchShare(): number {
    return this.isAhead ? (this.prover.searchShare ?? 1) : 1;
  }

  get isSpent(): boolean {
    const { prover, work, lastGain } = this;
    const { effort, patience = Infinity } = (this.isAhead && prover.whenAhead) || prover;
    return work >= effort || work - lastGain.work > Math.max(patience, lastGain.work);
  }

  /** `work` is all that the prover has done so far. */
  noteTurn(work: number, hasFoundBest: boolean): void {
    const { best } = this.tally;
    const isFeasible = best?.violation === 0;
    const objective = isFeasible ? best.objective : Infinity;
    const distance = objective - this.record.least;
    this.work = work;
    if (hasFoundBest) this.ownObjective = objective;
    if (objective < this.lastGain.objective || distance < NARROWING * this.lastGain.distance)
      this.lastGain = { work, objective, distance };
    this.isAhead =
      isFeasible &&
      (distance <= LITTLE_LEFT.ofBound * Math.abs(objective) ||
        this.ownObjective - objective <= LITTLE_LEFT.ofPoint * Math.abs(objective));
  }
}
