import type { Candidate } from '../candidate';
import type { Problem } from '../problem';
import type { NoProof, Prices, Verdict } from '../prover';
import { type Bound, gapOf, isWithinGap, refutes } from './gap';
import { History, type Improvement } from './history';
import type { Tally } from './tally';

export interface BoundProgress {
  /** No feasible point has a better target. Absent where none is proved. */
  bound?: number;
  /** How far the answer is from the bound at most, as a share of the bound. Absent also beside a bound of 0. */
  gap?: number;
  /** The bound as it closed in. Absent with the bound, and for a wanted value. */
  boundHistory?: Improvement[];
}

/** A bound with all that it takes to go on from it. */
export interface ProvedBound extends Bound {
  allowedGap: number;
  grounds?: string;
}

export interface ProofResult extends Prices {
  proof?: 'optimal' | 'infeasible' | 'unbounded';
  /** What the proof rests on, as a sentence. */
  grounds?: string;
  /** Where a proof was tried and given up. */
  noProof?: NoProof;
  /** Where a prover was cut short, so that more effort may yet bring a proof. */
  unfinishedProof?: { bound?: ProvedBound };
}

/** What the provers of a run have claimed, as far as the points that it has seen bear them out. */
export class ProofRecord {
  /** How many times claims have been withdrawn. */
  refutations = 0;
  private grounds?: string;
  private bound?: Bound;
  private allowedGap = 0;
  private history = new History();
  private verdict?: Exclude<Verdict, { kind: 'unproved' }>;
  private noProof?: NoProof;
  private reviewed?: Candidate;

  constructor(
    private readonly problem: Problem,
    private readonly tally: Tally,
  ) {}

  get proof(): ProofResult['proof'] {
    const { best } = this.tally;
    if (best !== this.reviewed) this.review();
    if (this.verdict?.kind === 'infeasible') return 'infeasible';
    if (best?.violation !== 0) return undefined;
    if (this.verdict?.kind === 'unbounded') return 'unbounded';
    return this.bound && isWithinGap(best, this.bound, this.allowedGap) ? 'optimal' : undefined;
  }

  /** The point that the prover wants shown, where the proof covers it. */
  get answer(): Candidate | undefined {
    const { proof, verdict } = this;
    if (!verdict || verdict.kind === 'unbounded' || verdict.kind !== proof) return undefined;
    return proof === 'infeasible' || this.covers(verdict.answer) ? verdict.answer : undefined;
  }

  /** The objective that no feasible point is below, as far as is proved. */
  get least(): number {
    return this.bound?.value ?? -Infinity;
  }

  get provedBound(): ProvedBound | undefined {
    return this.bound && { ...this.bound, allowedGap: this.allowedGap, grounds: this.grounds };
  }

  /** Whether the candidate is proved optimal. */
  covers(candidate: Candidate | undefined): boolean {
    return !!candidate && !!this.bound && isWithinGap(candidate, this.bound, this.allowedGap);
  }

  raise(bound: Bound, allowedGap: number, grounds?: string): void {
    if (!Number.isFinite(bound.value + bound.accuracy)) return;
    if (this.bound && bound.value + bound.accuracy <= this.bound.value + this.bound.accuracy) return;
    this.bound = bound;
    this.allowedGap = allowedGap;
    this.grounds = grounds;
    this.history.add({ evaluations: this.tally.evaluations, target: this.targetAt(bound.value) });
    this.review();
  }

  conclude(verdict: Verdict, grounds?: string): void {
    if (verdict.kind === 'unproved') this.noProof = verdict.why ?? this.noProof;
    else {
      this.verdict = verdict;
      this.grounds = grounds;
      this.noProof = { reason: 'unconfirmed' };
      this.review();
    }
  }

  /** Takes back every claim so far. */
  withdraw(why: NoProof): void {
    this.bound = this.verdict = undefined;
    this.history = new History();
    this.noProof = why;
    this.refutations++;
  }

  progress(answer: Candidate | undefined): BoundProgress {
    const { proof, bound } = this;
    const goal = this.problem.goals.at(0);
    if (!bound || !goal || proof === 'infeasible' || proof === 'unbounded') return {};
    const gap = answer?.violation === 0 ? gapOf(answer.objective, bound) : undefined;
    const boundHistory = goal.kind === 'value' ? undefined : this.history.list();
    // What the solver's own error leaves open is not shown as a distance.
    if (gap === 0 && answer!.objective - bound.value <= (bound.isRigorous ? 0 : bound.accuracy))
      return { bound: answer!.outputs[0], gap, boundHistory };
    return { bound: this.targetAt(bound.value, answer), gap, boundHistory };
  }

  result(): ProofResult & { runaway?: number[] } {
    const { proof, verdict, noProof, grounds } = this;
    if (!proof) return noProof ? { noProof } : {};
    if (verdict?.kind === 'unbounded') return { proof, grounds, runaway: verdict.runaway };
    return {
      proof,
      grounds,
      runaway: undefined,
      ...(verdict?.kind === 'optimal' && this.answer && verdict.prices),
    };
  }

  /** For a wanted value, on the side of it where the answer is. */
  private targetAt(objective: number, answer?: Candidate): number {
    const goal = this.problem.goals.at(0);
    if (goal?.kind !== 'value') return goal?.kind === 'max' ? 0 - objective : objective;
    return goal.value + (answer && answer.outputs[0] < goal.value ? -1 : 1) * Math.max(0, objective);
  }

  private review(): void {
    const best = (this.reviewed = this.tally.best);
    if (best?.violation !== 0) return;
    const isRefuted =
      this.verdict?.kind === 'infeasible' ||
      (this.bound && (this.verdict?.kind === 'unbounded' || refutes(this.problem, best, this.bound)));
    if (isRefuted) this.withdraw({ reason: 'refuted' });
  }
}
