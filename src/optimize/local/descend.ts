import { bestOf, clearlyBetter, type Candidate } from '../candidate';
import type { SearchContext } from '../method';
import { isDiscrete } from '../space/allowed-values';
import { evaluateOne, type Steps } from '../steps';
import { type Descent, type DescentOptions, isAsGoodAs } from './descent';
import { interiorPoint } from './interior-point/interior-point';
import { SlackForm } from './interior-point/slack-form';
import { lbfgs } from './lbfgs';
import { fitOf } from './least-squares/fit';
import { LevenbergMarquardt } from './least-squares/levenberg-marquardt';
import { derivativesOf } from './model-derivatives';
import { partsOf, type Part } from './parts';
import { ScaledSubproblem } from './scaled-subproblem';
import { sqp } from './sqp';

/** SQP's arithmetic grows with the cube of the variable count. Constraints make it worth more. */
const MOST_FOR_SQP = { unconstrained: 80, constrained: 250 };
const LEAST_FOR_INTERIOR_POINT = { unconstrained: 35, constrained: 70 };
/** SQP's limit on the square of the variable count times the constraint count. */
const LARGEST_PROGRAM = 3e8;
const MOST_PASSES = 8;
/** The end of a descent in parts is the first of these that any part had. */
const ENDS = ['unfinished', 'stuck', 'minimum', 'flat'] as const;

/** By the candidates that they ended at, the descents that have the last digits already and need no polishing. */
const finished = new WeakMap<Candidate, Descent>();

/**
 * The local solver: from an evaluated point, feasible or not, to a local optimum over the continuous
 * variables. The others keep their values.
 */
export function* descend(
  context: SearchContext,
  start: Candidate,
  options: DescentOptions = {},
): Steps<Descent> {
  const { problem, space } = context;
  const free = options.free ?? space.continuous;
  if (start.failed || free.length === 0) return { candidate: start, end: 'flat', toleranceGain: 0 };
  if (options.precise && !options.free && finished.has(start)) return finished.get(start)!;
  const isContinuous = free.every((j) => !isDiscrete(problem.variables[j]));
  const parts = isContinuous && !options.isJoint ? partsOf(context) : undefined;
  if (parts) return yield* descendApart(context, parts, start, { ...options, free });

  const first = isContinuous ? yield* descendByStructure(context, start, free, options) : undefined;
  if (first?.end === 'abandoned') return first;
  if (first?.end === 'minimum' && derivativesOf(problem)?.isSmooth) {
    if (!options.free) finished.set(first.candidate, first);
    return first;
  }
  // Differences may see a way on across a threshold. In a large model that is only worth trying at the best point.
  if (first?.end === 'minimum' && !options.precise && isLarge(context, free)) return first;
  const descent = yield* descendInPasses(context, first?.candidate ?? start, free, options);
  return descent.end === 'flat' && first && first.candidate !== start ? first : descent;
}

/** By a method that needs more of the formulas than their slopes. Undefined where none suits. */
function* descendByStructure(
  context: SearchContext,
  start: Candidate,
  free: number[],
  options: DescentOptions,
): Steps<Descent | undefined> {
  const { problem } = context;
  // Inequalities often do not bind at the best fit.
  const fit = start.violation === 0 && !problem.constraints.includes('equality') ? fitOf(problem) : undefined;
  const fitted = fit && (yield* new LevenbergMarquardt(context, fit, free).descend(start, options));
  if (!isLarge(context, free) || fitted?.end === 'minimum' || fitted?.end === 'abandoned') return fitted;
  const from = fitted?.candidate ?? start;
  const form = SlackForm.of(context, from.point, free);
  if (!form) return fitted;
  return yield* interiorPoint(form, from, new ScaledSubproblem(context, from.point, free).scales, options);
}

/** By slopes alone. Each pass starts afresh in units that suit its first point. */
function* descendInPasses(
  context: SearchContext,
  start: Candidate,
  free: number[],
  options: DescentOptions,
): Steps<Descent> {
  const { problem, space } = context;
  let result: Descent = { candidate: start, end: 'flat', toleranceGain: 0 };
  const isSmall =
    free.length <= MOST_FOR_SQP[kindOf(context)] &&
    free.length ** 2 * problem.constraints.length <= LARGEST_PROGRAM;
  const solver = isSmall ? sqp : lbfgs;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const from = result.candidate;
    // The measure misleads at a kink or on a flank, so half of the first passes go without.
    const measuresCurvature = space.unscaled.length > 0 && (pass > 0 || context.random() < 0.5);
    const next = yield* solver(new ScaledSubproblem(context, from.point, free), from, {
      measuresCurvature,
      ...options,
    });
    if (pass > 0 && next.end === 'flat') break;
    result = next;
    const mayGoOn = next.end === 'unfinished' || (next.end === 'stuck' && (pass < 2 || options.precise));
    if (!mayGoOn || !clearlyBetter(next.candidate, from)) break;
  }
  return result;
}

function* descendApart(
  context: SearchContext,
  parts: Part[],
  start: Candidate,
  { free, precise }: DescentOptions,
): Steps<Descent> {
  const isFree = start.point.map(() => false);
  for (const j of free!) isFree[j] = true;
  const point = start.point.slice();
  const ends = new Set<Descent['end']>();
  let toleranceGain = 0;
  for (const part of parts) {
    const own = part.select(isFree).flatMap((is, k) => (is ? [k] : []));
    if (own.length === 0) continue;
    const descent = yield* part.run(context, function* (within) {
      return yield* descend(within, yield* evaluateOne(part.select(point)), { free: own, precise });
    });
    ends.add(descent?.end ?? 'unfinished');
    if (!descent) break;
    part.writeInto(point, descent.candidate.point);
    toleranceGain += descent.toleranceGain;
  }
  const joined = yield* evaluateOne(point);
  const candidate = isAsGoodAs(joined, start, toleranceGain) ? joined : bestOf([start, joined]);
  const end = ENDS.find((each) => ends.has(each)) ?? 'flat';
  return { candidate, end, toleranceGain };
}

function isLarge(context: SearchContext, free: number[]): boolean {
  return free.length >= LEAST_FOR_INTERIOR_POINT[kindOf(context)];
}

function kindOf({ problem }: SearchContext): 'constrained' | 'unconstrained' {
  return problem.constraints.length > 0 ? 'constrained' : 'unconstrained';
}
