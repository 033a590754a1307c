import type { ComputedCell } from '../formula/compiled-model';
import { formatCell } from '../workbook/address';
import { fixedBreaches } from '../model/fixed-breaches';
import type { Plan } from '../model/plan';
import { counted, describeValue, formatCount, listCells } from '../model/wording';
import { largestShortfall, missedValue, type Candidate } from '../optimize/candidate';
import type { Problem } from '../optimize/problem';
import type { EngineResult } from './engine';
import type { ResultRecord } from './record-types';
import { measurementWarnings } from './uncertainty/describe-measurement';
import { withoutClaims } from './without-claims';

export type Status = ResultRecord['status'];

export interface EvaluatorChoice {
  kind: 'excel' | 'compiled';
  /** Why this one, as a sentence. */
  reason: string;
}

/** How a run ended. In Excel, `best` holds the values that Excel itself gave for the answer. */
export interface Outcome extends EngineResult {
  status: Status;
  /** The most by which the answer misses a constraint. */
  violation?: number;
  /** With a value to reach: whether the target has it. */
  reached?: boolean;
  seed: number;
  evaluator: EvaluatorChoice;
  warnings: string[];
}

export function isAnswer({ status }: Pick<Outcome, 'status'>): boolean {
  return status === 'optimal' || status === 'feasible';
}

/** An answer that also has the wanted value, if there is one. */
export function isSuccess(outcome: Outcome): boolean {
  return isAnswer(outcome) && outcome.reached !== false;
}

/** Undefined unless the first target has a value to reach. */
export function hasReached(problem: Problem, best: Candidate | undefined): boolean | undefined {
  if (problem.goals.at(0)?.kind !== 'value') return undefined;
  return best !== undefined && missedValue(problem, best) === undefined;
}

export function statusOf({ best, proof, stop }: EngineResult): Status {
  if (!best || best.failed) return proof === 'infeasible' ? proof : 'failed';
  if (proof === 'unbounded' || stop === 'unbounded') return 'unbounded';
  if (best.violation > 0) return 'infeasible';
  return proof === 'optimal' ? proof : 'feasible';
}

function describeRunaway({ runaway = [] }: EngineResult, status: Status, { inputs, model }: Plan): string[] {
  if (runaway.length === 0 || status !== 'feasible') return [];
  const cells = listCells(
    runaway.map((index) => inputs[index]),
    model.sheet,
  );
  return [
    `The answer may be running away, with no bound to stop ${cells}. Give the missing bound if the value looks wrong.`,
  ];
}

function describeFailures(
  { failures, evaluations }: EngineResult,
  source: ComputedCell | undefined,
  plan: Plan,
): string[] {
  if (failures === 0) return [];
  const cell = source ?? plan.targets.at(0);
  const where = cell ? ` in ${formatCell(cell, plan.model.sheet)}` : '';
  const value = source ? describeValue(source.value) : 'no number';
  const what = source?.isDivergent ? 'a circular reference that does not converge' : value;
  const when = plan.sampling ? ', in at least one draw' : '';
  if (failures === evaluations)
    return [`Every trial gave ${what}${where}${when}. Mend that formula, or narrow the bounds.`];
  return [
    `${counted(failures, 'trial')} of ${formatCount(evaluations)} ranked last for an error; the first gave ${what}${where}${when}.`,
  ];
}

function describeNegatives(best: Candidate | undefined, { indirectLows, inputs, model }: Plan): string[] {
  if (!best || !model.nonNegative) return [];
  const cells = indirectLows.filter((index) => best.point[index] < 0).map((index) => inputs[index]);
  if (cells.length === 0) return [];
  return [
    `The answer is negative in ${listCells(cells, model.sheet)}, as the low bound allows. Solver's non-negative ` +
      'option may keep 0 where that bound is a formula or is written backwards. Add a constraint >= 0 if you want that.',
  ];
}

/** `isInDoubt` is for a converted file whose formulas may not compute what they did. */
export function toOutcome(
  plan: Plan,
  found: EngineResult,
  facts: Pick<Outcome, 'seed' | 'evaluator' | 'warnings'> & {
    errorSource?: ComputedCell;
    isInDoubt?: boolean;
  },
): Outcome {
  const { errorSource, isInDoubt, warnings, ...rest } = facts;
  // That a sample has no limit does not show that the model has none.
  const stop = plan.sampling && found.stop === 'unbounded' ? 'runaway' : found.stop;
  const claimed: EngineResult =
    fixedBreaches(plan).length > 0 ? { ...found, proof: 'infeasible', stop: 'proved' } : { ...found, stop };
  const result: EngineResult = isInDoubt
    ? { ...withoutClaims(claimed), noProof: { reason: 'translation' } }
    : claimed;
  const status = statusOf(result);
  const best = result.best?.failed ? undefined : result.best;
  return {
    ...result,
    ...rest,
    status,
    best,
    violation: best && largestShortfall(plan.problem, best.outputs),
    reached: hasReached(plan.problem, best),
    warnings: [
      ...warnings,
      ...measurementWarnings(plan, result),
      ...describeRunaway(result, status, plan),
      ...describeFailures(result, errorSource, plan),
      ...describeNegatives(best, plan),
    ],
  };
}
