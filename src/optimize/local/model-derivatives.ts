import { Differentiator } from '../../expression/derivatives/differentiator';
import { HessianProducts } from '../../expression/derivatives/hessian-products';
import { switches, Thresholds } from '../../expression/derivatives/thresholds';
import type { Formulas } from '../../expression/graph';
import type { SearchContext } from '../method';
import { isDiscrete } from '../space/allowed-values';
import { oncePerModel } from './once-per-model';

/** Operations of a gradient: for each operand and each node of the graph, and whatever its size. */
const OPERATIONS_PER = { operand: 5, node: 20, gradient: 2e4 };

/**
 * The derivatives of a model's outputs, each kind compiled when it is first wanted. All descents share
 * them, so none may count on their point after it has yielded.
 */
export class ModelDerivatives {
  /** The arithmetic of a gradient. */
  readonly operations: number;
  /** It has no kink, no jump and no cell that only the interpreter can compute. */
  readonly isSmooth: boolean;
  private readonly made: { first?: Differentiator; second?: HessianProducts; thresholds?: Thresholds } = {};

  constructor(
    private readonly formulas: Formulas,
    private readonly continuous: number[],
  ) {
    const { nodes } = formulas.graph;
    this.operations = nodes.reduce(
      (sum, { operands }) => sum + OPERATIONS_PER.node + OPERATIONS_PER.operand * operands.length,
      OPERATIONS_PER.gradient,
    );
    this.isSmooth = !nodes.some((node) => switches(node) || (node.kind === 'opaque' && !node.hasAttempt));
  }

  get first(): Differentiator {
    return (this.made.first ??= new Differentiator(this.formulas));
  }

  get second(): HessianProducts {
    return (this.made.second ??= new HessianProducts(this.formulas, this.first));
  }

  get thresholds(): Thresholds {
    return (this.made.thresholds ??= new Thresholds(this.formulas, this.continuous));
  }
}

export const derivativesOf = oncePerModel(
  (formulas, { variables }) =>
    new ModelDerivatives(
      formulas,
      [...variables.keys()].filter((j) => !isDiscrete(variables[j])),
    ),
);

/** All its variables are continuous, and its formulas have no kink or jump: the local solver sees all of its shape. */
export function isSmooth({ problem, space }: SearchContext): boolean {
  return space.discrete.length + problem.allDifferent.length === 0 && !!derivativesOf(problem)?.isSmooth;
}
