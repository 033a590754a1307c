import { addTo, squaredDistance, type Vector, zeros } from '../../linalg/vectors';
import type { Random } from '../../random';

/** Yu (2.3). An infinite value, which is an error or a death penalty, gets the least charge there can be. */
export function chargesOf(values: number[], dimension: number): number[] {
  const best = Math.min(...values);
  const total = values.reduce((sum, value) => (value < Infinity ? sum + (value - best) : sum), 0);
  return values.map((value) => {
    const share = value === best ? 0 : (value - best) / total;
    return Math.exp(-dimension * (share <= 1 ? share : 1));
  });
}

/** Algorithms 4 and 10: the total force on each place, whose value is the better the less it is. */
export function totalForces(places: Vector[], values: number[], random: Random): Vector[] {
  const charges = chargesOf(values, places[0].length);
  const best = places[values.indexOf(Math.min(...values))];
  const distances = places.map((place) => squaredDistance(place, best));
  const perturbed = distances.indexOf(Math.max(...distances)); // (2.6)
  const reversalChance = random();
  return places.map((place, i) => {
    const force = zeros(place.length);
    places.forEach((other, j) => {
      const squared = squaredDistance(place, other);
      if (squared === 0) return;
      let size = ((values[j] < values[i] ? 1 : -1) * charges[i] * charges[j]) / squared; // (2.5)
      if (i === perturbed) {
        const lambda = random();
        size *= lambda < reversalChance ? -lambda : lambda; // (2.7)
      }
      addTo(force, size, other); // (2.4)
      addTo(force, -size, place);
    });
    return force;
  });
}
