import {
  addTo,
  cholesky,
  diagonal,
  dot,
  norm,
  solveFactored,
  unit,
  type Vector,
  zeros,
} from '../../linalg/vectors';
import { shuffled, type Random } from '../../random';
import { gradientAt, isLinear, valueAt } from '../../region/algebra';
import type { Region } from '../../region/region';

/** A vector with less than this of its length outside the span of others lies in it. */
const DEPENDENT = 1e-6;
/** Algorithm 9's ϑ and its least ε. */
const NEARNESS_FACTOR = 0.5;
const LEAST_NEARNESS = 1e-9;

/** A bound or linear constraint, as seen from some place. */
interface Face {
  /** Outward, of length 1: (3.17). */
  normal: Vector;
  distance: number;
}

/** The active set (3.15). */
export function facesNear({ limits }: Region, place: Vector, nearness: number): Face[] {
  return limits
    .filter((limit) => isLinear(limit) && -valueAt(limit, place) <= nearness)
    .map((limit) => ({ normal: gradientAt(limit, place), distance: -valueAt(limit, place) }));
}

/** The span of some faces' normals, by Gram and Schmidt's method. */
export class Span {
  /** The normals that the earlier ones did not span. */
  readonly independent: Vector[] = [];
  private readonly basis: Vector[] = [];

  /** False where the normal adds nothing. */
  add(normal: Vector): boolean {
    const rest = this.along(normal);
    if (norm(rest) === 0) return false;
    this.basis.push(rest);
    this.independent.push(normal);
    return true;
  }

  /** (3.22): the part of a direction that runs along all the faces, made of length 1. Zeros where there is none. */
  along(direction: Vector): Vector {
    const rest = direction.slice();
    for (const axis of this.basis) addTo(rest, -dot(axis, rest), axis);
    return norm(rest) > DEPENDENT ? unit(rest) : zeros(rest.length);
  }
}

function spanOf(faces: Face[]): Span {
  const span = new Span();
  for (const { normal } of faces) span.add(normal);
  return span;
}

/** Shrinks ε until the faces within it are independent. */
function activeSpan(faces: Face[], from: number, random: Random): Span {
  const nearestFirst = [...faces].sort((a, b) => a.distance - b.distance);
  const span = new Span();
  const dependent = nearestFirst.find(({ normal }) => !span.add(normal));
  if (!dependent) return span;
  let nearness = from;
  while (nearness >= dependent.distance && nearness > LEAST_NEARNESS) nearness *= NEARNESS_FACTOR;
  // The thesis has no directions for a corner where more faces meet than there are variables. Chance picks among them.
  const within = nearestFirst.filter(({ distance }) => distance <= nearness);
  return spanOf(nearness < dependent.distance ? within : shuffled(random, within));
}

/** Algorithm 9: the columns of [B −B N −N], with B = Aᵀ(AAᵀ)⁻¹ and N = I − BA, or of [I −I] far from all faces. */
export function coneDirections(region: Region, place: Vector, nearness: number, random: Random): Vector[] {
  const span = activeSpan(facesNear(region, place, nearness), nearness, random);
  const normals = span.independent;
  const identity = (size: number): Vector[] => diagonal(zeros(size).fill(1));
  const gram = cholesky(normals.map((a) => normals.map((b) => dot(a, b))));
  const across = (gram ? identity(normals.length) : []).map((column) => {
    const direction = zeros(region.size);
    solveFactored(gram!, column).forEach((weight, i) => addTo(direction, weight, normals[i]));
    return direction;
  });
  const sideways = identity(region.size)
    .map((axis) => span.along(axis))
    .filter((direction) => norm(direction) > 0);
  const bothWays = (directions: Vector[]): Vector[] => [
    ...directions.map(unit),
    ...directions.map((direction) => unit(direction.map((value) => -value))),
  ];
  return [...bothWays(across), ...bothWays(sideways)];
}
