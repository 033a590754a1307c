import type { Candidate } from '../../candidate';
import type { SearchContext } from '../../method';
import type { Point } from '../../problem';
import type { Steps } from '../../steps';
import { OPERATIONS_PER_EVALUATION } from '../../work';

export interface MemberPlan {
  /** One episode, which is true if it gained. `round` counts the member's earlier episodes. */
  episode: (round: number) => Steps<boolean>;
  /** Its share of the effort, before gains count. */
  share: number;
  /** What is left of its share after each episode that gains nothing. */
  decay?: number;
  /** Multiplies its share for the moment. */
  boost?: () => number;
}

const OPERATIONS_PER_REMOTE_EVALUATION = 2e6;
/** Points wanted in a round trip. */
const REMOTE_WIDTH = 100;
const LONGEST_HEAD_START = 50_000;
/** How much a gain adds to its member's credit, and how much of the others' credit it leaves. */
const REWARD = 1.5;
const KEPT_CREDIT = 0.7;

class PortfolioMember {
  /** Effort spent, over the share that the member had at the time. The member that is furthest behind goes next. */
  virtualTime = 0;
  credit = 0;
  round = 0;
  waiting: Point[] = [];
  /** What decay has left of the share since the last gain. */
  private decayed = 1;
  private readonly steps: Steps<never>;

  constructor(
    private readonly plan: MemberPlan,
    onGain: () => void,
  ) {
    this.steps = this.repeat(onGain);
  }

  charge(effort: number): void {
    const { share, boost } = this.plan;
    this.virtualTime += effort / (share * (boost?.() ?? 1) * this.decayed * (1 + this.credit));
  }

  resume(candidates: Candidate[]): void {
    this.waiting = this.steps.next(candidates).value;
  }

  private *repeat(onGain: () => void): Steps<never> {
    for (; ; this.round++) {
      if (yield* this.plan.episode(this.round)) {
        onGain();
        this.credit += REWARD;
        this.decayed = 1;
      } else this.decayed = Math.max(0.1, this.decayed * (this.plan.decay ?? 1));
      // An episode may end without a trial, and must not keep the turn.
      yield [];
    }
  }
}

/** Runs several kinds of search side by side, and gives more of the effort to those that gain. */
export class PortfolioScheduler {
  /** Evaluations, with arithmetic counted in. */
  effort = 0;
  private readonly members: PortfolioMember[];
  private serving: PortfolioMember[] = [];

  constructor(
    private readonly context: SearchContext,
    plans: MemberPlan[],
    /** The arithmetic of a trial, which counts where it is more than usual. */
    private readonly trialOperations: number,
  ) {
    this.members = plans.map(
      (plan) =>
        new PortfolioMember(plan, () => this.members.forEach((member) => (member.credit *= KEPT_CREDIT))),
    );
  }

  /**
   * The points of the member that is furthest behind; for a round trip, of as many members as fill it.
   * Where points are paid for one by one, the first member's first episode runs alone: it is often all that is needed.
   */
  ask(): Point[] {
    if (!this.context.remote) {
      const [first] = this.members;
      if (first.round === 0 && this.effort < LONGEST_HEAD_START) first.virtualTime = 0;
      this.serving = [
        this.members.reduce((behind, member) => (member.virtualTime < behind.virtualTime ? member : behind)),
      ];
      return this.serving[0].waiting;
    }
    const points: Point[] = [];
    this.serving = [];
    for (const member of [...this.members].sort((a, b) => a.virtualTime - b.virtualTime)) {
      this.serving.push(member);
      points.push(...member.waiting);
      // A member that only wants to go on with its arithmetic need not wait for a trip.
      if (points.length === 0 || points.length >= REMOTE_WIDTH) break;
    }
    return points;
  }

  tell(candidates: Candidate[]): void {
    const { work, remote } = this.context;
    const perEvaluation = remote ? OPERATIONS_PER_REMOTE_EVALUATION : OPERATIONS_PER_EVALUATION;
    let taken = 0;
    for (const member of this.serving) {
      const count = member.waiting.length;
      const before = work.operations;
      member.resume(remote ? candidates.slice(taken, (taken += count)) : candidates);
      const arithmetic = (work.operations - before) / perEvaluation;
      const effort =
        count * Math.max(1, this.trialOperations / OPERATIONS_PER_EVALUATION) + arithmetic + 0.01;
      member.charge(effort);
      this.effort += effort;
    }
  }
}
