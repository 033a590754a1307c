import { LuDecomposition, Matrix } from 'ml-matrix';
import {
  addTo,
  along,
  cholesky,
  dot,
  invertLower,
  largest,
  norm,
  type Vector,
  zeros,
} from '../../linalg/vectors';
import { gradientAt, valueAt } from '../../region/algebra';
import type { Region } from '../../region/region';
import type { Steps } from '../../steps';

/** Algorithm 7's N₄. */
const MOST_ITERATIONS = 50;
const ACCURACY = 1e-4;
/** Faces and variables together. An iteration takes time with the cube of this. */
const LARGEST_SYSTEM = 350;

/** (3.11): the places `centre + Σ s[k] * axes[k]` with ‖s‖ <= 1. */
export interface Ellipsoid {
  centre: Vector;
  axes: Vector[];
}

/** For faces `rows[i]·x <= 1`, a weight y and a spare distance z each. */
interface Iterate {
  x: Vector;
  y: Vector;
  z: Vector;
}

/** The axes of the ellipsoid that the weights stand for: E² = (CᵀYC)⁻¹. */
function axesOf(rows: Vector[], y: Vector): Vector[] | undefined {
  const sum = rows[0].map(() => zeros(rows[0].length));
  rows.forEach((row, i) => row.forEach((value, k) => addTo(sum[k], y[i] * value, row)));
  const factored = cholesky(sum);
  return factored && invertLower(factored);
}

/**
 * A damped Newton step towards Cᵀ(y h) = 0, Cx + h + z = 1 and y z = μ, where h[i] = ‖E rows[i]‖ is the length
 * of `images[i]`. Its unknowns are the changes of x and of log y.
 */
function improve(rows: Vector[], images: Vector[], { x, y, z }: Iterate): Iterate | 'optimal' | undefined {
  const size = x.length;
  const h = images.map(norm);
  const slack = rows.map((row) => 1 - dot(row, x));
  const imbalance = zeros(size);
  rows.forEach((row, i) => addTo(imbalance, y[i] * h[i], row));
  const gap = dot(y, z) / rows.length;
  const overlap = largest(h.map((reach, i) => (slack[i] - reach - z[i]) / slack[i]));
  if (Math.max(gap, overlap) < ACCURACY) return 'optimal';

  const mu = Math.min(0.5, Math.max(gap, 0.01)) * gap;
  const system = Array.from({ length: size }, () => zeros(size + rows.length));
  rows.forEach((row, i) => {
    const slopes = images.map((other, j) => (-(dot(images[i], other) ** 2) * y[j]) / (2 * h[i]));
    const balance = [...zeros(size), ...slopes];
    balance[size + i] += h[i];
    row.forEach((value, k) => addTo(system[k], value * y[i], balance));
    slopes[i] -= z[i];
    system.push([...row, ...slopes]);
  });
  const right = [...imbalance.map((value) => -value), ...h.map((reach, i) => slack[i] - reach - mu / y[i])];
  const factors = new LuDecomposition(system);
  if (factors.isSingular()) return undefined;
  const solution = factors.solve(Matrix.columnVector(right)).to1DArray();
  const [dx, growth] = [solution.slice(0, size), solution.slice(size)];
  const dz = z.map((value, i) => mu / y[i] - value - value * growth[i]);
  const shrinking = rows.map((row, i) => Math.max(dot(row, dx) / slack[i], -growth[i], -dz[i] / z[i]));
  const length = Math.min(1, 0.8 / Math.max(0.8, ...shrinking));
  return {
    x: along(x, length, dx),
    y: y.map((value, i) => value * (1 + length * growth[i])),
    z: along(z, length, dz),
  };
}

/**
 * MAX-VOL (3.13): the largest ellipsoid inside a region with linear limits, by a primal-dual interior-point
 * method of the kind that the thesis takes from Zhang and Gao. Undefined where that fails.
 */
export function* inscribedEllipsoid({ limits, centre, size }: Region): Steps<Ellipsoid | undefined> {
  if (limits.length + size > LARGEST_SYSTEM) return undefined;
  const rows = limits.map((limit) => gradientAt(limit, centre).map((part) => part / -valueAt(limit, centre)));
  let iterate: Iterate = { x: zeros(size), y: rows.map(() => 1), z: rows.map(() => 0.5) };
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const axes = axesOf(rows, iterate.y);
    if (!axes) return undefined;
    const images = rows.map((row) => axes.map((axis) => dot(axis, row)));
    const next = improve(rows, images, iterate);
    if (next === 'optimal') return { centre: along(centre, 1, iterate.x), axes };
    if (!next) return undefined;
    iterate = next;
    yield [];
  }
  return undefined;
}
