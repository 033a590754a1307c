import { clamp, withValue } from '../../geometry';
import type { Random } from '../../random';
import type { Steps } from '../../steps';
import { along } from '../../linalg/vectors';
import { coneDirections } from './faces';
import type { Particles } from './particles';
import type { EmSettings } from './settings';

/** φ and θ of Algorithms 6 and 12, which also serve as φα and ρα of Algorithm 14. No step outgrows the ranges. */
export const lengthened = (step: number): number => Math.min(1, 2 * step);
export const shortened = (step: number): number => step / 2;

/** Algorithm 3, at the best point: random steps to one side in each coordinate, until one gains. */
export function* searchAxes(
  particles: Particles,
  { localTries, localReach }: EmSettings,
  random: Random,
): Steps<boolean> {
  const before = particles.best;
  for (let k = 0; k < particles.region.size; k++) {
    const { place } = particles.best;
    const reach = random() > 0.5 ? localReach : -localReach;
    const values = Array.from({ length: localTries }, () => clamp(place[k] + random() * reach, 0, 1));
    const untried = [...new Set(values)].filter((value) => value !== place[k]);
    yield* particles.tryInTurn(untried.map((value) => withValue(place, k, value)));
  }
  return particles.best !== before;
}

/** Algorithm 8: one step in each direction of the cone. A place outside is worth infinity, so it is not evaluated. */
export function poll(particles: Particles, step: number, random: Random): Steps<boolean> {
  const { region, best } = particles;
  const places = coneDirections(region, best.place, step, random).map((direction) =>
    along(best.place, step, direction),
  );
  return particles.tryInTurn(places.filter((place) => region.contains(place)));
}

/** Algorithm 14: polls with a step of its own, which grows with each gain and shrinks with each failure. */
export function* searchPattern(
  particles: Particles,
  { step, leastStep, rounds }: { step: number; leastStep: number; rounds: number },
  random: Random,
): Steps<boolean> {
  const before = particles.best;
  for (let round = 0, alpha = step; round < rounds && alpha >= leastStep; round++) {
    alpha = (yield* poll(particles, alpha, random)) ? lengthened(alpha) : shortened(alpha);
  }
  return particles.best !== before;
}
