/** Programs that are solved only for the points that they give. Nothing is claimed of them. */
import { clamp } from '../../geometry';
import { OPERATIONS_PER_SECOND, type ProverContext } from '../../prover';
import type { WaitingSteps } from '../../steps';
import { type LinearProgram, sizesOf, type Values } from '../program/linear-program';
import { solveScaled } from '../program/solve-scaled';
import { withoutCost, withSlack } from '../program/variants';
import { Budget } from './budget';
import { narrowed } from './narrow';
import { realize, roughPointOf } from './points';
import { rewrite } from './rewrite';
import { type Rewriting, writeProgram } from './write/write-program';

const WORK = 3 * OPERATIONS_PER_SECOND;
/** Well beyond what the solver's tolerance lets through. */
const MARGIN = 1e-4;
/** A box reaches this many times as far as the largest number in sight. */
const BOX_REACH = 10;
/** A bound from here on was typed for want of a real one. */
const VAST = 1e8;

/** Computes the best point that HiGHS finds with limited work. */
export function* findGoodPoint(
  context: ProverContext,
  rewriting: Rewriting,
  program: LinearProgram = rewriting.program,
): WaitingSteps<void> {
  let last: Values | undefined;
  const answer = yield* solveScaled(context, program, {
    tolerance: 1e-7,
    workLimit: WORK,
    pointOf: (values) => roughPointOf(rewriting, (last = values)),
  });
  const values = answer.status === 'optimal' ? answer.values : last;
  if (values) yield* realize(context, rewriting, program, values, -Infinity);
}

const isVast = (number: number): boolean => Math.abs(number) >= VAST;

/** Whether some big M has no bound, or may rest on one that is as good as none. */
export function needsBox({ unbounded, program }: Rewriting): boolean {
  return unbounded.length > 0 || program.rows.some(({ factors }) => factors.some(isVast));
}

/** Looks for a good point with each variable kept to a modest range, so that every big M has a bound. */
export function* searchWithinBox(context: ProverContext, { program, model }: Rewriting): WaitingSteps<void> {
  const { problem } = model;
  const numbers = [
    ...[...program.rows, ...program.columns].flatMap(({ low, high }) => [low, high]),
    ...model.terms.flatMap((term) => (term.kind === 'function' ? term.shape.thresholds : [])),
    ...(problem.start ?? []),
  ];
  const reach = Math.ceil(
    BOX_REACH * Math.max(10, sizesOf(numbers.filter((number) => !isVast(number))).high),
  );
  const variables = problem.variables.map((variable) => ({
    ...variable,
    low: variable.choices ? variable.low : clamp(-reach, variable.low, variable.high),
    high: variable.choices ? variable.high : clamp(reach, variable.low, variable.high),
  }));
  const boxed = rewrite({ ...problem, variables }, context.work);
  if (boxed) yield* findGoodPoint(context, yield* narrowed(context, boxed, Infinity));
}

/** For a program whose best point rests on a threshold that a strict test excludes. */
export function* searchClearOfThresholds(
  context: ProverContext,
  { model, ranges, brinks }: Rewriting,
): WaitingSteps<void> {
  if (!brinks.some(({ isOpen }) => isOpen)) return;
  const known = new Map(ranges.entries());
  yield* findGoodPoint(context, writeProgram(model, new Budget(context.work), { known, margin: MARGIN }));
}

/** The point that misses the constraints least. */
export function* searchNearestMiss(context: ProverContext): WaitingSteps<void> {
  const { problem } = context;
  const free = rewrite(problem, context.work, { leeway: Infinity });
  if (free)
    yield* findGoodPoint(
      context,
      free,
      withSlack(withoutCost(free.program), [...problem.constraints.keys()]),
    );
}
