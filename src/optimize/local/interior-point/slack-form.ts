import { clamp } from '../../geometry';
import { AugmentedSystem, type SolveAugmented } from '../../linalg/augmented-system';
import { RowDifferences } from '../../linalg/row-differences';
import { times, type SparseRows } from '../../linalg/sparse-rows';
import { zeros, type Vector } from '../../linalg/vectors';
import type { SearchContext } from '../../method';
import type { Point, Problem } from '../../problem';
import { derivativesOf, type ModelDerivatives } from '../model-derivatives';
import { senseOf } from '../objective-floor';
import { oncePerModel } from '../once-per-model';

/** Where the constraints' slopes go, for one choice of free variables. */
interface Layout {
  pattern: SparseRows;
  /** For each entry, that of the model's Jacobian; -1 for a slack's. */
  sources: Int32Array;
  /** For each slack, its constraint. */
  inequalities: number[];
  differences: RowDifferences;
  /** For the rows' differences. */
  system?: AugmentedSystem;
}

/** The free variables and then the slacks, with the objective and the constraints' residuals there. */
export interface Iterate {
  w: Vector;
  point: Point;
  objective: number;
  residuals: Vector;
}

/** Keeps redundant constraints solvable. */
const REGULARIZATION = 1e-13;

const lastLayoutOf = oncePerModel((): { key?: string; layout?: Layout } => ({}));

function layoutOf(
  { goals, constraints, variables, structure }: Problem,
  jacobian: SparseRows,
  free: number[],
): Layout {
  const placeOf = new Int32Array(variables.length).fill(-1);
  free.forEach((j, k) => (placeOf[j] = k));
  const [starts, columns, sources, inequalities]: number[][] = [[0], [], [], []];
  constraints.forEach((kind, i) => {
    for (
      let entry = jacobian.starts[goals.length + i];
      entry < jacobian.starts[goals.length + i + 1];
      entry++
    ) {
      if (placeOf[jacobian.columns[entry]] < 0) continue;
      columns.push(placeOf[jacobian.columns[entry]]);
      sources.push(entry);
    }
    if (kind === 'inequality') {
      columns.push(free.length + inequalities.push(i) - 1);
      sources.push(-1);
    }
    starts.push(columns.length);
  });
  const pattern = {
    starts: Int32Array.from(starts),
    columns: Int32Array.from(columns),
    values: Float64Array.from(sources, (source) => (source < 0 ? 1 : jacobian.values[source])),
  };
  const differences = new RowDifferences(
    pattern,
    constraints.map((_, i) => structure?.[goals.length + i]?.quadratic.length === 0),
  );
  const isLoose = constraints.map((kind) => kind === 'inequality');
  const system = AugmentedSystem.of(differences.pattern, free.length + inequalities.length, isLoose);
  return { pattern, sources: Int32Array.from(sources), inequalities, differences, system };
}

/** A problem as `min f(w)` with `c(w) = 0` and bounds, where each inequality has a slack of at least 0. */
export class SlackForm {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly inequalities: number[];

  /** Undefined where exact second derivatives or a sparse factor are not to be had. */
  static of(context: SearchContext, origin: Point, free: number[]): SlackForm | undefined {
    const { problem } = context;
    const [derivatives, last, sense] = [derivativesOf(problem), lastLayoutOf(problem), senseOf(problem)];
    if (!derivatives || !last || sense === undefined || derivatives.first.opaqueInputs.length > 0)
      return undefined;
    derivatives.first.moveTo(origin);
    if (last.key !== free.join())
      Object.assign(last, {
        key: free.join(),
        layout: layoutOf(problem, derivatives.first.jacobian(), free),
      });
    const { system } = last.layout!;
    return system && new SlackForm(context, origin, free, system, last.layout!, derivatives, sense);
  }

  private constructor(
    readonly context: SearchContext,
    private readonly origin: Point,
    readonly free: number[],
    private readonly system: AugmentedSystem,
    private readonly layout: Layout,
    private readonly derivatives: ModelDerivatives,
    private readonly sense: number,
  ) {
    const { variables } = context.problem;
    this.inequalities = layout.inequalities;
    this.lower = [...free.map((j) => variables[j].low), ...this.inequalities.map(() => 0)];
    this.upper = [...free.map((j) => variables[j].high), ...this.inequalities.map(() => Infinity)];
  }

  /** It counts no evaluation. The objective is NaN at an error. */
  evaluate(w: Vector): Iterate {
    const { context, derivatives, free } = this;
    const point = this.origin.slice();
    free.forEach(
      (j, k) => (point[j] = clamp(w[k], context.space.variables[j].low, context.space.variables[j].high)),
    );
    derivatives.first.moveTo(point);
    context.work.operations += derivatives.operations + 50 * w.length;
    const { values } = derivatives.first;
    const residuals = Array.from(values.subarray(context.problem.goals.length));
    this.inequalities.forEach((i, s) => (residuals[i] += w[free.length + s]));
    return { w, point, residuals, objective: values.every(Number.isFinite) ? this.sense * values[0] : NaN };
  }

  /** Also prepares `hessianTimes`, for the Lagrangian with these multipliers, until the next evaluation or yield. */
  differentiate({ point, w }: Iterate, multipliers: Vector): { gradient: Vector; jacobian: SparseRows } {
    const { first, second, operations } = this.derivatives;
    const { pattern, sources } = this.layout;
    const ofTarget = this.sense === 0 ? [] : [this.sense];
    first.moveTo(point);
    const slopes = first.gradient(ofTarget);
    const gradient = zeros(w.length);
    this.free.forEach((j, k) => (gradient[k] = slopes[j]));
    const values = new Float64Array(sources.length);
    const all = sources.length > 0 ? first.jacobian().values : values;
    for (let entry = 0; entry < values.length; entry++)
      values[entry] = sources[entry] < 0 ? 1 : all[sources[entry]];
    second.moveTo(point, [...ofTarget, ...multipliers]);
    this.context.work.operations += 3 * operations + 20 * values.length;
    return { gradient, jacobian: { ...pattern, values } };
  }

  /** Solves `[diagonal Aᵀ; A 0]`, where A is the constraints' Jacobian. */
  factored(jacobian: SparseRows, diagonal: Vector): SolveAugmented {
    const { system, context } = this;
    const { differences } = this.layout;
    const rows = differences.ofMatrix(jacobian.values);
    const squares = { ...rows, values: rows.values.map((value) => value * value) };
    const solve = system.factored(
      rows.values,
      diagonal,
      times(
        squares,
        diagonal.map((entry) => REGULARIZATION / entry),
      ),
    );
    context.work.operations += system.operations.factor;
    return (top, bottom) => {
      context.work.operations += system.operations.solve + 100 * top.length + 4 * jacobian.values.length;
      const { x, y } = solve(top, differences.times(bottom));
      return { x, y: differences.transposedTimes(y) };
    };
  }

  hessianTimes(vector: Vector): Vector {
    const { free, derivatives } = this;
    const whole = zeros(this.origin.length);
    for (let k = 0; k < free.length; k++) whole[free[k]] = vector[k];
    const image = derivatives.second.times(whole);
    const product = zeros(vector.length);
    for (let k = 0; k < free.length; k++) product[k] = image[free[k]];
    this.context.work.operations += derivatives.operations;
    return product;
  }
}
