import type { Evaluator } from '../evaluator';
import { isLinear } from '../exact/linear/is-linear';
import type { Method } from '../method';
import type { Problem } from '../problem';
import type { Prover } from '../prover';

/**
 * The one place that chooses the solver: the provers that are tried beside the method, in their order.
 * Each is imported only when it is wanted, so that a pane loads no more than it needs.
 */
export async function chooseProvers(
  problem: Problem,
  method: Method,
  evaluator: Evaluator,
): Promise<Prover[]> {
  // Excel computes the points only where the formulas could not be read, or were read wrongly.
  if (!method.seeksProof || evaluator.kind === 'remote' || problem.goals.length > 1) return [];
  if (isLinear(problem)) return [(await import('../exact/linear/linear-prover')).linearProver];
  if (!problem.formulas) return [];
  if (problem.allDifferent.length > 0) {
    const tour = (await import('../exact/tour/recognize-tour')).recognizeTour(problem);
    if (tour) return [(await import('../exact/tour/tour-prover')).tourProver(tour)];
  }
  const rewrittenProver = (await import('../exact/rewrite/rewritten-prover')).rewrittenProverFor(problem);
  const { convexProver } = await import('../exact/convex/convex-prover');
  const { outerApproximationProver } = await import('../exact/convex/integers/outer-approximation-prover');
  const { spatialProver } = await import('../exact/spatial/spatial-prover');
  return [
    rewrittenProver,
    convexProver,
    { ...outerApproximationProver, standsBackFor: rewrittenProver },
    { ...spatialProver(problem), standsBackFor: rewrittenProver },
    // It only finds points, and does best from the best that all the others have found.
    (await import('../exact/rewrite/part-solver')).partSolver,
  ];
}
