import { addTo, along, type Vector, zeros } from '../../linalg/vectors';
import type { Point } from '../../problem';
import type { Random } from '../../random';
import type { Region } from '../../region/region';
import { depthAt, stepRange } from '../../region/step-range';

const RAYS = 200;
/** From nearer the boundary than this share of the centre's depth, half of all directions end in one spot. */
const DEEP_ENOUGH = 0.1;

/**
 * The paper's a. Case i: the start, or without one the middle of the ranges, if it lies well inside. Case ii:
 * the mean middle of the stretches [t⁻, t⁺] in which rays from there cross the region. Failing that, its centre.
 */
export function basePoint(region: Region, start: Point | undefined, random: Random): Vector {
  const { limits, centre, size } = region;
  const wellInside = (place: Vector): boolean =>
    depthAt(limits, place) >= DEEP_ENOUGH * depthAt(limits, centre);
  const from = start ? region.toPlace(start) : zeros(size).fill(0.5);
  if (wellInside(from)) return from;

  const sum = zeros(size);
  let hits = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    const direction = from.map(() => 2 * random() - 1);
    const range = stepRange(limits, from, direction);
    if (!range || range.low === range.high) continue;
    addTo(sum, 1, along(from, (range.low + range.high) / 2, direction));
    hits++;
  }
  const mean = sum.map((value) => value / hits);
  return hits > 0 && wellInside(mean) ? mean : centre;
}
