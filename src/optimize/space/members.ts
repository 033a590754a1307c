import type { Candidate } from '../candidate';
import { Repairer } from '../local/repair';
import type { SearchContext } from '../method';
import { together, type Steps } from '../steps';
import type { Coordinates } from './search-space';

/** One of a population: where it is in the search space, and what the model said there. */
export interface Member {
  coordinates: Coordinates;
  candidate: Candidate;
}

/** Evaluates a generation. Chance never meets an equality, so where there is one, trials are moved onto it. */
export function memberEvaluator(
  context: SearchContext,
  repairs = context.problem.constraints.includes('equality'),
): (places: Coordinates[]) => Steps<Member[]> {
  const { space } = context;
  const repairer = repairs && space.continuous.length > 0 ? new Repairer(context) : undefined;
  return function* (places) {
    const candidates = yield places.map((coordinates) => space.toPoint(coordinates));
    if (!repairer) return candidates.map((candidate, i) => ({ coordinates: places[i], candidate }));
    const repaired = yield* together(candidates.map((candidate) => repairer.repairCheaply(candidate)));
    return repaired.map((candidate, i) => {
      const coordinates = places[i].slice();
      for (const j of space.continuous) coordinates[j] = candidate.point[j];
      return { coordinates, candidate };
    });
  };
}
