import { bestOf, type Candidate } from '../../candidate';
import { movesFor, type Move } from '../../discrete/moves';
import { clamp, widthOf } from '../../geometry';
import { MeritScale } from '../../handling/merit-scale';
import { norm, zeros } from '../../linalg/vectors';
import { hop } from '../../local/hop';
import { iteratedLocalSearch, type LocalOutcome } from '../../local/iterated-local-search';
import type { Method, Search, SearchContext } from '../../method';
import type { Point } from '../../problem';
import { searchBox } from '../../space/search-box';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { together, type Steps } from '../../steps';
import { DESCRIPTIONS } from '../descriptions';
import type { SmoothingSettings } from './settings';
import { SmoothedSurface } from './smoothed-surface';

const RADIUS = { least: 1e-6, most: 1, growth: 1.5, shrinking: 0.8 };
/** η₂: a step that gains this share of what the surface promised is very successful. */
const VERY_SUCCESSFUL = 0.75;
/** An error counts as this many times as bad as a typical sample. */
const WORST_MERIT = 3;
/** Descents into one valley end at values that differ by no more than this share. */
const SAME_VALUE = 1e-6;

type SearchFrom = (start: Point) => Steps<LocalOutcome>;
type Sample = LocalOutcome & { start: Point };

/** The largest set of samples that ended at one value. Its share of all is the paper's global quality q, (7). */
function largestLevel(samples: Sample[]): Sample[] {
  const isClose = (a: number, b: number): boolean =>
    a === b || Math.abs(a - b) <= SAME_VALUE * (1 + Math.abs(a));
  const levelOf = ({ end }: Sample): Sample[] =>
    samples.filter(
      (other) => isClose(end.objective, other.end.objective) && isClose(end.violation, other.end.violation),
    );
  return samples.map(levelOf).reduce((most, level) => (level.length > most.length ? level : most));
}

/** The trust region, whose radius carries over from one optimum to the next. */
class Smoothing {
  private radius: number;
  private readonly moves: Move[];

  constructor(
    private readonly context: SearchContext,
    private readonly settings: SmoothingSettings,
  ) {
    this.radius = settings.radius;
    this.moves = movesFor(context.space);
  }

  *escape(optimum: Candidate, searchFrom: SearchFrom): Steps<Candidate | undefined> {
    const { patience, qualityLimit, samples: count } = this.settings;
    let [kept, inner]: [Sample[], number] = [[], 0];
    for (let searches = 0; searches < patience; searches += count + 1) {
      const samples = [...kept, ...(yield* this.sample(optimum.point, inner, searchFrom))];
      const gains = samples.filter(({ isGain }) => isGain).map(({ end }) => end);
      const better = gains.length > 0 ? bestOf(gains) : yield* this.step(optimum, samples, searchFrom);
      if (better) return better;

      const level = largestLevel(samples);
      const isTooFlat = level.length > qualityLimit * samples.length;
      kept = isTooFlat ? samples.filter((sample) => !level.includes(sample, 1)).slice(-count) : [];
      inner = isTooFlat && this.radius < RADIUS.most ? this.radius : 0;
      this.resize(isTooFlat ? RADIUS.growth : RADIUS.shrinking);
    }
    this.radius = this.settings.radius;
    return undefined;
  }

  /** Local searches from the ball, up to the first that gains. Through Excel they share their round trips. */
  private *sample(centre: Point, inner: number, searchFrom: SearchFrom): Steps<Sample[]> {
    const { context, radius, settings } = this;
    const samples: Sample[] = [];
    while (samples.length < settings.samples && !samples.some(({ isGain }) => isGain)) {
      const starts = Array.from({ length: context.remote ? settings.samples : 1 }, () =>
        hop(context, centre, { radius, inner }, this.moves),
      );
      const outcomes = yield* together(starts.map(searchFrom));
      samples.push(...outcomes.map((outcome, i) => ({ ...outcome, start: starts[i] })));
    }
    return samples;
  }

  /** A local search from the lowest point of the smoothed surface, and its end if that is a gain. */
  private *step(optimum: Candidate, samples: Sample[], searchFrom: SearchFrom): Steps<Candidate | undefined> {
    const { space } = this.context;
    const { continuous } = space;
    if (continuous.length === 0) return undefined;
    const centre = optimum.point;
    const box = searchBox(space, centre);
    const radii = continuous.map((j) => this.radius * widthOf(box[j]));
    const scale = new MeritScale([optimum, ...samples.map(({ end }) => end)]);
    const surface = new SmoothedSurface(
      samples.map(({ start }) => continuous.map((j, k) => (start[j] - centre[j]) / (radii[k] || 1))),
      samples.map(({ end }) => Math.min(WORST_MERIT, scale.of(end))),
    );
    const lowest = surface.minimize();
    const start = centre.slice();
    continuous.forEach((j, k) => (start[j] += lowest[k] * radii[k]));
    const { end, isGain } = yield* searchFrom(space.nearest(start));
    if (!isGain) return undefined;
    const ratio =
      (scale.of(optimum) - scale.of(end)) / (surface.at(zeros(lowest.length)) - surface.at(lowest)); // ρ
    if (ratio >= VERY_SUCCESSFUL && norm(lowest) > 0.99) this.resize(RADIUS.growth);
    return end;
  }

  private resize(factor: number): void {
    this.radius = clamp(this.radius * factor, RADIUS.least, RADIUS.most);
  }
}

/** Addis and Leyffer (2005): a trust region over the smoothed values that local searches end at. */
function search(context: SearchContext, settings: SmoothingSettings): Search {
  const smoothing = new Smoothing(context, settings);
  return iteratedLocalSearch(context, {
    start: settings.start,
    minimumGain: 0,
    isJoint: true,
    ending: 'stalled',
    escape: (optimum, searchFrom) => smoothing.escape(optimum, searchFrom),
  });
}

export const trustRegionSmoothing: Method = {
  ...DESCRIPTIONS.smoothing,
  refuse: refuseEmptySpace,
  search: (context, settings) => search(context, settings as SmoothingSettings),
};
