import type { Interval } from '../../../../expression/enclosure';
import { clamp } from '../../../geometry';
import { type Affine, sizesOf } from '../../program/linear-program';
import { rangeOfAffine } from '../convex-program';
import type { Shape } from '../shapes';
import type { Switch } from './switches';

/** The first tangents divide the range into so many parts. An integer with no more steps than that gets every chord. */
const FIRST_PARTS = 8;
const MOST_CHORDS = 32;
/** The greatest ratio between two factors of a cut. */
const WIDEST_SPAN = 1e7;
/** How far a tangent that does not suit HiGHS is moved toward the reference, in this order. */
const SHIFTS_TO_REFERENCE = [0, 1e-6, 1e-4, 1e-2, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999];

/** `slope * argument + intercept * divisor`, which is nowhere above the curve, and that as a row that is at most 0. */
interface Cut {
  slope: number;
  intercept: number;
  row: Affine;
}

export interface EpigraphParts {
  shape: Shape;
  /** Of one column at most, as is the divisor. */
  argument: Affine;
  divisor: Affine;
  /** The column that stands for the curve, in multiples of `unit`. */
  column: number;
  unit: number;
  /** A ratio at which the tangent is of moderate steepness. */
  reference: number;
  /** That of the argument's column. */
  switch?: Switch;
}

/** The cuts that keep a column above one curve. */
export class Epigraph {
  readonly cuts: Cut[] = [];
  private readonly isPlain: boolean;

  /** `range` is that of the argument's column. */
  constructor(
    readonly parts: EpigraphParts,
    range: Interval & { integer: boolean },
  ) {
    const { shape, argument, divisor, reference } = parts;
    this.isPlain = divisor.columns.length === 0 && divisor.constant === 1;
    if (this.isPlain && range.integer) this.addChords(Math.ceil(range.low), Math.floor(range.high));
    const known = rangeOfAffine(argument, () => range);
    const reach = 4 * Math.max(Math.abs(reference), shape.domain.low === 0 ? 0 : 1);
    const low = Math.max(
      shape.domain.low,
      this.isPlain && known.low > -Infinity ? known.low : reference - reach,
    );
    const high = Math.min(
      shape.domain.high,
      this.isPlain && known.high < Infinity ? known.high : reference + reach,
    );
    const spread = Array.from({ length: FIRST_PARTS + 1 }, (_, i) => low + ((high - low) * i) / FIRST_PARTS);
    for (const ratio of new Set(this.cuts.length > 0 ? [reference] : [reference, ...spread]))
      this.add(this.tangentNear(ratio));
  }

  /** Adds the tangent at these values, if the cuts fall short of it by more than `tolerance` units. */
  cutAt(argument: number, divisor: number, tolerance: number): void {
    const { shape, unit } = this.parts;
    const heightOf = ({ slope, intercept }: Cut): number => slope * argument + intercept * divisor;
    const reached = this.cuts.reduce((most, cut) => Math.max(most, heightOf(cut)), -Infinity);
    const ratio = argument / Math.max(divisor, this.isPlain ? 1 : 1e-6 * Math.abs(argument));
    const tangent = this.tangentNear(clamp(ratio, shape.domain.low, shape.domain.high));
    if (tangent && heightOf(tangent) > reached + tolerance * unit) this.add(tangent);
  }

  private add(cut: Cut | undefined): void {
    if (cut) this.cuts.push(cut);
  }

  /** No point lies between two neighbouring whole numbers, so their chord is a cut. */
  private addChords(least: number, most: number): void {
    const { shape, argument } = this.parts;
    for (let whole = least; whole < most && most - least <= MOST_CHORDS; whole++) {
      const [from, to] = [whole, whole + 1].map((value) => argument.constant + argument.factors[0] * value);
      if (Math.min(from, to) < shape.domain.low || Math.max(from, to) > shape.domain.high) continue;
      const slope = (shape.at(to)[0] - shape.at(from)[0]) / (to - from);
      this.add(this.cutOf(slope, shape.at(from)[0] - slope * from, 0));
    }
  }

  private tangentNear(wanted: number): Cut | undefined {
    const { shape, reference } = this.parts;
    const { low, high } = shape.domain;
    for (const share of SHIFTS_TO_REFERENCE) {
      const near = wanted + share * (reference - wanted);
      const ratio = Math.abs(near) < 1e-7 && low < 0 && high > 0 ? 0 : near;
      if (!(ratio >= low && ratio <= high)) continue;
      const [value, slope] = shape.at(ratio);
      const intercept = value - slope * ratio;
      const cut = this.cutOf(slope, intercept, this.liftOf(ratio, slope, intercept));
      if (cut) return cut;
    }
    return undefined;
  }

  /** By how much the tangent is too low wherever the switch is off. That makes it a perspective cut (Frangioni and Gentile, 2006). */
  private liftOf(ratio: number, slope: number, intercept: number): number {
    const { shape, argument, unit, switch: own } = this.parts;
    if (!own || !this.isPlain) return 0;
    const { low, high } = rangeOfAffine(argument, () => own.range);
    const nearest = clamp(clamp(ratio, low, high), shape.domain.low, shape.domain.high);
    const lift = shape.at(nearest)[0] - slope * nearest - intercept;
    return lift > 1e-4 * unit && lift < 1e4 * unit ? lift : 0;
  }

  /** Undefined where the numbers do not suit HiGHS. */
  private cutOf(slope: number, intercept: number, lift: number): Cut | undefined {
    const { argument, divisor, column, unit, switch: own } = this.parts;
    const factors = new Map([[column, -1]]);
    let constant = 0;
    const add = (times: number, part: Affine): void => {
      constant += (times * part.constant) / unit;
      for (const j of part.columns) factors.set(j, (factors.get(j) ?? 0) + (times * part.factors[0]) / unit);
    };
    add(slope, argument);
    add(intercept, divisor);
    if (own) add(lift, { constant: 1 - own.off, columns: [own.binary], factors: [2 * own.off - 1] });
    const row = withoutZeros({ constant, columns: [...factors.keys()], factors: [...factors.values()] });
    const { low, high } = sizesOf(row.factors);
    return high / low <= WIDEST_SPAN && Math.abs(constant) < 1e12 ? { slope, intercept, row } : undefined;
  }
}

export function withoutZeros({ constant, columns, factors }: Affine): Affine {
  const counts = (_: number, k: number): boolean => factors[k] !== 0;
  return { constant, columns: columns.filter(counts), factors: factors.filter(counts) };
}
