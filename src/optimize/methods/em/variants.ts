import type { HandlingName } from '../../handling/handling';
import { squaredDistance, type Vector } from '../../linalg/vectors';
import type { Search, SearchContext } from '../../method';
import type { Region } from '../../region/region';
import type { Steps } from '../../steps';
import { inscribedEllipsoid } from './ellipsoid';
import { byRejection, firstPlaces } from './first-places';
import { lengthened, poll, searchAxes, searchPattern, shortened } from './local-search';
import { moveInBox, moveInRegion } from './moves';
import { Particles } from './particles';
import type { EmSettings } from './settings';

export type Variant = (context: SearchContext, region: Region, settings: EmSettings) => Search;

/** Sections 4.1 and 7.2.2. */
const LINEAR_POPULATION = 40;
const POPULATION = 20;
/** Section 2.1.2. */
const ITERATIONS_A_VARIABLE = 25;
const ITERATIONS = 2000;
/** N_res of Algorithm 16, as a share of the population. */
const CROWDED = 0.5;

function* iterations({ status, budgeted }: SearchContext, given: number, usual: number): Generator<number> {
  const last = given || (budgeted ? Infinity : usual);
  status.generations = last < Infinity ? last : undefined;
  for (let iteration = 1; iteration <= last; iteration++) yield (status.generation = iteration);
}

/** What Algorithms 6 and 12 share: the step Δ grows with each gain, and shrinks when the local search fails too. */
function* iterate(
  context: SearchContext,
  particles: Particles,
  settings: EmSettings,
  parts: { searchLocally: (step: number) => Steps<boolean>; move: () => Steps<void> },
): Search {
  let { step } = settings;
  for (const iteration of iterations(context, settings.iterations, ITERATIONS)) {
    const hasGained = particles.updateBest() || iteration === 1 || (yield* parts.searchLocally(step));
    if (iteration > 1) step = hasGained ? lengthened(step) : shortened(step);
    if (step < settings.leastStep) return 'stalled';
    yield* parts.move();
  }
  return 'generations';
}

/** Algorithm 14, which is given one more round each time. */
function patternSearcher(
  { random }: SearchContext,
  particles: Particles,
  { leastStep, localTries }: EmSettings,
): (step: number) => Steps<boolean> {
  let rounds = localTries;
  return (step) => searchPattern(particles, { step, leastStep, rounds: rounds++ }, random);
}

/** Algorithm 1. */
export const originalEm: Variant = function* (context, region, settings) {
  const { random } = context;
  const particles = new Particles(context, region, 'feasibility');
  const usual = ITERATIONS_A_VARIABLE * region.size;
  yield* particles.populate(byRejection(region, settings.population || POPULATION, random));
  let lastGain = 0;
  for (const iteration of iterations(context, settings.iterations, usual)) {
    const wasOvertaken = particles.updateBest();
    if ((yield* searchAxes(particles, settings, random)) || wasOvertaken) lastGain = iteration;
    if (settings.iterations === 0 && iteration - lastGain > usual) return 'stalled';
    yield* particles.move(moveInBox);
  }
  return 'generations';
};

/**
 * Section 7.2.2, for any `constraints` but `inside`: the original's start and moves in the box, with EM-CQ's local
 * search on the penalized value.
 */
export const penalizedEm: Variant = function* (context, region, settings) {
  const particles = new Particles(context, region, settings.constraints as HandlingName);
  yield* particles.populate(byRejection(region, settings.population || POPULATION, context.random));
  return yield* iterate(context, particles, settings, {
    searchLocally: patternSearcher(context, particles, settings),
    move: () => particles.move(moveInBox),
  });
};

/** Algorithm 6. */
export const emLin: Variant = function* (context, region, settings) {
  const { random } = context;
  const { population, closeness } = settings;
  const particles = new Particles(context, region, 'feasibility');
  const ellipsoid = yield* inscribedEllipsoid(region);
  yield* particles.populate(yield* firstPlaces(region, ellipsoid, population || LINEAR_POPULATION, random));
  // The end of section 3.5: no evaluation is spent beside the best point, or beside another.
  const isApart = (place: Vector, index: number, places: Vector[]): boolean =>
    !particles.isNearBest(place, closeness) &&
    places.every((other, i) => i >= index || squaredDistance(place, other) >= closeness ** 2);
  return yield* iterate(context, particles, settings, {
    searchLocally: (step) => poll(particles, step, random),
    move: () => particles.move((place, force, lambda) => moveInRegion(region, place, force, lambda), isApart),
  });
};

/** Algorithm 12. */
export const emCq: Variant = function* (context, region, settings) {
  const size = settings.population || POPULATION;
  const particles = new Particles(context, region, 'feasibility');
  yield* particles.populate(yield* firstPlaces(region, undefined, size, context.random));
  return yield* iterate(context, particles, settings, {
    searchLocally: patternSearcher(context, particles, settings),
    *move() {
      yield* particles.move((place, force, lambda) => moveInRegion(region, place, force, lambda));
      // Algorithm 16. The best point counts as near itself.
      const near = particles.others.filter(({ place }) => particles.isNearBest(place, settings.closeness));
      if (near.length === 0 || near.length + 1 < CROWDED * size) return;
      particles.updateBest();
      yield* particles.populate(yield* firstPlaces(region, undefined, size - 1, context.random));
    },
  });
};
