import { clearlyBetter, largestShortfall, type Candidate } from '../../candidate';
import { samePoint, withValue } from '../../geometry';
import { largest, norm } from '../../linalg/vectors';
import type { SearchContext } from '../../method';
import type { Point, Variable } from '../../problem';
import { normal } from '../../random';
import { isDiscrete, stepped } from '../../space/allowed-values';
import { UnitBox } from '../../space/unit-box';
import type { Steps } from '../../steps';
import { LocalSurface } from './local-surface';

/** As shares of each range. Down to `discrete`, the surface may move whole numbers by one. */
const RADIUS = { first: 0.15, largest: 0.3, discrete: 0.02 };
const SHRINKING = 0.5;
/** In radii. */
const SHORT_STEP = 0.05;
const SPREAD = 0.7;
const SPREAD_DRAWS = 30;

/** The points one place away in a whole number or choice, which a small region would never reach. */
function untriedNeighbours({ space }: SearchContext, centre: Point, trials: Candidate[]): Point[] {
  const keyOf = (point: Point): string => space.discrete.map((j) => point[j]).join();
  const tried = new Set(trials.map(({ point }) => keyOf(point)));
  return space.discrete
    .flatMap((j) =>
      [-1, 1].map((places) => withValue(centre, j, stepped(space.variables[j], centre[j], places))),
    )
    .filter((point) => !tried.has(keyOf(point)));
}

/** Holmström's local steps: to the lowest point of the surface near a centre, within a radius that adapts. */
export class TrustRegion {
  radius = RADIUS.first;
  /** Whether the last batch moved the centre. */
  hasGained = true;
  private promisedGain = 0;
  /** What a missed constraint costs, by the surfaces' multipliers; 0 where they give none. */
  private penalty = 0;
  /** Whether enough trials lie near the centre for a failed step to be the radius's fault. */
  private isWellSampled = false;

  constructor(
    private readonly context: SearchContext,
    public centre: Candidate,
  ) {}

  /** Up to `count` new points: the surface's lowest, and then others around it that improve the surface. */
  *propose(trials: Candidate[], count: number): Steps<Point[]> {
    const { context, centre, radius } = this;
    const neighbours = radius < RADIUS.discrete ? untriedNeighbours(context, centre.point, trials) : [];
    if (neighbours.length > 0) {
      this.isWellSampled = false;
      return neighbours.slice(0, count);
    }
    const box = new UnitBox(context.space, centre.point);
    const size = box.variables.length;
    const surface = new LocalSurface(context, box, centre, { trials, radius });
    const { candidate: lowest, toleranceGain } = yield* surface.minimize(this.boundsIn(box));
    this.promisedGain = centre.objective - lowest.objective;
    this.penalty = lowest.violation === 0 ? (2 * toleranceGain) / context.problem.tolerance || 0 : 0;
    this.isWellSampled =
      surface.distances.filter((away) => away <= 2.5 * radius * Math.sqrt(size)).length > size + 1;

    const points: Point[] = [];
    const isNew = (point: Point): boolean =>
      !trials.some((trial) => samePoint(trial.point, point)) &&
      !points.some((other) => samePoint(other, point));
    if (isNew(lowest.point)) points.push(lowest.point);
    if (points.length === 0 || this.lengthOfStepTo(lowest) < SHORT_STEP * radius) this.radius *= SHRINKING;
    while (points.length < count) {
      const around = Array.from({ length: SPREAD_DRAWS }, () => this.drawAround(lowest.point, box));
      const point = surface.leastKnown(around.filter(isNew), points.slice(-1));
      if (!point) break;
      points.push(point);
    }
    return points;
  }

  update(results: Candidate[]): void {
    const best = results.reduce((least, other) => (this.beats(other, least) ? other : least), this.centre);
    this.hasGained = best !== this.centre;
    if (this.hasGained) {
      const hasKeptPromise = this.centre.objective - best.objective > 0.5 * this.promisedGain;
      const wanted = (hasKeptPromise ? 2 : 1) * this.lengthOfStepTo(best);
      this.radius = Math.min(RADIUS.largest, Math.max(SHRINKING * this.radius, wanted));
      this.centre = best;
    } else if (this.isWellSampled || results.length === 0) this.radius *= SHRINKING;
  }

  /** A step along a curved constraint misses it a little, and is taken where it gains more than the miss is worth. */
  private beats(a: Candidate, b: Candidate): boolean {
    if (this.penalty === 0 || a.failed || a.violation + b.violation === 0) return clearlyBetter(a, b);
    const meritOf = ({ objective, outputs }: Candidate): number =>
      objective + this.penalty * largestShortfall(this.context.problem, outputs);
    return meritOf(a) < meritOf(b);
  }

  private lengthOfStepTo({ point }: Candidate): number {
    const box = new UnitBox(this.context.space, this.centre.point);
    const origin = box.toPlace(this.centre.point);
    return largest(box.toPlace(point).map((share, k) => share - origin[k]));
  }

  private drawAround(point: Point, box: UnitBox): Point {
    const direction = box.variables.map(() => normal(this.context.random));
    const length = (SPREAD * this.radius * this.context.random() ** (1 / direction.length)) / norm(direction);
    return box.toPoint(box.toPlace(point).map((share, k) => share + length * direction[k]));
  }

  private boundsIn(box: UnitBox): Variable[] {
    const { space } = this.context;
    const { point } = this.centre;
    const [lows, highs] = [-this.radius, this.radius].map((change) =>
      box.toPoint(box.toPlace(point).map((share) => share + change)),
    );
    const isWide = this.radius >= RADIUS.discrete;
    return space.variables.map((variable, j) => {
      const places = isWide && isDiscrete(variable) ? 1 : 0;
      const low = Math.min(lows[j], stepped(variable, point[j], -places));
      const high = Math.max(highs[j], stepped(variable, point[j], places));
      return {
        ...variable,
        low,
        high,
        choices: variable.choices?.filter((value) => value >= low && value <= high),
      };
    });
  }
}
