import type { Interval } from '../../expression/enclosure';
import { clamp, randomPoint } from '../geometry';
import type { Point, Problem, Variable } from '../problem';
import { logUniform, type Random } from '../random';
import { isDiscrete, nearestAllowed, nearestChoice, rankWithinBounds } from './allowed-values';
import { derivedBounds } from './derived-bounds';
import { ARTIFICIAL_BOUND, NO_BOUND_RATIO } from './missing-bounds';

/**
 * A place in the search space: a real number for each variable. It is the value itself for a continuous
 * variable, is rounded for an integer, counts along a list of choices, and is a sort key in an all-different group.
 */
export type Coordinates = number[];

const MANY_VALUES = 100;
/** A start below this is poorly served by steps that suit a size of 1. */
const SMALL_START = 0.01;

const finiteOrZero = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0);

/** The one mapping between the real numbers that methods move in and the values that a model may be given. */
export class SearchSpace {
  /** The variables, with an artificial bound for each missing bound. */
  readonly variables: Variable[];
  /** The finite range of each coordinate. */
  readonly axes: Interval[];
  /** The allowed point nearest to the user's start, or to zero. */
  readonly anchor: Point;
  /** The order of magnitude that the start suggests for each variable: at least 1, unless another was adopted. */
  readonly sizes: number[];
  /** By index, and without fixed variables: those that take any value in a range... */
  readonly continuous: number[];
  /** ...integers and choices outside all-different groups... */
  readonly discrete: number[];
  /** ...the integers among these that have so many values that slopes can guide them... */
  readonly nearlyContinuous: number[];
  /** ...and those with a bound missing. */
  readonly open: number[];
  /** Variables whose range says nothing of where to look, so that they are searched over growing scales. */
  unscaled: number[];
  private readonly likely: Interval[];
  private readonly isPlain: boolean;

  constructor(readonly problem: Problem) {
    const { variables, allDifferent, start } = problem;
    const grouped = new Set(allDifferent.flat());
    const free = variables.map((_, j) => j).filter((j) => variables[j].low < variables[j].high);
    this.continuous = free.filter((j) => !isDiscrete(variables[j]) && !grouped.has(j));
    this.discrete = free.filter((j) => isDiscrete(variables[j]) && !grouped.has(j));
    this.nearlyContinuous = this.discrete.filter(
      (j) => !variables[j].choices && variables[j].high - variables[j].low > MANY_VALUES,
    );
    this.open = free.filter((j) => variables[j].low === -Infinity || variables[j].high === Infinity);
    this.isPlain = grouped.size === 0 && !variables.some(isDiscrete);

    this.sizes = variables.map(({ low, high }, j) =>
      Math.max(1, finiteOrZero(clamp(start?.[j] ?? 0, low, high))),
    );
    this.variables = variables.map((variable, j) => {
      const bound = Math.min(Number.MAX_VALUE, ARTIFICIAL_BOUND * this.sizes[j]);
      const { low, high } = variable;
      return {
        ...variable,
        low: low === -Infinity ? -bound : low,
        high: high === Infinity ? bound : high,
      };
    });
    this.axes = this.variables.map(({ low, high, integer, choices }, j) => {
      if (grouped.has(j)) return { low: low - 0.5, high: high + 0.5 };
      if (choices) return { low: -0.5, high: choices.length - 0.5 };
      // Half a unit more at each end gives the end values the same share as the others.
      return integer && low < high ? { low: low - 0.5, high: high + 0.5 } : { low, high };
    });
    this.anchor = this.nearest(start ?? variables.map(() => 0));

    const derived = derivedBounds(problem);
    this.likely = this.axes.map((axis, j) => {
      if (variables[j].choices || grouped.has(j)) return axis;
      const margin = variables[j].integer ? 0.5 : 0;
      const low = clamp(derived[j].low - margin, axis.low, axis.high);
      return { low, high: clamp(derived[j].high + margin, low, axis.high) };
    });
    this.unscaled = free.filter((j) => this.isUnscaled(j, this.sizes[j]));
  }

  /** No variable can change. */
  get isOnePoint(): boolean {
    return this.variables.every(({ low, high }) => low === high);
  }

  /** The variables whose small start is all that tells of their size. */
  smallStarts(): number[] {
    return this.continuous.filter((j) => {
      const size = Math.abs(this.anchor[j]);
      const isGiven = this.anchor[j] === this.problem.start?.[j];
      return isGiven && size > 0 && size < SMALL_START && this.isUnscaled(j, size);
    });
  }

  adoptStartsAsSizes(variables: number[]): void {
    for (const j of variables) this.sizes[j] = Math.abs(this.anchor[j]);
    this.unscaled = [...new Set([...this.unscaled, ...variables])];
  }

  /** For a value that a fit has shown to be of the right order. An artificial bound moves out with it. */
  adoptSize(variable: number, size: number): void {
    const { low, high } = this.problem.variables[variable];
    const bound = Math.min(Number.MAX_VALUE, ARTIFICIAL_BOUND * size);
    this.sizes[variable] = size;
    for (const range of [this.variables[variable], this.axes[variable]]) {
      if (low === -Infinity) range.low = Math.min(range.low, -bound);
      if (high === Infinity) range.high = Math.max(range.high, bound);
    }
    if (!this.unscaled.includes(variable) && this.isUnscaled(variable, size)) this.unscaled.push(variable);
  }

  /** `coordinates` lie on the axes. The result may be the same array. */
  toPoint(coordinates: Coordinates): Point {
    if (this.isPlain) return coordinates;
    return this.withGroupsRanked(
      this.variables.map((variable, j) => {
        const { choices } = variable;
        if (!choices) return nearestAllowed(variable, coordinates[j]);
        return choices[clamp(Math.round(coordinates[j]), 0, choices.length - 1)];
      }),
      coordinates,
    );
  }

  toCoordinates(point: Point): Coordinates {
    const coordinates = point.map((value, j) => {
      const { choices } = this.variables[j];
      return choices ? nearestChoice(choices, value) : value;
    });
    for (const j of this.problem.allDifferent.flat()) coordinates[j] = point[j];
    return coordinates;
  }

  /** The allowed point nearest to any values, be they infinite or NaN. */
  nearest(values: number[]): Point {
    const numbers = values.map((value) => (Number.isNaN(value) ? 0 : value));
    return this.withGroupsRanked(
      numbers.map((value, j) => nearestAllowed(this.variables[j], value)),
      numbers,
    );
  }

  /** Where to look: the whole range of most variables, and `scale` sizes around the anchor for unscaled ones. */
  window(scale: number): Interval[] {
    const window = this.likely.slice();
    // A small start may only have meant "not zero", so wide windows go back to a size of 1.
    const trust = clamp(2 - Math.log10(scale) / 1.5, 0, 1);
    for (const j of this.unscaled) {
      const size = Math.max(this.sizes[j], Math.min(1, this.sizes[j]) ** trust);
      window[j] = this.around(j, this.anchor[j], scale * size);
    }
    return window;
  }

  /** The part of a variable's likely range that lies within `reach` of `centre`. */
  around(variable: number, centre: number, reach: number): Interval {
    const { low, high } = this.likely[variable];
    const middle = clamp(centre, low, high);
    return { low: Math.max(low, middle - reach), high: Math.min(high, middle + reach) };
  }

  /** A scale for `window`: most often near 1, and now and then a million or more. */
  drawScale(random: Random): number {
    const draw = random();
    if (draw < 0.5) return logUniform(random, 0.3, 10);
    return draw < 0.9 ? logUniform(random, 0.01, 1e3) : logUniform(random, 1e3, 1e8);
  }

  /** Uniform between the bounds that were given; over a drawn scale where one is missing. */
  sample(random: Random): Coordinates {
    if (this.open.length === 0) return randomPoint(this.axes, random);
    const window = this.window(this.drawScale(random));
    const box = this.axes.slice();
    for (const j of this.open) box[j] = window[j];
    return randomPoint(box, random);
  }

  private isUnscaled(variable: number, size: number): boolean {
    return this.likely[variable].high - this.likely[variable].low > NO_BOUND_RATIO * size;
  }

  private withGroupsRanked(point: Point, keys: number[]): Point {
    for (const group of this.problem.allDifferent) {
      const ranks = rankWithinBounds(
        group.map((j) => this.variables[j]),
        group.map((j) => keys[j]),
      );
      if (!ranks) throw new Error('The bounds leave an all-different group no order to take.');
      group.forEach((j, member) => (point[j] = ranks[member]));
    }
    return point;
  }
}
