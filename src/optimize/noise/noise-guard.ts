import { compare, toCandidate, type Candidate } from '../candidate';
import type { SearchContext } from '../method';
import type { Outputs, Point } from '../problem';
import type { Tally } from '../run/tally';
import { relativeSize } from '../space/outward';
import type { Steps } from '../steps';
import { extremeVariables, HUGE } from './extreme-variables';
import { FormulaRounding } from './formula-rounding';
import { measureNoise } from './measure-noise';

/** Noise below these shares of an output's size is harmless. A constraint has its tolerance to absorb some. */
const HARMLESS = { target: 1e-9, constraint: 0.1 };
const MOST_REMEMBERED = 10_000;
/** Probes can miss noise, so it is measured this often, each time that the objective has gained this share. */
const REPEAT = { times: 4, gain: 1e-6 };

interface Measurement {
  /** The most that was found. Undefined while it is harmless. */
  noise?: Outputs;
  /** Of the point that was last measured. */
  objective: number;
  count: number;
}

function isUpToDate({ objective, count }: Measurement, candidate: Candidate): boolean {
  const gain = (objective - candidate.objective) / Math.abs(objective);
  // Noise that was harmless beside a poor objective may swamp one that is ten times better.
  return !(gain > (count < REPEAT.times ? REPEAT.gain : 0.9));
}

/**
 * Keeps rounding from passing for a gain. A point with extreme values becomes the best only once its noise is
 * known, and is then ranked by the worst that its outputs could be, by the run and by the method alike.
 */
class NoiseGuard {
  /** The method's points that are being evaluated. Any other point is a prover's. */
  batch: Point[] = [];
  readonly heldBack: Candidate[] = [];
  /** By orders of magnitude. */
  private readonly measured = new Map<string, Measurement>();
  private readonly rounding: FormulaRounding;
  private first?: Candidate;

  constructor(
    private readonly context: SearchContext,
    private readonly tally: Tally,
  ) {
    this.rounding = new FormulaRounding(context.problem);
  }

  /** Whether a point that seems to be the best can be ranked at once. */
  screen(candidate: Candidate): boolean {
    this.first ??= candidate;
    const isOwn = this.batch.includes(candidate.point);
    if (isOwn || this.tally.doubtsProver) candidate.objective += this.rounding.errorAt(candidate);
    // A prover's point cannot wait for trials: those are steps of the search, which may be waiting or have ended.
    if (!isOwn) return true;
    const key = this.keyOf(candidate);
    if (!key || !this.tally.wouldAccept(candidate)) return true;
    const known = this.measured.get(key);
    const isSettled = known !== undefined && this.settles(known, candidate);
    if (isSettled) this.discount(candidate, known.noise);
    else this.heldBack.push(candidate);
    return isSettled;
  }

  *review(candidates: Candidate[]): Steps<void> {
    const { context, tally, measured } = this;
    // With several targets, any feasible point may be among the best.
    const isFront = context.problem.goals.length > 1;
    const heldBack = this.heldBack.splice(0).sort(compare);
    for (const candidate of isFront ? candidates : heldBack) {
      const matters = tally.wouldAccept(candidate) || (isFront && candidate.violation === 0);
      const key = matters && !context.ineligible.has(candidate.point) && this.keyOf(candidate);
      if (!key) continue;
      let known = measured.get(key);
      if (!known || !this.settles(known, candidate)) {
        const found = this.harmful(yield* measureNoise(context, candidate, tally.best), candidate);
        const noise = found?.map((amount, i) => Math.max(amount, known?.noise?.[i] ?? 0)) ?? known?.noise;
        known = { noise, objective: candidate.objective, count: (known?.count ?? 0) + 1 };
        if (measured.size >= MOST_REMEMBERED) measured.clear();
        measured.set(key, known);
      }
      this.discount(candidate, known.noise);
      tally.offer(candidate);
    }
  }

  /** Whether there is no need to measure again. */
  private settles(known: Measurement, candidate: Candidate): boolean {
    if (isUpToDate(known, candidate)) return true;
    const discounted = { ...candidate };
    this.discount(discounted, known.noise);
    return !this.tally.wouldAccept(discounted);
  }

  /** Points with the same key have about the same noise. It is empty where no value is extreme. */
  private keyOf({ point, objective }: Candidate): string {
    const { space } = this.context;
    const { huge, tiny } = extremeVariables(space, point);
    const orderOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
    const distances = huge.map((j) => relativeSize(space, j, point[j]));
    // Many models are in millions, so of such values only the largest counts.
    const singledOut = [...huge.filter((_, k) => distances[k] > HUGE ** 2), ...tiny];
    const orders = singledOut.map((j) => `${j}:${orderOf(point[j])}`);
    if (huge.length > 0) orders.push(String(orderOf(Math.max(...distances))));
    // Terms can be huge where no variable is, as with EXP.
    const isVast = -objective > HUGE * Math.max(1, Math.abs(this.first?.objective ?? 0));
    return orders.join() || (isVast ? `objective:${orderOf(objective)}` : '');
  }

  private harmful(noise: Outputs, at: Candidate): Outputs | undefined {
    const { best = at } = this.tally;
    const { first = at } = this;
    const harmful = noise.map((amount, i) => {
      const harmless =
        i < this.context.problem.goals.length
          ? HARMLESS.target * Math.max(Math.abs(at.outputs[i]), Math.abs(best.outputs[i]))
          : HARMLESS.constraint * Math.max(1, Math.abs(first.outputs[i]));
      return amount > harmless ? amount : 0;
    });
    return harmful.some((amount) => amount > 0) ? harmful : undefined;
  }

  /** Changes the candidate's rank in place, and leaves its outputs as the model gave them. */
  private discount(candidate: Candidate, noise: Outputs | undefined): void {
    if (!noise) return;
    const { problem } = this.context;
    const targets = problem.goals.length;
    const worst = candidate.outputs.map((value, i) => {
      if (i < targets) return value;
      return (problem.constraints[i - targets] === 'equality' ? Math.abs(value) : value) + noise[i];
    });
    const { violation } = toCandidate(problem, candidate.point, worst);
    if (targets > 0) candidate.objective += noise[0];
    // A front is chosen by the outputs themselves, so a noisy point can only be kept off it as a miss.
    candidate.violation = violation + (targets > 1 ? Math.max(...noise.slice(0, targets)) : 0);
  }
}

export function* withNoiseDiscounted<Result>(
  context: SearchContext,
  tally: Tally,
  search: Steps<Result>,
): Steps<Result> {
  const guard = new NoiseGuard(context, tally);
  tally.screen = (candidate) => guard.screen(candidate);
  let step = search.next();
  while (!step.done) {
    const candidates = yield (guard.batch = step.value);
    if (guard.heldBack.length > 0 || context.problem.goals.length > 1) yield* guard.review(candidates);
    step = search.next(candidates);
  }
  return step.value;
}
