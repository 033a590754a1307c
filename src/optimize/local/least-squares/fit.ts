import { Differentiator } from '../../../expression/derivatives/differentiator';
import type { Formulas } from '../../../expression/graph';
import { linearInputs } from '../../../expression/linear-inputs';
import { subgraph } from '../../../expression/subgraph';
import { findSumOfSquares, type SumOfSquares } from '../../../expression/sum-of-squares';
import { objectiveOf } from '../../candidate';
import { dampedLeastSquares, type DampedLeastSquares } from '../../linalg/damped-least-squares';
import { columnNorms, type SparseRows } from '../../linalg/sparse-rows';
import type { Vector } from '../../linalg/vectors';
import type { Goal, Point } from '../../problem';
import { oncePerModel } from '../once-per-model';

/** Finding the linear parameters takes a pass over the graph for each variable. */
const MOST_NODE_VISITS = 5e6;

/** The weighted residuals at a point, and the sum of their squares, which is infinite at an error. */
export interface Residuals {
  point: Point;
  values: Vector;
  sum: number;
}

/** The residuals' Jacobian with each column divided by its length. */
export interface ScaledJacobian extends SparseRows {
  norms: Vector;
}

/** A target that gets better as a sum of squares falls. */
export class Fit {
  /** The variables that enter linearly, and so can be solved for. */
  readonly linear: number[];
  readonly solver?: DampedLeastSquares;
  private readonly differentiator: Differentiator;
  private readonly roots: Vector;

  constructor(
    { graph, externals }: Formulas,
    private readonly squares: SumOfSquares,
    private readonly goal: Goal,
  ) {
    const residuals = subgraph(graph, squares.residuals);
    const { inputCount, nodes } = residuals;
    this.differentiator = new Differentiator({ graph: residuals, externals });
    this.roots = squares.weights.map(Math.sqrt);
    const isCheap = inputCount * nodes.length <= MOST_NODE_VISITS;
    this.linear = isCheap ? linearInputs(residuals, [...new Array<number>(inputCount).keys()]) : [];
    if (this.differentiator.opaqueInputs.length === 0)
      this.solver = dampedLeastSquares(this.differentiator.jacobian(), inputCount);
  }

  objectiveAt(sum: number): number {
    return objectiveOf(this.goal, this.squares.outer(sum));
  }

  /** With a wanted value: whether this sum is too small for it. */
  overshoots(sum: number): boolean {
    const { goal, squares } = this;
    return goal.kind === 'value' && squares.direction * (squares.outer(sum) - goal.value) < 0;
  }

  residualsAt(point: Point): Residuals {
    const { differentiator } = this;
    differentiator.moveTo(point);
    const values = this.roots.map((root, i) => root * differentiator.values[i]);
    const sum = values.reduce((total, value) => total + value * value, 0);
    return { point, values, sum: Number.isNaN(sum) ? Infinity : sum };
  }

  /** At the point of the last residuals. A column that is not finite has a norm that is not. */
  jacobian(width: number): ScaledJacobian {
    const { starts, columns, values: slopes } = this.differentiator.jacobian();
    const values = slopes.slice();
    this.roots.forEach((root, i) => {
      for (let entry = starts[i]; entry < starts[i + 1]; entry++) values[entry] *= root;
    });
    const norms = columnNorms({ starts, columns, values }, width);
    for (let entry = 0; entry < values.length; entry++)
      values[entry] = values[entry] / norms[columns[entry]] || 0;
    return { starts, columns, values, norms };
  }
}

export const fitOf = oncePerModel((formulas, { goals }) => {
  const { graph } = formulas;
  const squares = goals.length === 1 ? findSumOfSquares(graph, graph.outputs[0]) : undefined;
  if (!squares || goals[0].kind === (squares.direction > 0 ? 'max' : 'min')) return undefined;
  const fit = new Fit(formulas, squares, goals[0]);
  return fit.solver && fit;
});
