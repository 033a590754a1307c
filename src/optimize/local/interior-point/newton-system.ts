import type { SolveAugmented } from '../../linalg/augmented-system';
import { addTransposed, times, type SparseRows } from '../../linalg/sparse-rows';
import { addTo, dot, zeros, type Vector } from '../../linalg/vectors';
import type { SlackForm } from './slack-form';

const PROBES = 3;
const MOST_ITERATIONS = 250;
/** The share of the squared residual at which conjugate gradients stop. */
const FORCING = 1e-6;
const LEAST_SHIFT = 1e-4;
const MOST_SHIFTS = 12;

export interface NewtonStep {
  step: Vector;
  /** The change of the constraints' multipliers. */
  change: Vector;
  /** A change to make instead, where that one is not to be trusted. */
  estimate?: Vector;
  /** The shortest step that takes away these residuals of the constraints. */
  restore: (residuals: Vector) => Vector;
}

/**
 * Newton steps by projected conjugate gradients (Gould, Hribar and Nocedal, 2001). The Hessian is only multiplied
 * by, never formed. What is factored is the constraints with a diagonal in its place, which stays sparse.
 */
export class NewtonSystem {
  /** The multiple of `sizes` that is added to the Hessian where the problem is not convex. */
  private shift = 0;
  /** The size of each row of the Hessian: its diagonal, where it has nothing else. */
  sizes: Vector = [];

  /** `diagonal` is a first guess at the diagonal of the whole system. */
  constructor(
    private readonly form: SlackForm,
    private diagonal: Vector,
  ) {}

  /** `gradient` is that of the Lagrangian, and `curvatures` add to its Hessian. `least` is for a variable with none. */
  solve(
    { gradient, jacobian, residuals }: { gradient: Vector; jacobian: SparseRows; residuals: Vector },
    curvatures: Vector,
    least: Vector,
  ): NewtonStep | undefined {
    for (let rounds = this.sizes.length === 0 ? 4 : 1; rounds > 0; rounds--) {
      this.sizes = this.probe();
      this.diagonal = this.sizes.map((size, k) => size + curvatures[k] || least[k]);
    }
    if (!this.diagonal.every(Number.isFinite)) return undefined;
    this.shift = this.shift < LEAST_SHIFT ? 0 : this.shift / 4;
    for (let tries = 0; tries < MOST_SHIFTS; tries++) {
      const added = this.sizes.map((size, k) =>
        size > 0 ? this.shift * size + curvatures[k] : this.diagonal[k],
      );
      const project = this.form.factored(
        jacobian,
        this.sizes.map((size, k) => size + added[k]),
      );
      const restore = (misses: Vector): Vector =>
        project(zeros(added.length), misses).x.map((value) => -value);
      const found = this.conjugateGradients(gradient, jacobian, added, project, restore(residuals));
      if (!found) continue;
      // Once more onto the constraints, for the digits that the factor lost.
      addTo(found.step, 1, restore(times(jacobian, found.step).map((change, i) => change + residuals[i])));
      // A shifted step's multipliers grow with the Hessian, which grows with them. Least-squares estimates do not.
      const estimate =
        this.shift > 0
          ? project(
              gradient.map((slope) => -slope),
              zeros(residuals.length),
            ).y
          : undefined;
      return { ...found, estimate, restore };
    }
    return undefined;
  }

  /** One round of stochastic equilibration (Bradley and Murray, 2011), with random signs. */
  private probe(): Vector {
    const { form } = this;
    const roots = this.diagonal.map(Math.sqrt);
    const sums = zeros(roots.length);
    for (let probe = 0; probe < PROBES; probe++) {
      const image = form.hessianTimes(roots.map((root) => (form.context.random() < 0.5 ? 1 : -1) / root));
      for (let k = 0; k < sums.length; k++) sums[k] += image[k] ** 2;
    }
    return sums.map((sum, k) => roots[k] * Math.sqrt(sum / PROBES));
  }

  /** From a step that meets the constraints. On meeting negative curvature it raises the shift and gives up. */
  private conjugateGradients(
    gradient: Vector,
    jacobian: SparseRows,
    added: Vector,
    project: SolveAugmented,
    step: Vector,
  ): Omit<NewtonStep, 'restore'> | undefined {
    const imageOf = (vector: Vector): Vector => {
      const image = this.form.hessianTimes(vector);
      for (let k = 0; k < image.length; k++) image[k] += added[k] * vector[k];
      return image;
    };
    const residual = imageOf(step).map((value, k) => -gradient[k] - value);
    const change = zeros(jacobian.starts.length - 1);
    let direction = zeros(step.length);
    let [first, previous] = [0, Infinity];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const { x, y } = project(residual, zeros(change.length));
      addTransposed(residual, -1, jacobian, y);
      addTo(change, 1, y);
      const size = dot(residual, x);
      first ||= size;
      if (!(size > FORCING * first && size > 0)) break;
      addTo(x, size / previous, direction);
      [direction, previous] = [x, size];
      const image = imageOf(direction);
      const curvature = dot(direction, image);
      if (!(curvature > 0)) {
        const weight = direction.reduce((sum, value, k) => sum + this.sizes[k] * value * value, 0);
        this.shift = Math.max(LEAST_SHIFT, 2 * (this.shift - (curvature / weight || 0)));
        return undefined;
      }
      addTo(step, size / curvature, direction);
      addTo(residual, -size / curvature, image);
    }
    return { step, change };
  }
}
