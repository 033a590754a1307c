import { bestOf, clearlyBetter, compare, type Candidate } from '../candidate';
import type { Steps } from '../steps';
import { type Derivatives, lagrangianGradient } from './derivatives';
import { toleranceGainOf, type Descent, type DescentOptions } from './descent';
import { StallDetector } from './stall-detector';
import type { ScaledSubproblem } from './scaled-subproblem';
import { searchLine } from './line-search';
import { Repairer } from './repair';
import { addTo, dot, largest, norm, type Vector } from '../linalg/vectors';

const MEMORY = 30;
const FIRST_STEP = 0.2;
const MOST_ITERATIONS = 1000;
const MULTIPLIER_ROUNDS = 25;

/** The objective with the constraints folded in, after Powell, Hestenes and Rockafellar. */
class AugmentedLagrangian {
  multipliers: Vector;
  private penalties: Vector;

  constructor(
    private readonly subproblem: ScaledSubproblem,
    { gradient, rows }: Derivatives,
  ) {
    this.multipliers = rows.map(() => 0);
    const weight = 10 * (norm(gradient) || 1);
    this.penalties = rows.map((row) => weight / (dot(row, row) || 1));
  }

  merit(candidate: Candidate): number {
    if (candidate.failed) return Infinity;
    return this.multiplierEstimates(candidate).reduce(
      (sum, estimate, i) => sum + (estimate ** 2 - this.multipliers[i] ** 2) / (2 * this.penalties[i]),
      this.subproblem.objective(candidate),
    );
  }

  gradient(at: Candidate, derivatives: Derivatives): Vector {
    return lagrangianGradient(derivatives, this.multiplierEstimates(at));
  }

  update(at: Candidate, isLagging: boolean): void {
    this.multipliers = this.multiplierEstimates(at);
    if (isLagging) this.penalties = this.penalties.map((penalty) => 5 * penalty);
  }

  private multiplierEstimates(at: Candidate): Vector {
    return this.subproblem.residuals(at).map((residual, i) => {
      const estimate = this.multipliers[i] + this.penalties[i] * residual;
      return this.subproblem.isEquality[i] ? estimate : Math.max(0, estimate);
    });
  }
}

interface Pair {
  step: Vector;
  change: Vector;
}

/** The two-loop recursion, Nocedal and Wright's Algorithm 7.4, over the variables that no bound holds. */
function direction(gradient: Vector, isHeld: boolean[], memory: Pair[]): Vector {
  const free = (vector: Vector): Vector => vector.map((value, k) => (isHeld[k] ? 0 : value));
  const pairs = memory
    .map(({ step, change }) => ({ step: free(step), change: free(change) }))
    .map((pair) => ({ ...pair, product: dot(pair.step, pair.change), weight: 0 }))
    .filter(({ step, change, product }) => product > 1e-10 * norm(step) * norm(change));
  const rest = free(gradient).map((value) => -value);
  for (const pair of [...pairs].reverse()) {
    pair.weight = dot(pair.step, rest) / pair.product;
    addTo(rest, -pair.weight, pair.change);
  }
  const last = pairs.at(-1);
  const scale = last ? last.product / dot(last.change, last.change) : FIRST_STEP / (largest(rest) || 1);
  const result = rest.map((value) => scale * value);
  for (const { step, change, product, weight } of pairs)
    addTo(result, weight - dot(change, result) / product, step);
  return result;
}

/** Projected L-BFGS, whose arithmetic grows only in step with the number of variables. */
export function* lbfgs(
  subproblem: ScaledSubproblem,
  start: Candidate,
  options: DescentOptions,
): Steps<Descent> {
  const { context } = subproblem;
  const differences = { central: options.precise };
  const isConstrained = subproblem.isEquality.length > 0;
  let current = start;
  let best = start;
  let derivatives = yield* subproblem.differentiate(current, differences);
  if (largest(derivatives.gradient) === 0 && start.violation === 0)
    return { candidate: start, end: 'flat', toleranceGain: 0 };
  const lagrangian = new AugmentedLagrangian(subproblem, derivatives);
  const merit = (candidate: Candidate): number => lagrangian.merit(candidate);

  function* minimize(iterations: number, stallDetector: StallDetector): Steps<Descent['end']> {
    const memory: Pair[] = [];
    const first = merit(current);
    for (let iteration = 0; iteration < iterations; iteration++) {
      const gradient = lagrangian.gradient(current, derivatives);
      const { lower, upper } = subproblem.linearized(current, []);
      const isHeld = gradient.map((slope, k) => (slope > 0 ? lower[k] > -1e-12 : upper[k] < 1e-12));
      const step = direction(gradient, isHeld, memory).map((value, k) =>
        (value < 0 ? lower[k] : upper[k]) === 0 ? 0 : value,
      );
      context.work.operations += 20 * MEMORY * step.length;
      if (largest(step) < 1e-9) return 'minimum';
      const slope = dot(gradient, step);
      const next =
        slope < 0 ? yield* searchLine(subproblem, { from: current, step, merit, slope }) : undefined;
      if (!next) {
        if (memory.splice(0).length > 0) continue;
        return 'stuck';
      }
      const taken = subproblem.stepBetween(current.point, next.point);
      // With multipliers that are about to change, the last digits are not worth having.
      const isEnough = isConstrained && merit(current) - merit(next) < 1e-3 * (first - merit(next));
      current = next;
      if (compare(current, best) < 0) best = current;
      const stop = stallDetector.check(current);
      derivatives = yield* subproblem.differentiate(current, differences);
      if (stop || isEnough) return stop ?? 'unfinished';
      const change = lagrangian.gradient(current, derivatives);
      addTo(change, -1, gradient);
      if (memory.push({ step: taken, change }) > MEMORY) memory.shift();
    }
    return 'unfinished';
  }

  if (!isConstrained) {
    const end = yield* minimize(MOST_ITERATIONS, new StallDetector(6, options));
    return { candidate: best, end, toleranceGain: 0 };
  }
  const repairer = new Repairer(context);
  const stallDetector = new StallDetector(2, options);
  let repaired = start;
  let toleranceGain = 0;
  for (let round = 0; round < MULTIPLIER_ROUNDS; round++) {
    const [before, repairedBefore] = [current, repaired];
    yield* minimize(20 + 10 * round, new StallDetector(6, {}));
    lagrangian.update(current, current.violation > 0.25 * before.violation && round > 0);
    toleranceGain = toleranceGainOf(context.problem, lagrangian.multipliers);
    repaired = yield* repairer.repair(current, 3);
    best = bestOf([best, repaired]);
    const isStill =
      !clearlyBetter(repaired, repairedBefore, toleranceGain) &&
      !clearlyBetter(repairedBefore, repaired, toleranceGain);
    const end = isStill && round > 0 ? 'minimum' : stallDetector.check(repaired);
    if (end) return { candidate: best, end, toleranceGain };
  }
  return { candidate: best, end: 'unfinished', toleranceGain };
}
