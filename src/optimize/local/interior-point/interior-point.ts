import { bestOf, type Candidate } from '../../candidate';
import { clamp } from '../../geometry';
import { addTransposed, times } from '../../linalg/sparse-rows';
import { addTo, dot, largest, zeros, type Vector } from '../../linalg/vectors';
import { evaluateOne, type Steps } from '../../steps';
import { type Descent, type DescentOptions, isAsGoodAs, toleranceGainOf } from '../descent';
import { nextPenalty } from '../line-search';
import { Barrier } from './barrier';
import { searchMerit } from './merit-search';
import { NewtonSystem, type NewtonStep } from './newton-system';
import type { Iterate, SlackForm } from './slack-form';

const MOST_ITERATIONS = 150;
/** So many short steps in a row mean that it is jammed, as at a kink or where the constraints cannot be met. */
const SHORT_STEPS = { length: 0.01, most: 10 };
/** How far inside its bounds a variable starts, in its units. */
const PUSH = 0.01;
/** τ: the share of the way to a bound that a step may go. */
const FRACTION = 0.995;
/** Of the typical curvature: what is added to each variable's, to keep steps where the model holds. */
const DAMPING = { least: 1e-8, afterFailure: 1e-3 };
/** What is left to gain at the end, as shares of the objective and of its terms. */
const ACCURACY = { objective: 1e-13, terms: 1e-11 };

/** Strictly within the bounds, with slacks that suit the constraints. Also the units of variables and slacks. */
function interiorStart(form: SlackForm, start: Candidate, scales: Vector): { at: Iterate; units: Vector } {
  const { free, lower, upper, inequalities } = form;
  const noSlacks = zeros(inequalities.length);
  const inside = free.map((j, k) =>
    clamp(start.point[j], lower[k] + PUSH * scales[k], upper[k] - PUSH * scales[k]),
  );
  const at = form.evaluate([...inside, ...noSlacks]);
  const { jacobian } = form.differentiate(at, zeros(at.residuals.length));
  const reaches = times({ ...jacobian, values: jacobian.values.map(Math.abs) }, [...scales, ...noSlacks]);
  const slackUnits = inequalities.map((i) => reaches[i] || 1);
  const slacks = inequalities.map((i, s) => Math.max(Math.abs(at.residuals[i]), PUSH * slackUnits[s]));
  return { at: form.evaluate([...inside, ...slacks]), units: [...scales, ...slackUnits] };
}

/**
 * A primal-dual interior-point method with exact second derivatives (Nocedal and Wright, chapter 19). It needs
 * a few dozen iterations, however many the variables are. `scales` are the free variables' units.
 */
export function* interiorPoint(
  form: SlackForm,
  start: Candidate,
  scales: Vector,
  options: DescentOptions,
): Steps<Descent> {
  const { context, free, lower, upper } = form;
  const { problem } = context;
  const multipliers = zeros(problem.constraints.length);
  let best = start;
  const ended = (end: Descent['end'], last = best): Descent => {
    const toleranceGain = toleranceGainOf(problem, multipliers) || 0;
    return { candidate: isAsGoodAs(last, best, toleranceGain) ? last : best, end, toleranceGain };
  };
  if (!context.countEvaluations(free.length)) return ended('unfinished');
  const inside = interiorStart(form, start, scales);
  const sizesAt = ({ w }: Iterate): Vector => w.map((value, k) => Math.max(Math.abs(value), inside.units[k]));
  const system = new NewtonSystem(
    form,
    inside.units.map((unit) => unit ** -2),
  );
  let { at } = inside;
  let barrier: Barrier | undefined;
  let penalties = zeros(multipliers.length);
  let [shortSteps, firstWeight] = [0, 0];
  let damping = largest(at.residuals) > problem.tolerance ? 1 : 0;

  for (let iteration = 0; iteration < MOST_ITERATIONS && shortSteps < SHORT_STEPS.most; iteration++) {
    // The gradient and the Hessian each count as an evaluation for each variable.
    if (!context.countEvaluations(2 * free.length)) return ended('unfinished');
    const { gradient, jacobian } = form.differentiate(at, multipliers);
    const sizes = sizesAt(at);
    const typicalTerm = dot(gradient.map(Math.abs), sizes) / free.length || 1;
    barrier ??= new Barrier(lower, upper, at.w, (firstWeight = 0.1 * typicalTerm));
    const { slopes, curvatures } = barrier.derivativesAt(at.w);
    addTo(slopes, 1, gradient);
    const typicalCurvatures = sizes.map((size) => typicalTerm / size ** 2);
    addTo(curvatures, damping, typicalCurvatures);
    const newton = system.solve(
      {
        gradient: addTransposed(slopes.slice(), 1, jacobian, multipliers),
        jacobian,
        residuals: at.residuals,
      },
      curvatures,
      typicalCurvatures.map((typical) => DAMPING.least * typical),
    );
    if (!newton || Number.isNaN(at.objective + largest(newton.step))) return ended('stuck');
    const { step, change } = newton;
    penalties = penalties.map((penalty, i) => nextPenalty(penalty, multipliers[i] + change[i]));

    const terms = gradient.reduce((sum, slope, k) => sum + Math.abs(slope * at.w[k]), 0);
    const accuracy =
      ACCURACY.objective * Math.abs(at.objective) + ACCURACY.terms * terms + 1e-30 * firstWeight;
    const complementarity = barrier.complementarity(at.w);
    const longest = Math.min(
      barrier.longestStep(at.w, step, FRACTION),
      100 / largest(step.map((x, k) => x / sizes[k])),
    );
    const found = searchMerit(form, barrier, {
      from: at,
      newton,
      penalties,
      slope: dot(slopes, step),
      rounding: 0.01 * accuracy,
      longest,
    });
    const { next, length, gain } = found;
    if (next) barrier.follow(at.w, step, next.w, FRACTION);
    addTo(multipliers, newton.estimate ? 1 : length, newton.estimate ?? change);
    at = next ?? at;
    const isStill = !next || step.every((value, k) => Math.abs(value) <= 1e-13 * sizes[k]);
    const isFeasible = largest(at.residuals) <= problem.tolerance;
    if (isFeasible && complementarity + gain <= (isStill ? 1e4 : 1) * accuracy) {
      const stiffness = typicalCurvatures.map((typical, k) => Math.max(system.sizes[k], 1e-3 * typical));
      const last = yield* evaluateOne(at.point);
      const clean = yield* evaluateOne(onBounds(form, barrier.snapped(at.w, stiffness), at, newton));
      const isClean = clean.violation === 0 && clean.objective <= last.objective + accuracy;
      return ended(last.violation === 0 ? 'minimum' : 'stuck', isClean ? clean : last);
    }
    if (!next) return ended('stuck');
    const candidate = yield* evaluateOne(at.point);
    best = bestOf([best, candidate]);
    const incumbent = options.incumbent?.();
    const lag = incumbent?.violation === 0 && isFeasible ? candidate.objective - incumbent.objective : 0;
    if (length === 1 && complementarity + gain < 1e-3 * lag) return ended('abandoned');

    shortSteps = length < SHORT_STEPS.length ? shortSteps + 1 : 0;
    // While much is still gained the barrier stays strong, or the steps would jam against the bounds.
    const centring = Math.max(0.03, (1 - length) ** 2);
    barrier.weight =
      Math.max(centring * barrier.complementarity(at.w), 0.03 * length * gain, 0.1 * accuracy) /
      (barrier.bounds.length || 1);
    if (length < 0.1 * longest) damping = Math.max(30 * damping, DAMPING.afterFailure);
    else if (length === longest) damping = damping > DAMPING.least ? damping / 10 : 0;
  }
  return ended('unfinished');
}

/** The point with the variables that were snapped on their bounds, and the others making up for that. */
function onBounds(form: SlackForm, snapped: Vector, at: Iterate, { restore }: NewtonStep): number[] {
  const correction = restore(form.evaluate(snapped).residuals);
  return form.evaluate(snapped.map((value, k) => (value === at.w[k] ? value + correction[k] : value))).point;
}
