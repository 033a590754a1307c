import { clearlyBetter, type Candidate } from '../candidate';
import { samePoint } from '../geometry';
import type { Derivatives } from '../local/derivatives';
import { descend } from '../local/descend';
import { ScaledSubproblem } from '../local/scaled-subproblem';
import { largest } from '../linalg/vectors';
import type { SearchContext } from '../method';
import { isDiscrete, nearestAllowed, stepped } from '../space/allowed-values';
import { evaluateOne, type Steps } from '../steps';
import { branchAndBound, type LinearModel } from './branch-and-bound';

/**
 * Ever less trust in the model: how far a step may go, in the subproblem's units, and what it costs to leave
 * a bound, as a share of the steepest slope. Only the cost holds a binary back.
 */
const TRUST_REGIONS = [
  { radius: 1e5, penalty: 0 },
  { radius: 0.3, penalty: 0.03 },
  { radius: 0.1, penalty: 0.15 },
  { radius: 0.02, penalty: 0.5 },
];
const MOST_STEPS = 30;

function modelAt(
  subproblem: ScaledSubproblem,
  at: Candidate,
  { gradient, rows }: Derivatives,
  { radius, penalty }: (typeof TRUST_REGIONS)[number],
): LinearModel {
  const { space, random } = subproblem.context;
  const ends = (side: number): number[] =>
    subproblem.free.map((j, k) => {
      const variable = space.variables[j];
      const from = at.point[j];
      const end = nearestAllowed(variable, from + side * radius * subproblem.scales[k]);
      const reached = end === from && isDiscrete(variable) ? stepped(variable, from, side) : end;
      return (reached - from) / subproblem.scales[k];
    });
  const [lower, upper] = [ends(-1), ends(1)];
  const steepest = largest(gradient) || 1;
  // A random perturbation breaks ties, on which a simplex can cycle.
  const costs = gradient.map(
    (slope, k) =>
      slope + steepest * (penalty + 1e-9 * random()) * (Number(lower[k] === 0) - Number(upper[k] === 0)),
  );
  return {
    subproblem,
    origin: at.point,
    costs,
    constraints: { ...subproblem.linearized(at, rows), lower, upper },
  };
}

/**
 * Moves many integers at once, as constraints often demand. Differences between allowed points give a
 * linear model, whose best allowed point is then tried. `operations` limits each search of a model.
 */
export function* stepByModel(context: SearchContext, start: Candidate, operations: number): Steps<Candidate> {
  const { space } = context;
  let current = start;
  for (let count = 0, gained = !start.failed; gained && count < MOST_STEPS; count++) {
    const from = current;
    const subproblem = new ScaledSubproblem(context, from.point, [...space.continuous, ...space.discrete]);
    const derivatives = yield* subproblem.differentiate(from, { coarse: true });
    let tried = from.point;
    gained = false;
    for (const trustRegion of TRUST_REGIONS) {
      const step = yield* branchAndBound(
        modelAt(subproblem, from, derivatives, trustRegion),
        from.violation > 0 ? Infinity : 0,
        operations,
      );
      const point = step && subproblem.moved(from.point, step);
      if (!point || samePoint(point, from.point)) break;
      if (samePoint(point, tried)) continue;
      tried = point;
      const { candidate, toleranceGain } = yield* descend(context, yield* evaluateOne(point), {
        incumbent: () => from,
      });
      gained = clearlyBetter(candidate, from, toleranceGain);
      if (!gained) continue;
      current = candidate;
      break;
    }
  }
  return current;
}
