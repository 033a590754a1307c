import type { ScaledSubproblem } from '../local/scaled-subproblem';
import type { LinearConstraints } from '../local/quadratic-program';
import { dot, largest, type Vector } from '../linalg/vectors';
import type { Point } from '../problem';
import { isDiscrete, nearestAllowed, stepped } from '../space/allowed-values';
import type { Steps } from '../steps';
import { DualSimplex } from './dual-simplex';

/** A problem as it looks from `origin`, for steps in the subproblem's units. All its bounds are finite. */
export interface LinearModel {
  subproblem: ScaledSubproblem;
  origin: Point;
  costs: Vector;
  constraints: LinearConstraints;
}

/** What a node costs besides its pivots. */
const NODE_OPERATIONS = 5000;

/** One more bound than its parent has. */
interface Node {
  parent?: Node;
  depth: number;
  k: number;
  end: 'lower' | 'upper';
  limit: number;
  /** No step in it costs less. */
  floor: number;
}

/** The two sides of a discrete variable that lies between allowed values, the one to try first last. */
function split(
  { subproblem, origin }: LinearModel,
  step: Vector,
  parent: Node | undefined,
  floor: number,
): Node[] {
  const { space, random } = subproblem.context;
  let sides: Node[] = [];
  let highest = 0;
  subproblem.free.forEach((j, k) => {
    const variable = space.variables[j];
    if (!isDiscrete(variable)) return;
    const value = origin[j] + step[k] * subproblem.scales[k];
    const near = nearestAllowed(variable, value);
    const far = stepped(variable, near, value > near ? 1 : -1);
    const share = (value - near) / (far - near);
    if (far === near || share < 1e-6) return;
    // Chance in the choice makes a second search differ from the first.
    const priority = share * (0.2 + random());
    if (priority <= highest) return;
    highest = priority;
    sides = (random() < share ? [near, far] : [far, near]).map((target) => ({
      parent,
      depth: (parent?.depth ?? 0) + 1,
      k,
      end: target > value ? 'lower' : 'upper',
      limit: (target - origin[j]) / subproblem.scales[k],
      floor,
    }));
  });
  return sides;
}

function boundsOf({ constraints }: LinearModel, leaf: Node | undefined): [Vector, Vector] {
  const [lower, upper] = [constraints.lower.slice(), constraints.upper.slice()];
  for (let node = leaf; node; node = node.parent) {
    const { k, end, limit } = node;
    if (end === 'lower') lower[k] = Math.max(lower[k], limit);
    else upper[k] = Math.min(upper[k], limit);
  }
  return [lower, upper];
}

/**
 * The cheapest allowed step found that costs less than `ceiling`, with so much arithmetic and no
 * evaluations. It dives to a leaf, and now and then takes up the most promising node instead of the nearest.
 */
export function* branchAndBound(
  model: LinearModel,
  ceiling: number,
  operations: number,
): Steps<Vector | undefined> {
  const { work, random } = model.subproblem.context;
  const own = { operations: 0 };
  let simplex = new DualSimplex(model.costs, model.constraints, own);
  const worthwhile = 1e-8 * largest(model.costs);
  const waiting: Node[] = [];
  let best: Vector | undefined;
  let least = ceiling - worthwhile;
  let node: Node | undefined;
  let spent = 0;
  do {
    if (simplex.isWorn) simplex = new DualSimplex(model.costs, model.constraints, own);
    const step = node && node.floor >= least ? undefined : simplex.solve(...boundsOf(model, node));
    const cost = step ? dot(model.costs, step) : Infinity;
    const sides = step && cost < least ? split(model, step, node, cost) : undefined;
    if (sides?.length === 0) [best, least] = [step, cost - worthwhile];
    if (sides?.length) waiting.push(...sides);
    else if (waiting.length > 0 && random() < 0.1) {
      const promising = waiting.reduce(
        (first, { floor }, index) => (floor < waiting[first].floor ? index : first),
        0,
      );
      waiting.push(...waiting.splice(promising, 1));
      own.operations += 5 * waiting.length;
    }
    node = waiting.pop();
    own.operations += NODE_OPERATIONS + 50 * model.costs.length + 10 * (node?.depth ?? 0);
    // The first solution starts from nothing, and must not use up the search.
    if (node?.parent) spent += own.operations;
    work.operations += own.operations;
    own.operations = 0;
    yield [];
  } while (node && spent < operations);
  return best;
}
