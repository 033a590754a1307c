import { createHandling } from '../../handling/handling';
import type { Method, Search, SearchContext } from '../../method';
import type { Refusal } from '../../refusal';
import { provesUnbounded } from '../../space/unbounded';
import { memberEvaluator } from '../../space/members';
import { distanceOut } from '../../space/outward';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { DESCRIPTIONS } from '../descriptions';
import type { Island } from './island';
import { DeOperators } from './operators';
import { SMALLEST_POPULATION, type DeSettings } from './settings';

/** In sizes of a variable: how far out the best must go, and then how many times further, to be followed. */
const SUSPECT_DISTANCE = 1e6;

/** Changes the members in place. */
function* evolve(context: SearchContext, settings: DeSettings, island: Omit<Island, 'seed'>): Search {
  const { problem, space, random, status } = context;
  const { size, members: population, firstGeneration, lastGeneration } = island;
  // Immediate selection is deferred selection with batches of one.
  const batchSize = settings.selection === 'deferred' ? size : 1;
  const handling = createHandling(settings.constraints, problem);
  const evaluate = memberEvaluator(context, handling.repairs);
  status.generation = firstGeneration - 1;
  status.generations = settings.generations;
  if (!handling.repairs) status.plannedEvaluations = size * (settings.generations + 1);

  const drawn = Array.from({ length: size - population.length }, () => space.sample(random));
  if (drawn.length > 0) population.push(...(yield* evaluate(drawn)));
  context.population.members = () => population.map(({ candidate }) => candidate);
  const operators = new DeOperators(population, space.axes, settings, random, (a, b) =>
    handling.compare(a.candidate, b.candidate),
  );
  let suspectDistance = SUSPECT_DISTANCE;
  for (let generation = firstGeneration; generation <= lastGeneration; generation++) {
    status.generation = generation;
    operators.beginGeneration();
    for (let first = 0; first < size; first += batchSize) {
      const places = [];
      for (let i = first; i < first + batchSize; i++) places.push(operators.trial(i));
      const trials = yield* evaluate(places);
      for (let i = 0; i < batchSize; i++) operators.select(first + i, trials[i]);
    }
    const best = operators.best.candidate;
    handling.adapt(best);
    if (space.open.length === 0) continue;
    const distance = space.open.reduce((most, j) => Math.max(most, distanceOut(space, j, best.point[j])), 0);
    if (distance < suspectDistance && generation < settings.generations) continue;
    suspectDistance = 10 * distance;
    if (yield* provesUnbounded(context, best)) return 'unbounded';
  }
  return 'generations';
}

function refuseSmallIslands({ population, islands }: DeSettings): Refusal | undefined {
  const needed = SMALLEST_POPULATION * islands;
  if (population >= needed) return undefined;
  return {
    reason: `needs a population of at least ${needed} for ${islands} islands, and has ${population}. Raise the population, or take fewer islands.`,
  };
}

export const differentialEvolution: Method = {
  ...DESCRIPTIONS.de,
  refuse: (problem, settings) => refuseEmptySpace(problem) ?? refuseSmallIslands(settings as DeSettings),
  search(context, values) {
    const settings = values as DeSettings;
    const whole = {
      size: settings.population,
      members: [],
      firstGeneration: 1,
      lastGeneration: settings.generations,
    };
    return evolve(context, settings, whole);
  },
};

/** The method for one island's run. It leaves the evolved members in the island. */
export function evolutionOn(island: Island): Method {
  return {
    ...differentialEvolution,
    search: (context, values) => evolve(context, values as DeSettings, island),
  };
}
