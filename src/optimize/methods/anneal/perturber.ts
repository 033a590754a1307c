import type { Interval } from '../../../expression/enclosure';
import { clamp, widthOf, withValue } from '../../geometry';
import type { SearchContext } from '../../method';
import type { Point } from '../../problem';
import { pick } from '../../random';
import { isAllowed, isDiscrete, stepped } from '../../space/allowed-values';

/** Changes one variable of a design. Balling's rule is for continuous ones; the others get the nearest thing. */
export class Perturber {
  /** The variables that can change. */
  readonly movable: number[];
  private readonly groupOf = new Map<number, number[]>();

  constructor(
    private readonly context: SearchContext,
    private readonly stepFactor: number,
  ) {
    const { problem, space } = context;
    for (const group of problem.allDifferent) {
      if (group.length > 1) for (const j of group) this.groupOf.set(j, group);
    }
    const ordered = [...this.groupOf.keys()].filter((j) => space.variables[j].low < space.variables[j].high);
    this.movable = [...space.continuous, ...space.discrete, ...ordered];
  }

  perturb(point: Point, j: number, range: Interval): Point {
    const group = this.groupOf.get(j);
    if (group) return this.swapped(point, j, group);
    const { space, random } = this.context;
    const variable = space.variables[j];
    // x + (2r - 1) d, with d = (upper - lower) df, and then the bounds again.
    const step = (2 * random() - 1) * this.stepFactor * widthOf(range);
    if (!isDiscrete(variable))
      return withValue(point, j, clamp(point[j] + step, variable.low, variable.high));
    // Rounding would undo most steps, so a step is at least one place, and turns round at a bound.
    const places = (step < 0 ? -1 : 1) * Math.max(1, Math.round(Math.abs(step)));
    const value = stepped(variable, point[j], places);
    return withValue(point, j, value === point[j] ? stepped(variable, point[j], -places) : value);
  }

  private swapped(point: Point, j: number, group: number[]): Point {
    const { variables } = this.context.space;
    const partners = group.filter(
      (k) => k !== j && isAllowed(variables[j], point[k]) && isAllowed(variables[k], point[j]),
    );
    if (partners.length === 0) return point;
    const partner = pick(this.context.random, partners);
    const swapped = withValue(point, j, point[partner]);
    swapped[partner] = point[j];
    return swapped;
  }
}
