/** HiGHS as steps, on a program in the user's units. A claim about integers needs `solveProgram`, which minds a big M. */
import { OPERATIONS_PER_SECOND, type ProverContext } from '../../prover';
import type { Point } from '../../problem';
import { unscaledRanges } from '../../sensitivity/ranges';
import type { WaitingSteps } from '../../steps';
import { withoutDust } from './certificates';
import { EjectionSearch } from '../ejection/ejection-search';
import { FIRST_SLICE, HighsReports } from '../highs/highs-reports';
import type { Answer, Report, Task } from '../highs/highs-task';
import { bulkOf, costOf, hasIntegers, type LinearProgram, valueOf, type Values } from './linear-program';
import { coarseUnitOf, scale, type Scaling } from './scaling';

const SECOND_OPINION_WORK = 0.3 * OPERATIONS_PER_SECOND;
/** A better point is held back where computing it would leave fewer evaluations than this. */
const SPARE_EVALUATIONS = 3;
/** The local search's work for each unit of HiGHS's. It keeps up with a HiGHS that has a thread of its own. */
const LOCAL_SHARE = 0.3;

export interface SolveOptions extends Pick<
  Task,
  'tolerance' | 'start' | 'gap' | 'workLimit' | 'wantsRanges' | 'onlyBranches'
> {
  /** Given this, each better point that HiGHS finds on its way is computed through the real formulas. */
  pointOf?: (values: Values) => Point | undefined;
  /** Told now and then, during a long search over integers, a cost that no point is below. */
  onBound?: (bound: number) => void;
  /** With `pointOf`: a local search looks for points as well, once a search over integers has turned out long. */
  searchesLocally?: boolean;
}

/** Counts the task's work as it goes, and yields a batch for each report. */
function* follow(
  context: ProverContext,
  task: Task,
  pointsFor: (report: Report) => Point[],
  local?: EjectionSearch,
): WaitingSteps<Answer> {
  const reports = new HighsReports(context, task);
  try {
    for (let counted = 0; ;) {
      const report = yield* reports.next();
      context.work.operations += Math.max(0, report.work - counted);
      counted = report.work;
      if (report.answer) return report.answer;
      yield pointsFor(report);
      local?.beat(report.incumbent);
      if (!local || counted < FIRST_SLICE) continue;
      for (const incumbent of local.until(LOCAL_SHARE * counted)) yield pointsFor({ work: 0, incumbent });
    }
  } finally {
    reports.close();
  }
}

/**
 * A proof over integers has no certificate to check, and a faulty rule of HiGHS's presolve can cut the optimum
 * off. The one that is known is switched off, and a short search with no presolve tries to refute each proof.
 */
function* refutation(context: ProverContext, task: Task, answer: Answer): WaitingSteps<Values | undefined> {
  const cost = costOf(task.program);
  const claim = answer.status === 'optimal' ? answer : undefined;
  if (!hasIntegers(task.program) || (claim ? cost.columns.length === 0 : answer.status !== 'infeasible'))
    return undefined;
  const toBeat = claim ? claim.bound - 10 * task.tolerance * (1 + bulkOf(cost, claim.values)) : Infinity;
  let better: Values | undefined;
  const check = { ...task, start: claim?.values, skipsPresolve: true, workLimit: SECOND_OPINION_WORK };
  yield* follow(context, check, ({ incumbent }) => {
    if (incumbent && valueOf(cost, incumbent) < toBeat) better = incumbent;
    return [];
  });
  return better;
}

function* solveInUnits(
  context: ProverContext,
  scaling: Scaling | undefined,
  options: SolveOptions,
): WaitingSteps<Answer> {
  if (!scaling) return { status: 'failed' };
  const { tolerance, start, gap, workLimit, wantsRanges, onlyBranches, pointOf, onBound } = options;
  const { columnUnits, rowUnits, costUnit, fixedCost } = scaling;
  const unscaled = (values: Values): Values => values.map((value, j) => value * columnUnits[j]);
  const task: Task = {
    program: scaling.program,
    tolerance,
    workLimit,
    wantsRanges,
    onlyBranches,
    start: start?.map((value, j) => value / columnUnits[j]),
    gap: gap?.share ? { share: gap.share, offset: (gap.offset + fixedCost) / costUnit } : undefined,
  };
  const pointsFor = ({ work, bound, incumbent }: Report): Point[] => {
    // A short solve keeps its bound until the second opinion is in. That of a long one is HiGHS's word alone.
    if (bound !== undefined && work >= FIRST_SLICE) onBound?.(bound * costUnit + fixedCost);
    const point = incumbent && pointOf?.(unscaled(incumbent));
    if (!point) return [];
    if (context.evaluationsLeft() > SPARE_EVALUATIONS) return [point];
    context.holdBack(point);
    return [];
  };
  const local = options.searchesLocally ? new EjectionSearch(task.program, context.random) : undefined;
  let answer = yield* follow(context, task, pointsFor, local);
  const better = yield* refutation(context, task, answer);
  if (better) answer = yield* follow(context, { ...task, start: better, skipsPresolve: true }, pointsFor);
  if (answer.status !== 'optimal') return answer;
  return {
    status: 'optimal',
    values: unscaled(answer.values),
    duals: withoutDust(answer.duals).map((dual, i) => (dual * costUnit) / rowUnits[i]),
    bound: answer.bound * costUnit + fixedCost,
    ranges: answer.ranges && unscaledRanges(answer.ranges, scaling),
  };
}

/** The answer is `failed` also where no units would make the numbers fit for HiGHS. */
export function* solveScaled(
  context: ProverContext,
  program: LinearProgram,
  options: SolveOptions,
): WaitingSteps<Answer> {
  const answer = yield* solveInUnits(context, scale(program), options);
  if (answer.status !== 'infeasible' && answer.status !== 'failed') return answer;
  // Totals of billions can contradict each other by their rounding alone, which a larger unit hides.
  const coarse = coarseUnitOf(program);
  return coarse > 1 ? yield* solveInUnits(context, scale(program, coarse), options) : answer;
}

/** Undefined where HiGHS finds no optimum. */
export function* optimumOf(
  context: ProverContext,
  program: LinearProgram,
  options: SolveOptions,
): WaitingSteps<Values | undefined> {
  const answer = yield* solveScaled(context, program, options);
  return answer.status === 'optimal' ? answer.values : undefined;
}
