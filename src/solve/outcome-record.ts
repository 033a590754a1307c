import { formatCell } from '../workbook/address';
import type { Plan } from '../model/plan';
import type { Candidate } from '../optimize/candidate';
import type { Allowance } from '../optimize/sensitivity/ranges';
import { conflictOf } from './stated-conflict';
import { constraintStates } from './constraint-states';
import { describeNoProof } from './describe-no-proof';
import { describeMissedValue } from './missed-value';
import type { Outcome } from './outcome';
import type { Allowable, WorkbookRecord } from './record-types';
import { distinctOptima } from './study/optima';
import { statisticsOf, type ScenarioStatistics } from './study/statistics';
import type { Study } from './study/study';
import { uncertaintyRecord } from './uncertainty/uncertainty-record';

/** A study adds these three. The other fields are then its best run's. Add fields, never rename them. */
export interface OutcomeRecord extends WorkbookRecord {
  runs?: RunRecord[];
  scenarios?: ScenarioStatistics[];
  optima?: { objective: number | null; runs: number; variables: number[] }[];
}

type RunRecord = Pick<
  OutcomeRecord,
  'seed' | 'status' | 'stop' | 'objective' | 'reached' | 'bound' | 'gap' | 'violation' | 'evaluations'
> & { scenario: string };

export function targetOf({ targets }: Plan, candidate: Candidate | undefined): number | null {
  return candidate && targets.length > 0 ? candidate.outputs[0] : null;
}

function allowanceRecord(allowance: Allowance | undefined): Allowable {
  if (!allowance) return {};
  const finite = (amount: number): number | null => (amount === Infinity ? null : amount);
  return { allowableIncrease: finite(allowance.increase), allowableDecrease: finite(allowance.decrease) };
}

function conflictRecord(plan: Plan, outcome: Outcome): Partial<OutcomeRecord> {
  const conflict = conflictOf(plan, outcome);
  if (!conflict) return {};
  return {
    conflict: conflict.members.map(({ label, source, relaxBy = null }) => ({
      constraint: label,
      source,
      relaxBy,
    })),
    conflictProved: conflict.isProved,
    conflictIrreducible: conflict.isIrreducible,
  };
}

function toRecord(plan: Plan, outcome: Outcome): OutcomeRecord {
  const { status, stop, best, evaluations, failures, seconds, seed, warnings } = outcome;
  const miss = describeMissedValue(plan, outcome);
  return {
    status,
    stop,
    objective: targetOf(plan, best),
    reached: outcome.reached,
    bound: outcome.bound ?? null,
    gap: outcome.gap ?? null,
    unproved: describeNoProof(plan, outcome),
    violation: outcome.violation ?? null,
    variables: (best?.point ?? []).map((value, index) => ({
      cell: formatCell(plan.inputs[index]),
      value,
      reducedCost: outcome.reducedCosts?.[index],
      objectiveCoefficient: outcome.ranges?.factors[index],
      ...allowanceRecord(outcome.ranges?.costs[index]),
    })),
    constraints: constraintStates(plan, outcome).map(
      ({ label, slack, state, shadowPrice, limit, allowance }) => ({
        constraint: label,
        slack,
        state,
        shadowPrice,
        ...(shadowPrice !== undefined && { limit }),
        ...allowanceRecord(allowance),
      }),
    ),
    ...conflictRecord(plan, outcome),
    uncertainty: uncertaintyRecord(plan, outcome),
    restarts: outcome.restarts,
    agreeingRestarts: outcome.agreeingRestarts,
    evaluations,
    failures,
    seconds,
    method: plan.method.name,
    seed,
    warnings: miss === undefined ? warnings : [`${miss}.`, ...warnings],
    ...(plan.targets.length > 1 && {
      targets: plan.targets.map((cell) => formatCell(cell)),
      front: (outcome.front ?? []).map(({ outputs, point }) => ({
        targets: outputs.slice(0, plan.targets.length),
        variables: point,
      })),
    }),
  };
}

export function recordOf(study: Study, { withRuns }: { withRuns: boolean }): OutcomeRecord {
  const record = toRecord(study.best.plan, study.best.outcome);
  if (!withRuns) return record;
  const runs = study.scenarios.flatMap(({ plan, finished }) =>
    finished.map(
      ({ seed, status, stop, best, reached, bound = null, gap = null, violation = null, evaluations }) => ({
        scenario: plan.scenario,
        seed,
        status,
        stop,
        objective: targetOf(plan, best),
        reached,
        bound,
        gap,
        violation,
        evaluations,
      }),
    ),
  );
  const optima = distinctOptima(study).map(({ candidate, runs }) => ({
    objective: targetOf(study.best.plan, candidate),
    runs,
    variables: candidate.point,
  }));
  return { ...record, runs, scenarios: statisticsOf(study), optima };
}
