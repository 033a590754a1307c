import { compare, type Candidate } from '../candidate';
import type { Problem } from '../problem';
import type { ChoiceSetting } from '../settings';
import { AdaptivePenalty, deathPenalty, staticPenalty } from './penalties';

const HANDLINGS = ['feasibility', 'objective', 'death', 'static', 'adaptive'] as const;
export type HandlingName = (typeof HANDLINGS)[number];

export const CONSTRAINTS_SETTING: ChoiceSetting = {
  name: 'constraints',
  label: 'Constraint handling',
  help: 'Feasibility puts constraints first. Objective ignores them; the others are published penalties.',
  kind: 'choice',
  options: HANDLINGS,
  default: 'feasibility',
};

/** How a method weighs constraints while it searches. The run's answer is chosen by `compare` all the same. */
export interface Handling {
  /** Negative when `a` is better. Errors come last. */
  compare: (a: Candidate, b: Candidate) => number;
  /** The objective plus its penalty. Infinite for an error, and for any miss under `feasibility` and `death`. */
  value: (candidate: Candidate) => number;
  /** To be told each iteration's best point. Values and ranks from before are then out of date. */
  adapt: (best: Candidate) => void;
  /**
   * Trials are to be moved onto the equalities, which chance never meets. That takes evaluations that cannot be
   * foreseen. Whoever chooses a penalty wants to see what it does by itself, so it is for `feasibility` alone.
   */
  repairs: boolean;
}

function penalized(penalty: (candidate: Candidate) => number, adapt: Handling['adapt'] = () => {}): Handling {
  const value = (candidate: Candidate): number => {
    const added = candidate.failed ? Infinity : penalty(candidate);
    return added === Infinity ? added : candidate.objective + added;
  };
  const byValue = (a: Candidate, b: Candidate): number => {
    if (a.failed !== b.failed) return a.failed ? 1 : -1;
    const first = value(a);
    const second = value(b);
    return first === second ? 0 : first < second ? -1 : 1;
  };
  return { compare: byValue, value, adapt, repairs: false };
}

/** One for each run, since the adaptive penalty remembers. */
export function createHandling(name: HandlingName, problem: Problem): Handling {
  switch (name) {
    case 'feasibility':
      return { ...penalized(deathPenalty), compare, repairs: problem.constraints.includes('equality') };
    case 'objective':
      return penalized(() => 0);
    case 'death':
      return penalized(deathPenalty);
    case 'static':
      return penalized((candidate) => staticPenalty(problem, candidate));
    case 'adaptive': {
      const penalty = new AdaptivePenalty(problem);
      return penalized(
        (candidate) => penalty.of(candidate),
        (best) => penalty.adapt(best),
      );
    }
  }
}
