import { compare, toCandidate, type Candidate } from '../candidate';
import { History } from './history';
import type { Outputs, Point, Problem } from '../problem';

/** What a run has seen so far. */
export class Tally {
  /** Trials, and what exact derivatives count as. */
  evaluations = 0;
  trials = 0;
  failures = 0;
  /** Absent until a trial gives numbers. */
  best?: Candidate;
  /** The highest objective of a feasible trial. */
  worst = -Infinity;
  /** Kept so that the cell behind the errors can be named. */
  firstFailure?: Point;
  readonly history = new History();
  /**
   * Sees each would-be best first, and may change its rank. Where it says no, the candidate waits to be offered.
   * The search sets it at its first step, so the points of a prover that runs alone before that are not screened.
   */
  screen?: (candidate: Candidate) => boolean;
  /** Whether the prover at work `descends`, so that its points need screening too. */
  doubtsProver = false;
  /** The answer of a run that ends while all its points are still waiting. */
  private unscreened?: Candidate;
  private preferred?: { candidate: Candidate; margin: number };

  constructor(private readonly problem: Problem) {}

  /** The best, or a cleaner point that it beats only by rounding or by missing constraints within the tolerance. */
  get answer(): Candidate | undefined {
    const { best, preferred } = this;
    if (!best || !preferred) return best ?? this.unscreened;
    return preferred.candidate.objective - best.objective <= preferred.margin ? preferred.candidate : best;
  }

  prefer(candidate: Candidate, margin: number): void {
    if (candidate.violation === 0) this.preferred = { candidate, margin };
  }

  record(point: Point, outputs: Outputs, isEligible: boolean): Candidate {
    const candidate = toCandidate(this.problem, point, outputs);
    this.evaluations++;
    if (candidate.violation === 0 && candidate.objective > this.worst) this.worst = candidate.objective;
    this.trials++;
    if (candidate.failed) {
      this.failures++;
      this.firstFailure ??= point;
    } else if (isEligible && this.wouldAccept(candidate)) {
      if (this.screen?.(candidate) ?? true) this.offer(candidate);
      else if (!this.unscreened || compare(candidate, this.unscreened) < 0) this.unscreened = candidate;
    }
    return candidate;
  }

  wouldAccept(candidate: Candidate): boolean {
    return !candidate.failed && (this.best === undefined || compare(candidate, this.best) < 0);
  }

  /** Makes a recorded candidate the best, if it is. */
  offer(candidate: Candidate): void {
    if (!this.wouldAccept(candidate)) return;
    this.best = candidate;
    if (candidate.violation === 0 && this.problem.goals.length > 0) {
      this.history.add({ evaluations: this.evaluations, target: candidate.outputs[0] });
    }
  }
}
