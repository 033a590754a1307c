import { along, dot, unit, type Vector } from '../../linalg/vectors';
import type { Region } from '../../region/region';
import { longestStep } from '../../region/step-range';
import { facesNear, Span } from './faces';

/** The ε of (3.21): a face that stops a move within this length is in the way. */
const BLOCKED = 1e-3;

/** (2.8): each coordinate goes a share of the way to the bound that the force points at. */
export function moveInBox(place: Vector, force: Vector, lambda: number): Vector {
  return unit(force).map((part, k) => place[k] + lambda * part * (part > 0 ? 1 - place[k] : place[k]));
}

/** (3.18) and (6.7): `lambda` of the longest feasible step, along the faces that are in the way. */
export function moveInRegion(region: Region, place: Vector, force: Vector, lambda: number): Vector {
  const pull = unit(force);
  let direction = pull;
  let near = facesNear(region, place, BLOCKED);
  const active = new Span();
  // Turning along one face can turn the move into another.
  for (;;) {
    const blocking = near.filter(({ normal, distance }) => {
      const approach = dot(normal, direction);
      return approach > 0 && distance <= BLOCKED * approach; // (3.21)
    });
    if (blocking.length === 0) break;
    near = near.filter((face) => !blocking.includes(face));
    for (const { normal } of blocking) active.add(normal);
    direction = active.along(pull);
  }
  const moved = along(place, lambda * longestStep(region.limits, place, direction), direction);
  return region.contains(moved) ? moved : place;
}
