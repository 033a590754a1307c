/**
 * Beside a huge penalty, a matrix has no digits left for the small terms. The products that it was added up from still
 * show them, along the directions in which the penalty is level. So a factoring is checked against the products there.
 */
import { addTo, dot } from '../../../linalg/vectors';

/** A sum over a form's keys, by their places. */
export type Listed = [places: number[], factors: number[]];
export type Product = [Listed, Listed, weight: number];

/** A step of Cholesky's method: a multiple of the square of a sum, in which its own place has the factor 1. */
export interface Pivot {
  place: number;
  base: Listed;
  weight: number;
}

/** A pivot below this share of its diagonal entry has lost digits. */
const SMALL_PIVOT = 1e-3;
/** The share by which such a pivot may be off. */
const PIVOT_ERROR = 1e-6;
/** How much the elimination may have magnified the rounding in a direction, apart from what small pivots do. */
const MAGNIFICATION = 30;

/** The direction that moves a key by 1, and the earlier pivots so that their squares stay as they are. */
function directionOf(place: number, earlier: Pivot[], size: number): number[] {
  const direction = new Array<number>(size).fill(0);
  direction[place] = 1;
  for (let p = earlier.length - 1; p >= 0; p--) {
    const [places, factors] = earlier[p].base;
    let total = 0;
    for (let k = 0; k < places.length; k++) total += factors[k] * direction[places[k]];
    direction[earlier[p].place] = -total;
  }
  return direction;
}

/**
 * The matrix times a direction, from the products, and the sizes against which each entry's rounding is measured.
 * The direction may be off by the share `error` of its longest step, with each key measured in its unit.
 */
function slopesAlong(
  products: Product[],
  units: number[],
  direction: number[],
  error: number,
): { slopes: number[]; bulks: number[] } {
  const [slopes, bulks] = [direction.map(() => 0), direction.map(() => 0)];
  const length = direction.reduce((most, step, i) => Math.max(most, Math.abs(step) / units[i] || 0), 0);
  const along = ([places, factors]: Listed): { value: number; bulk: number; isLevel: boolean } => {
    let [value, bulk, reach] = [0, 0, 0];
    for (let k = 0; k < places.length; k++) {
      value += factors[k] * direction[places[k]];
      bulk += Math.abs(factors[k] * direction[places[k]]);
      reach += Math.abs(factors[k]) * units[places[k]];
    }
    return { value, bulk, isLevel: Math.abs(value) <= error * reach * length };
  };
  const add = ([places, factors]: Listed, slope: number, bulk: number): void => {
    for (let k = 0; k < places.length; k++) {
      slopes[places[k]] += factors[k] * slope;
      bulks[places[k]] += Math.abs(factors[k] * bulk);
    }
  };
  for (const [first, second, weight] of products) {
    const [a, b] = [along(first), along(second)];
    // What rounding leaves of a penalty would hide the rest again.
    if (a.isLevel && b.isLevel) continue;
    const uncancelled = (Math.abs(a.value) / a.bulk || 0) + (Math.abs(b.value) / b.bulk || 0);
    add(first, (weight * b.value) / 2, (weight * b.bulk * uncancelled) / 2);
    add(second, (weight * a.value) / 2, (weight * a.bulk * uncancelled) / 2);
  }
  return { slopes, bulks };
}

/** Whether the products curve as the small pivots say, and not at all along the keys that are `left` without a pivot. */
export function matchesProducts(
  form: { products: Product[]; bulks: Float64Array },
  pivots: Pivot[],
  left: number[],
  noise: number,
): boolean {
  const units = Array.from(form.bulks, (bulk) => (bulk > 0 ? 1 / Math.sqrt(bulk) : 0));
  const curvesBy = (weight: number, directions: number[][], mixed: number[], error: number): boolean => {
    const { slopes, bulks } = slopesAlong(form.products, units, mixed, error);
    return directions.every(
      (direction) =>
        Math.abs(dot(direction, slopes) - weight) <=
        PIVOT_ERROR * weight + noise * dot(direction.map(Math.abs), bulks),
    );
  };
  const arePivotsRight = pivots.every(({ place, weight }, p) => {
    if (weight >= SMALL_PIVOT * form.bulks[place]) return true;
    const direction = directionOf(place, pivots.slice(0, p), units.length);
    return curvesBy(weight, [direction], direction, MAGNIFICATION * noise);
  });
  // Each level direction is tried against one mix of them all, in odd proportions, which stands for every pair.
  const free = left.filter((place) => units[place] > 0);
  const level = free.map((place) => directionOf(place, pivots, units.length));
  const mixed = units.map(() => 0);
  free.forEach((place, k) => addTo(mixed, (2 + Math.sin(place)) * units[place], level[k]));
  const leastShare = Math.min(1, ...pivots.map(({ place, weight }) => weight / form.bulks[place]));
  const error = Math.min(PIVOT_ERROR, (MAGNIFICATION * noise) / leastShare);
  return arePivotsRight && curvesBy(0, level, mixed, error);
}
