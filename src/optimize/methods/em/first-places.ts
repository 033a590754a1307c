import { addTo, along, distance, unit, type Vector, zeros } from '../../linalg/vectors';
import { normal, pick, type Random } from '../../random';
import { centralPath } from '../../region/central-path';
import type { Region } from '../../region/region';
import { longestStep } from '../../region/step-range';
import type { Steps } from '../../steps';
import type { Ellipsoid } from './ellipsoid';

/** Algorithm 7's N₃: places this near the centre, on average, are not spread. */
const LEAST_SPREAD = 0.01;
const PATHS = 6;
const DRAWS_A_PLACE = 100;

const times = <Item>(count: number, make: () => Item): Item[] => Array.from({ length: count }, make);
const anyDirection = (size: number, random: Random): Vector => unit(times(size, () => normal(random)));

/** Method 4, (3.14), with η uniform in the unit ball. */
function inEllipsoid({ centre, axes }: Ellipsoid, random: Random): Vector {
  const place = centre.slice();
  const radius = random() ** (1 / centre.length);
  anyDirection(centre.length, random).forEach((part, k) => addTo(place, radius * part, axes[k]));
  return place;
}

/** Method 3, (3.9) and (6.5). */
function onRay({ limits, centre, size }: Region, random: Random): Vector {
  const direction = anyDirection(size, random);
  return along(centre, random() * longestStep(limits, centre, direction), direction);
}

/** Method 2: mixtures of the places that an interior-point method passes on its way to made-up linear targets. */
function* onPaths(region: Region, count: number, random: Random): Steps<Vector[]> {
  const passed: Vector[] = [];
  for (let path = 0; path < PATHS; path++) {
    for (const { place, gap } of centralPath(
      region.limits,
      anyDirection(region.size, random),
      region.centre,
    )) {
      passed.push(place);
      yield [];
      if (gap < LEAST_SPREAD) break;
    }
  }
  return times(count, () => {
    const [mixture, share] = [zeros(region.size), random()];
    addTo(mixture, share, pick(random, passed));
    addTo(mixture, 1 - share, pick(random, passed));
    return mixture;
  });
}

/** Method 1, and Algorithm 2 where the region is a box. It may find fewer than it is asked for. */
export function byRejection(region: Region, count: number, random: Random): Vector[] {
  const places: Vector[] = [];
  for (let draw = 0; draw < DRAWS_A_PLACE * count && places.length < count; draw++) {
    const place = times(region.size, () => random());
    if (region.contains(place)) places.push(place);
  }
  return places;
}

/** Algorithms 7 and 13: feasible places by the first of the methods 4, 3, 2 and 1 that spreads them. */
export function* firstPlaces(
  region: Region,
  ellipsoid: Ellipsoid | undefined,
  count: number,
  random: Random,
): Steps<Vector[]> {
  const inside = (places: Vector[]): Vector[] =>
    places.map((place) => (region.contains(place) ? place : region.centre));
  const isSpread = (places: Vector[]): boolean =>
    places.reduce((sum, place) => sum + distance(place, region.centre), 0) >= LEAST_SPREAD * count;

  if (ellipsoid) return inside(times(count, () => inEllipsoid(ellipsoid, random)));
  const onRays = inside(times(count, () => onRay(region, random)));
  if (isSpread(onRays)) return onRays;
  const mixtures = inside(yield* onPaths(region, count, random));
  if (isSpread(mixtures)) return mixtures;
  // The thesis gives up where draws are too few. Cramped places are still feasible, so they fill up.
  return [...byRejection(region, count, random), ...mixtures].slice(0, count);
}
