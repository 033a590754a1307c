import { fixedBreaches } from '../model/fixed-breaches';
import type { Plan } from '../model/plan';
import { counted, formatNumber, listSome } from '../model/wording';
import { objectiveOf, type Candidate } from '../optimize/candidate';
import { constraintStates, type ConstraintState } from '../solve/constraint-states';
import { describeMissedValue } from '../solve/missed-value';
import { isAnswer, type Outcome, type Status } from '../solve/outcome';
import { conflictOf, type StatedConflict } from '../solve/stated-conflict';
import { describeMeasurement, describeSample } from '../solve/uncertainty/describe-measurement';
import { describeConflict } from './describe-conflict';
import { describeProof } from './describe-proof';
import { describeMostValuable } from './describe-sensitivity';
import { inAddresses, MOST_CONDITIONS_NAMED, type Phrasing, type TargetSpelling } from './phrasing';
import { formatDuration } from './timing';

const HEADLINES: Record<Status, string> = {
  optimal: 'Proved optimal',
  feasible: 'Best found',
  infeasible: 'No point was found that meets all constraints',
  unbounded: 'The target has no limit',
  failed: 'No trial gave a number',
};

const STOPS: Record<Outcome['stop'], string> = {
  proved: 'The proof is complete.',
  generations: 'All generations are done.',
  converged: 'Fresh starts kept ending at the same value.',
  cooled: 'The last cooling step is done.',
  divided: 'The ranges are cut into as many boxes as there can be.',
  neighbourhoods: 'No neighbourhood of the best point held a better one.',
  stalled: 'The search had long stopped gaining.',
  unbounded: 'The target kept improving as the values grew.',
  runaway: 'The target kept improving on the draws as the values grew.',
  unconfirmed: 'There was no more to find with the formulas as they were read.',
  'max-evals': 'The evaluation limit was reached.',
  'max-time': 'The time limit was reached.',
  reach: 'The wanted value was reached.',
  met: 'The goal was met.',
  formula: 'The stop formula came true.',
  stopped: 'The search was stopped.',
};

export const EVALUATORS = { excel: "Excel's recalculation.", compiled: 'Compiled formulas.' };

export function headlineOf(plan: Plan, outcome: Outcome): string {
  const { status, proof, front } = outcome;
  if (status === 'feasible' && front?.length) return `A trade-off of ${counted(front.length, 'point')}`;
  const miss = isAnswer(outcome) ? describeMissedValue(plan, outcome) : undefined;
  if (miss !== undefined) return miss;
  return proof === 'infeasible' ? 'No point can meet all constraints' : HEADLINES[status];
}

/** 0 where the difference is only rounding. */
export function changeOf(original: number, final: number): number {
  return Math.abs(final - original) <= 1e-9 * Math.abs(original) ? 0 : final - original;
}

export function describeGain(
  { originalTargets: [start], problem }: Plan,
  best: Candidate,
  spell: TargetSpelling = { value: formatNumber, change: formatNumber },
): string[] {
  if (typeof start !== 'number' || !problem.start) return [];
  const [goal] = problem.goals;
  const change = changeOf(start, best.outputs[0]);
  if (change === 0) return ['That is the value it started from.'];
  if (goal.kind === 'value') return [`It started from ${spell.value(start)}.`];
  const share = Math.abs(change / start) * 100;
  const percent = share >= 0.05 && share < 1000 ? ` (${share.toFixed(1)}%)` : '';
  const move = `${change > 0 ? 'Up' : 'Down'} ${spell.change(Math.abs(change))}${percent} from ${spell.value(start)} at the start`;
  const worse = best.objective > objectiveOf(goal, start);
  return [
    worse
      ? `${move}, which was better: it may break a bound or a constraint, or the search may need longer.`
      : `${move}.`,
  ];
}

function describeAgreement({ restarts = 0, agreeingRestarts = 0 }: Outcome): string[] {
  return restarts > 1 && agreeingRestarts > 0
    ? [`${agreeingRestarts} of ${restarts} fresh starts ended at this value.`]
    : [];
}

/** An equality is always at its limit, which is no news. */
export function isAtLimit({ state, relation }: ConstraintState): boolean {
  return state === 'binding' && relation !== '=';
}

/** The worst first. */
export function brokenAmong(states: ConstraintState[]): ConstraintState[] {
  return states.filter(({ state }) => state === 'broken').sort((a, b) => a.slack - b.slack);
}

function describeBinding(states: ConstraintState[], phrasing: Phrasing): string[] {
  const binding = states.filter(isAtLimit);
  return binding.length === 0
    ? []
    : [
        `At their limit: ${listSome(
          binding.map((row) => phrasing.condition(row)),
          MOST_CONDITIONS_NAMED,
        )}.`,
      ];
}

function describeMisses(
  states: ConstraintState[],
  conflict: StatedConflict | undefined,
  phrasing: Phrasing,
): string[] {
  const broken = brokenAmong(states).map(
    (row) => `${phrasing.condition(row)} by ${phrasing.shortfall(row, -row.slack)}`,
  );
  const miss = `This is the nearest miss. It breaks ${listSome(broken, MOST_CONDITIONS_NAMED)}.`;
  if (conflict) return [miss, ...describeConflict(conflict, phrasing)];
  return [miss, `Loosen ${broken.length > 1 ? 'one of these' : 'that constraint'}, or a bound.`];
}

function describeSpentLimit({ stop, conflict, evaluator }: Outcome): string[] {
  if (conflict || evaluator.kind === 'excel' || (stop !== 'max-evals' && stop !== 'max-time')) return [];
  return ['Solve without a limit on time or evaluations to learn which constraints conflict.'];
}

function describeUnbounded({ runaway = [] }: Outcome, phrasing: Phrasing): string[] {
  const by = runaway.length > 0 ? `, by moving ${phrasing.variables(runaway)}` : '';
  return [`It can be improved without end${by}. Add the bound or constraint that is missing.`];
}

/** What the answer means, a sentence or two each. `besideTables` leaves out the figures, the limits and the conflict. */
export function detailsOf(
  plan: Plan,
  outcome: Outcome,
  { besideTables = false, phrasing = inAddresses(plan) } = {},
): string[] {
  const { best, status } = outcome;
  const breaches = fixedBreaches(plan).map((row) => phrasing.condition(row));
  if (breaches.length > 0)
    return [
      `Whatever the changing cells hold, the model breaks ${listSome(breaches, MOST_CONDITIONS_NAMED)}.`,
    ];
  if (!best) return [];
  if (status === 'feasible' && outcome.front?.length) return [];
  const states = constraintStates(plan, outcome);
  if (status === 'infeasible')
    return [
      ...(besideTables ? [] : describeMisses(states, conflictOf(plan, outcome), phrasing)),
      ...describeMeasurement(plan, outcome, phrasing),
      ...(plan.sampling ? describeSample(plan, outcome) : describeSpentLimit(outcome)),
      ...describeProof(plan, outcome),
    ];
  if (status === 'unbounded')
    return [...describeUnbounded(outcome, phrasing), ...describeProof(plan, outcome)];
  const certainty = [
    ...describeSample(plan, outcome),
    ...describeProof(plan, outcome),
    ...describeAgreement(outcome),
  ];
  if (besideTables) return certainty;
  return [
    ...describeGain(plan, best, phrasing.target),
    ...describeMeasurement(plan, outcome, phrasing),
    ...certainty,
    ...describeBinding(states, phrasing),
    ...describeMostValuable(plan, outcome, phrasing),
  ];
}

export function effortOf(plan: Plan, { seed, evaluations, seconds, stop, front }: Outcome): string {
  if (fixedBreaches(plan).length > 0) return 'No search was needed.';
  const why = front && stop === 'converged' ? 'The front had stopped improving.' : STOPS[stop];
  return `${plan.method.title}, seed ${seed}: ${counted(evaluations, 'evaluation')} in ${formatDuration(seconds)}. ${why}`;
}
