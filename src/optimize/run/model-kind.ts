import { isLinear } from '../exact/linear/is-linear';
import type { Obstacle } from '../exact/rewrite/obstacles';
import type { Problem } from '../problem';

/** What the formulas say of a model, as plain data. */
export interface ModelKind {
  /** `piecewise-linear` can be rewritten as linear; `too-large` could be, as far as it was read, but for its size. */
  name: 'linear' | 'tour' | 'piecewise-linear' | 'convex' | 'too-large' | 'general' | 'random';
  /** The first cells that keep it from being rewritten. None for a convex model, which needs no rewriting. */
  obstacles: Obstacle[];
}

/** The first kind that fits, in the order of `chooseProvers`. The problem has its `structure` and its `formulas`. */
export async function modelKindOf(problem: Problem): Promise<ModelKind> {
  if (isLinear({ ...problem, goals: [] })) return { name: 'linear', obstacles: [] };
  if (
    problem.allDifferent.length > 0 &&
    (await import('../exact/tour/recognize-tour')).recognizeTour(problem)
  )
    return { name: 'tour', obstacles: [] };
  const obstacles = (await import('../exact/rewrite/obstacles')).obstaclesOf(problem);
  if (obstacles?.length === 0) return { name: 'piecewise-linear', obstacles };
  if ((await import('../exact/convex/is-convex')).isConvex(problem)) return { name: 'convex', obstacles: [] };
  return obstacles ? { name: 'general', obstacles } : { name: 'too-large', obstacles: [] };
}
