import { bestOf, compare, type Candidate } from '../../candidate';
import { createHandling, type Handling } from '../../handling/handling';
import { Repairer } from '../../local/repair';
import type { Method, Search, SearchContext } from '../../method';
import { shuffled, type Random } from '../../random';
import { provesUnbounded } from '../../space/unbounded';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { drawPoint, startingPoint } from '../../space/first-point';
import { searchBox } from '../../space/search-box';
import { DESCRIPTIONS } from '../descriptions';
import { Acceptance } from './acceptance';
import { coolingSchedule } from './cooling';
import { Perturber } from './perturber';
import type { AnnealSettings } from './settings';

type AcceptanceRule = (trial: Candidate, current: Candidate, temperature: number) => boolean;

/** With feasibility first, the violation is annealed until it is gone. It has other units, so its own K. */
function createAcceptanceRule(
  handling: Handling,
  isFeasibilityFirst: boolean,
  random: Random,
): AcceptanceRule {
  const byValue = new Acceptance(random);
  const byViolation = new Acceptance(random);
  return (trial, current, temperature) => {
    const areBothInfeasible = isFeasibilityFirst && current.violation > 0 && trial.violation > 0;
    const loss = areBothInfeasible
      ? trial.violation - current.violation
      : handling.value(trial) - handling.value(current);
    if (!Number.isFinite(loss)) return handling.compare(trial, current) <= 0;
    return (areBothInfeasible ? byViolation : byValue).accepts(loss, temperature);
  };
}

/** Balling's annealing, as xlOptimizer's manual describes it. */
function* anneal(context: SearchContext, settings: AnnealSettings): Search {
  const { problem, space, random, status } = context;
  const handling = createHandling(settings.constraints, problem);
  const isFeasibilityFirst = settings.constraints === 'feasibility';
  const acceptsContinuous = createAcceptanceRule(handling, isFeasibilityFirst, random);
  // A whole-number step changes far more than a continuous one, and would keep K too high for those.
  const acceptsDiscrete = createAcceptanceRule(handling, isFeasibilityFirst, random);
  const continuous = new Set(space.continuous);
  const perturber = new Perturber(context, settings.stepFactor);
  const repairer = handling.repairs ? new Repairer(context) : undefined;
  if (!repairer) {
    status.plannedEvaluations = 1 + settings.initialDesigns;
    for (const { loops } of coolingSchedule(settings))
      status.plannedEvaluations += loops * perturber.movable.length;
  }

  const designs = yield [
    startingPoint(context, settings.start),
    ...Array.from({ length: settings.initialDesigns }, () => drawPoint(context)),
  ];
  if (perturber.movable.length === 0) return 'cooled';
  let current = designs.reduce((chosen, design) => (handling.compare(design, chosen) < 0 ? design : chosen));
  let best = bestOf(designs);
  for (const { temperature, loops } of coolingSchedule(settings)) {
    const box = searchBox(space, current.point);
    for (let loop = 0; loop < loops; loop++) {
      for (const j of shuffled(random, perturber.movable)) {
        // Short steps seldom lead out of a region of errors.
        let [trial] = yield [
          current.failed ? drawPoint(context) : perturber.perturb(current.point, j, box[j]),
        ];
        if (repairer) trial = yield* repairer.repairCheaply(trial);
        if (compare(trial, best) < 0) best = trial;
        const accepts = continuous.has(j) ? acceptsContinuous : acceptsDiscrete;
        if (accepts(trial, current, temperature)) current = trial;
      }
    }
    handling.adapt(current);
  }
  return (yield* provesUnbounded(context, best)) ? 'unbounded' : 'cooled';
}

export const simulatedAnnealing: Method = {
  ...DESCRIPTIONS.anneal,
  refuse: refuseEmptySpace,
  search: (context, settings) => anneal(context, settings as AnnealSettings),
};
