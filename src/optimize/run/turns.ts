import type { Candidate } from '../candidate';
import type { MethodStop, Search, SearchContext } from '../method';
import type { Point } from '../problem';
import { OPERATIONS_PER_SECOND, type Prover, type ProverContext, type Verdict } from '../prover';
import { levellingOff } from '../space/levelling-off';
import type { WaitingSteps } from '../steps';
import { cutoffOf } from './gap';
import { Party } from './party';
import type { ProofRecord } from './proof-record';
import { ProverEffort } from './prover-effort';
import type { Tally } from './tally';

/** The work of one turn. */
const TURN = 0.02 * OPERATIONS_PER_SECOND;
/** The most work that the search gets for polishing an answer that is proved while it is still rough. */
const POLISH = 0.5 * OPERATIONS_PER_SECOND;
/** The most work that the search gets before a prover that follows it. */
const HEAD_START = 2 * OPERATIONS_PER_SECOND;
/**
 * A target with a large constant in it, or a tiny one, is within the usual gap almost everywhere. So while the bound
 * leaves this share of the trials' spread open, the search goes on, for this much work at most.
 */
const LOOSE_PROOF = { share: 1e-3, work: 3 * OPERATIONS_PER_SECOND };

type OwnOfTurns = 'gap' | 'best' | 'cutoff' | 'raiseBound' | 'holdBack';

export interface TurnsSetup {
  tally: Tally;
  record: ProofRecord;
  /** The user's gap. */
  gap?: number;
  /** No prover is given up for its effort: the clock or the user ends the run. */
  isEffortUnlimited: boolean;
  /** A new one for each prover. */
  proverContext(): Omit<ProverContext, OwnOfTurns>;
}

/**
 * A search and its provers as one series of steps. The provers come one after another, and the one at work
 * takes equal turns with the search. A turn is measured in work, so a seed repeats on a machine of any speed.
 */
export class Turns {
  /** The last point that a prover held back, until it is computed. */
  heldBack?: Point;
  isProversTurn = false;
  private hasTriedAllProvers = false;
  private wasProverCutShort = false;
  private readonly search: Party<MethodStop>;
  /** The prover at work, and the record's refutations when it began. */
  private attempt?: { party: Party<Verdict>; refutations: number; grounds?: string };
  private polished?: Candidate;
  /** The provers that found the problem to be of their kind, and not too large. */
  private readonly engaged = new Set<Prover>();

  constructor(
    private readonly context: SearchContext,
    startSearch: (context: SearchContext) => Search,
    private readonly setup: TurnsSetup,
  ) {
    const prefer = context.prefer.bind(context);
    context.prefer = (candidate, margin) => prefer((this.polished = candidate), margin);
    this.search = new Party(startSearch(context), context, setup.tally);
  }

  get isProverAlone(): boolean {
    return this.isProversTurn && this.search.work === 0;
  }

  get hasUnfinishedProver(): boolean {
    return this.wasProverCutShort || !this.hasTriedAllProvers;
  }

  *steps(provers: Prover[]): WaitingSteps<MethodStop | 'proved'> {
    const { search } = this;
    const { record, tally } = this.setup;
    for (const prover of provers) {
      if (this.isDecided()) break;
      if (prover.standsBackFor && this.engaged.has(prover.standsBackFor)) continue;
      if (prover.followsSearch)
        yield* this.searchUntil(search.work + HEAD_START, () => !this.polished && !record.proof);
      if (this.isDecided()) break;
      const isSpent = yield* this.prove(prover);
      // What a solver has long failed to better, a search with no budget will not better either.
      if (isSpent && prover.runsAlone && !this.context.budgeted && tally.best?.violation === 0)
        return 'stalled';
    }
    this.hasTriedAllProvers = true;
    // Polishing may refute the proof, and then the search goes on.
    do {
      yield* this.searchUntil(Infinity);
      if (record.proof === 'optimal' && !record.answer && search.work > 0) yield* this.polish();
      if (record.proof === 'optimal' && !record.answer) yield* this.checkAttained();
      if (record.proof) return 'proved';
    } while (search.result === undefined);
    return search.result === 'unbounded' && record.least > -Infinity ? 'stalled' : search.result;
  }

  /** For a run that ends on a prover's batch: the prover may need no more than to see it. */
  showLastBatch(candidates: Candidate[]): void {
    if (this.isProversTurn) this.attempt?.party.resume(candidates);
  }

  /** Ends the prover at work, and takes its verdict if it has one. */
  dismissProver(): void {
    if (!this.attempt) return;
    const { party, refutations, grounds } = this.attempt;
    const { record } = this.setup;
    this.attempt = undefined;
    party.close();
    this.wasProverCutShort ||= !party.result && record.refutations === refutations;
    if (party.result && record.refutations === refutations) record.conclude(party.result, grounds);
  }

  private isDecided(): boolean {
    const { record } = this.setup;
    const { result } = this.search;
    return !!record.proof || result === 'met' || (result === 'unbounded' && record.least === -Infinity);
  }

  /** Until the search has done so much work in all, or is no longer wanted. */
  private *searchUntil(work: number, isWanted = (): boolean => !this.setup.record.proof): WaitingSteps<void> {
    const { search } = this;
    while (search.result === undefined && search.work < work && isWanted()) yield* search.step();
  }

  private *polish(): WaitingSteps<void> {
    const { search } = this;
    const { tally, record, gap } = this.setup;
    const isLoose = (): boolean => {
      const { objective } = tally.best!;
      return objective - record.least > LOOSE_PROOF.share * (tally.worst - objective);
    };
    this.context.hint = tally.best;
    if (gap === undefined)
      yield* this.searchUntil(search.work + LOOSE_PROOF.work, () => record.proof === 'optimal' && isLoose());
    yield* this.searchUntil(
      search.work + POLISH,
      () => record.proof === 'optimal' && tally.answer !== this.polished,
    );
  }

  /** A target that only creeps up on its bound, as 1/x does, comes within any gap and yet has no optimum. */
  private *checkAttained(): WaitingSteps<void> {
    const { tally, record } = this.setup;
    const best = tally.best!;
    const variable = (yield* levellingOff(this.context, best))?.[0];
    if (variable !== undefined)
      record.withdraw({ reason: best.point[variable] > 0 ? 'no-upper-bound' : 'no-lower-bound', variable });
  }

  /** True where the prover has spent its effort. */
  private *prove(prover: Prover): WaitingSteps<boolean> {
    const { record, tally, isEffortUnlimited } = this.setup;
    const context = this.contextOf(prover);
    const party = new Party(prover.prove(context), context, tally);
    const { refutations } = record;
    const isOver = (): boolean =>
      party.result !== undefined || this.isDecided() || record.refutations > refutations;
    const effort = new ProverEffort(prover, tally, record);
    let searchAllowed = this.search.work;
    let counted = 0;
    let isSpent = false;
    this.attempt = { party, refutations, grounds: prover.grounds };
    tally.doubtsProver = !!prover.descends;
    // A prover that sees at once that the problem is not of its kind should not cost a turn of the search.
    yield* party.begin();
    while (!isOver() && !isSpent) {
      // The search makes up for a step of the prover that was longer than a turn.
      const allowed = party.work + TURN;
      searchAllowed += (allowed - counted) * effort.searchShare;
      counted = allowed;
      if (!prover.runsAlone) yield* this.searchUntil(searchAllowed);
      const before = tally.best;
      this.isProversTurn = true;
      while (!isOver() && party.work < allowed) yield* party.step();
      this.isProversTurn = false;
      if (tally.best !== before) this.context.hint = tally.best;
      effort.noteTurn(party.work, tally.best !== before);
      isSpent = !isEffortUnlimited && !isOver() && effort.isSpent;
    }
    this.dismissProver();
    const { result } = party;
    if (result?.kind !== 'unproved' || (result.why && result.why.reason !== 'too-large'))
      this.engaged.add(prover);
    if (isSpent) record.conclude({ kind: 'unproved', why: { reason: 'effort' } });
    const { heldBack } = this;
    this.heldBack = undefined;
    if (heldBack && !record.proof) yield [heldBack];
    return isSpent;
  }

  private contextOf({ defaultGap, grounds }: Prover): ProverContext {
    const { record, tally, gap = defaultGap } = this.setup;
    return {
      ...this.setup.proverContext(),
      gap,
      best: () => tally.best,
      cutoff: () => (tally.best?.violation === 0 ? cutoffOf(tally.best.objective, gap) : Infinity),
      raiseBound: (value, accuracy = 0, isRigorous) =>
        record.raise({ value, accuracy, isRigorous }, gap, grounds),
      holdBack: (point) => (this.heldBack = point),
    };
  }
}
