// Spadoni and Stefanini's differential evolution over directions. Equation numbers are their paper's.
import { clearlyBetter } from '../../candidate';
import { randomPoint } from '../../geometry';
import type { Method, Search, SearchContext } from '../../method';
import type { Refusal } from '../../refusal';
import type { Problem } from '../../problem';
import { refuseRegion } from '../../region/refuse-region';
import type { Region } from '../../region/region';
import { searchRegions } from '../../region/search-regions';
import { longestStep } from '../../region/step-range';
import type { Coordinates } from '../../space/search-space';
import type { Steps } from '../../steps';
import { DESCRIPTIONS } from '../descriptions';
import { DeOperators } from '../de/operators';
import { along } from '../../linalg/vectors';
import { basePoint } from './base-point';
import { compareRays, toRay, type Ray } from './ray';
import type { BoundarySettings } from './settings';

/** The population has stalled after this many generations in which no member gained more than it may ignore... */
const PATIENCE = 20;
/** ...which is this share of the spread of values that it began with. */
const NEGLIGIBLE = 1e-12;

function spreadOf(rays: Ray[]): number {
  const values = rays.map(({ candidate }) => candidate.objective).filter(Number.isFinite);
  values.sort((a, b) => a - b);
  return values.length > 0 ? values[values.length >> 1] - values[0] : 0;
}

function* evolve(context: SearchContext, region: Region, settings: BoundarySettings): Search {
  const { problem, random, status } = context;
  const base = basePoint(region, problem.start, random);
  const axes = base.map(() => ({ low: -1, high: 1 }));
  if (settings.where === 'everywhere') axes.push({ low: 0, high: 1 });

  function* evaluateRays(trials: Coordinates[]): Steps<Ray[]> {
    const candidates = yield trials.map((trial) => {
      const u = trial.slice(0, region.size);
      const t = (trial.at(region.size) ?? 1) * longestStep(region.limits, base, u);
      return region.toPoint(along(base, t, u)); // (1)
    });
    return candidates.map((candidate, i) => toRay(trials[i], region.size, candidate, settings));
  }

  status.generation = 0;
  status.generations = settings.generations;
  const rays = yield* evaluateRays(
    Array.from({ length: settings.population }, () => randomPoint(axes, random)),
  );
  context.population.members = () => rays.map(({ candidate }) => candidate);
  const operators = new DeOperators(rays, axes, settings, random, compareRays);
  const margin = NEGLIGIBLE * spreadOf(rays);
  for (let generation = 1, lastGain = 0; generation <= settings.generations; generation++) {
    status.generation = generation;
    operators.beginGeneration();
    for (const [i, trial] of (yield* evaluateRays(
      rays.map((_, target) => operators.trial(target)),
    )).entries()) {
      if (clearlyBetter(trial.candidate, rays[i].candidate, margin)) lastGain = generation;
      operators.select(i, trial);
    }
    if (generation - lastGain >= PATIENCE) return 'stalled';
  }
  return 'generations';
}

function refuseEndless(
  { variables, constraints }: Problem,
  { where }: BoundarySettings,
): Refusal | undefined {
  const hasEdge = variables.some(({ low, high }) => low < high && (low > -Infinity || high < Infinity));
  const variable = variables.findIndex(({ low, high }) => low < high);
  if (where === 'everywhere' || hasEdge || constraints.includes('inequality') || variable < 0)
    return undefined;
  return {
    variable,
    reason: `has no bounds, nor has any other changing cell, so there is no boundary to search. Give bounds, set Where to search to everywhere, or use Automatic.`,
  };
}

export const boundarySearch: Method = {
  ...DESCRIPTIONS.boundary,
  readsStructure: true,
  refuse: (problem, settings) =>
    refuseRegion(problem, DESCRIPTIONS.boundary.title, 'Use Automatic or Differential Evolution.') ??
    refuseEndless(problem, settings as BoundarySettings),
  search: (context, settings) =>
    searchRegions(context, context.problem, (region) =>
      evolve(context, region, settings as BoundarySettings),
    ),
};
