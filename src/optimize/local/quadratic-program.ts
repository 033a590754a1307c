import { addTo, dot, largest, norm, zeros, type Vector } from '../linalg/vectors';
import type { Work } from '../work';

/** On a step d: `residuals[i] + rows[i]·d` is at most zero, or zero; and `lower <= d <= upper`. */
export interface LinearConstraints {
  rows: Vector[];
  residuals: Vector;
  isEquality: boolean[];
  lower: Vector;
  upper: Vector;
}

export interface QuadraticSolution {
  step: Vector;
  /** One for each row. */
  multipliers: Vector;
}

/** A row, or a bound where `index` is beyond the rows, that is to hold as `sign * (its value) <= 0`. */
interface Side {
  index: number;
  sign: number;
  multiplier: number;
}

/** Rows from finite differences are dependent only up to their own error. */
const DEPENDENT = 1e-14;
const NEGLIGIBLE_MISS = 1e-6;

/**
 * Minimizes `½ dᵀBd + gradient·d` by the dual active-set method of Goldfarb and Idnani (1983).
 * `inverseFactor` is L⁻¹, where B = L Lᵀ. Undefined where the constraints contradict each other.
 */
export function solveQuadratic(
  inverseFactor: Vector[],
  gradient: Vector,
  constraints: LinearConstraints,
  work: Work,
): QuadraticSolution | undefined {
  return new DualActiveSet(inverseFactor, gradient, constraints, work).solve();
}

function rotate(a: Vector, b: Vector, cosine: number, sine: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cosine * first + sine * b[k];
    b[k] = cosine * b[k] - sine * first;
  }
}

class DualActiveSet {
  /** The columns of the paper's J. Those after the active count span the moves that keep the active sides. */
  private readonly basis: Vector[];
  /** The columns of its triangle R. */
  private readonly triangle: Vector[] = [];
  private readonly active: Side[] = [];
  private readonly settled: boolean[];
  private readonly lengths: Vector;
  private readonly step: Vector;

  constructor(
    inverseFactor: Vector[],
    gradient: Vector,
    private readonly constraints: LinearConstraints,
    private readonly work: Work,
  ) {
    this.basis = inverseFactor.map((row) => row.slice());
    this.lengths = constraints.rows.map(norm);
    this.settled = new Array<boolean>(constraints.rows.length + gradient.length).fill(false);
    this.step = zeros(gradient.length);
    for (const column of this.basis) addTo(this.step, -dot(column, gradient), column);
  }

  solve(): QuadraticSolution | undefined {
    const { rows, lower, upper } = this.constraints;
    const size = this.step.length;
    for (let round = 0; round < 10 * this.settled.length; round++) {
      this.work.operations += size * (3 * size + rows.length);
      const side = this.mostMissed();
      if (side) {
        if (this.enforce(side)) continue;
        return undefined;
      }
      const multipliers = zeros(rows.length);
      for (const { index, sign, multiplier } of this.active) {
        if (index < rows.length) multipliers[index] = sign * multiplier;
        else this.step[index - rows.length] = (sign > 0 ? upper : lower)[index - rows.length];
      }
      return this.step.every(Number.isFinite) ? { step: this.step, multipliers } : undefined;
    }
    return undefined;
  }

  private missOf(index: number, sign: number): number {
    const { rows, residuals, lower, upper } = this.constraints;
    if (index < rows.length) return sign * (residuals[index] + dot(rows[index], this.step));
    const k = index - rows.length;
    return sign > 0 ? this.step[k] - upper[k] : lower[k] - this.step[k];
  }

  private mostMissed(): Side | undefined {
    const { rows, isEquality } = this.constraints;
    let worst = 1e-16 + 1e-12 * largest(this.step);
    let found: Side | undefined;
    for (let index = 0; index < this.settled.length; index++) {
      if (this.settled[index] || this.lengths[index] === 0) continue;
      const isRow = index < rows.length;
      const above = this.missOf(index, 1);
      const below = !isRow ? this.missOf(index, -1) : isEquality[index] ? -above : -Infinity;
      const miss = Math.max(above, below) / (isRow ? this.lengths[index] : 1);
      if (miss > worst) {
        worst = miss;
        found = { index, sign: above >= below ? 1 : -1, multiplier: 0 };
      }
    }
    return found;
  }

  /** Moves until the side holds, letting go of active inequalities whose multipliers reach zero. */
  private enforce(side: Side): boolean {
    const { rows, isEquality } = this.constraints;
    const { basis, active } = this;
    const { index, sign } = side;
    for (;;) {
      const image = basis.map(
        (column) => sign * (index < rows.length ? dot(column, rows[index]) : column[index - rows.length]),
      );
      const shifts = this.solveTriangle(image);
      let freedom = 0;
      for (let k = active.length; k < basis.length; k++) freedom += image[k] ** 2;
      const miss = this.missOf(index, sign);
      const full = freedom > DEPENDENT * dot(image, image) ? miss / freedom : Infinity;
      const distance = miss / (this.lengths[index] ?? 1);
      if (
        full === Infinity &&
        side.multiplier === 0 &&
        distance <= 1e-13 + NEGLIGIBLE_MISS * largest(this.step)
      )
        return (this.settled[index] = true);

      let length = full;
      let leaving = -1;
      const noise = 1e-12 * largest(shifts);
      active.forEach((other, k) => {
        if (isEquality[other.index] || shifts[k] <= noise || other.multiplier / shifts[k] >= length) return;
        length = other.multiplier / shifts[k];
        leaving = k;
      });
      if (!(length < Infinity)) return false;
      if (full < Infinity)
        for (let k = active.length; k < basis.length; k++) addTo(this.step, -length * image[k], basis[k]);
      active.forEach((other, k) => (other.multiplier -= length * shifts[k]));
      side.multiplier += length;
      if (leaving < 0) {
        this.add(side, image);
        return true;
      }
      this.drop(leaving);
    }
  }

  private solveTriangle(image: Vector): Vector {
    const shifts = image.slice(0, this.active.length);
    for (let k = shifts.length - 1; k >= 0; k--) {
      const column = this.triangle[k];
      shifts[k] /= column[k];
      for (let i = 0; i < k; i++) shifts[i] -= column[i] * shifts[k];
    }
    return shifts;
  }

  private add(side: Side, image: Vector): void {
    const count = this.active.length;
    for (let k = image.length - 1; k > count; k--) {
      if (image[k] === 0) continue;
      const length = Math.hypot(image[k - 1], image[k]);
      rotate(this.basis[k - 1], this.basis[k], image[k - 1] / length, image[k] / length);
      image[k - 1] = length;
    }
    this.triangle.push(image.slice(0, count + 1));
    this.active.push(side);
    this.settled[side.index] = true;
  }

  private drop(position: number): void {
    const { triangle } = this;
    this.settled[this.active[position].index] = false;
    this.active.splice(position, 1);
    triangle.splice(position, 1);
    for (let k = position; k < triangle.length; k++) {
      const length = Math.hypot(triangle[k][k], triangle[k][k + 1]);
      const cosine = triangle[k][k] / length;
      const sine = triangle[k][k + 1] / length;
      for (let later = k; later < triangle.length; later++) {
        const column = triangle[later];
        const first = column[k];
        column[k] = cosine * first + sine * column[k + 1];
        column[k + 1] = cosine * column[k + 1] - sine * first;
      }
      triangle[k].pop();
      rotate(this.basis[k], this.basis[k + 1], cosine, sine);
    }
  }
}
