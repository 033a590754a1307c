import type { Graph } from '../../../../expression/graph';
import { OPERATORS } from '../../../../expression/operators/table';
import type { Point, Problem } from '../../../problem';
import type { Values } from '../../program/linear-program';
import { TooLarge } from '../../rewrite/budget';
import { pointOf } from '../../rewrite/points';
import { rewrite } from '../../rewrite/rewrite';
import { type ConvexModel, recognize } from '../recognize/read-model';
import type { Work } from '../../../work';
import { smoothProblem } from './smooth-problem';

/** Beyond these, HiGHS would get nowhere with the tangents. */
const MOST = { curves: 3000, nodesToRewrite: 10_000 };

/** A model that is convex but for its integers. `pointOf` comes with one that was rewritten. */
export interface MixedModel extends ConvexModel {
  pointOf?: (values: Values) => Point;
}

function isSmooth({ nodes }: Graph): boolean {
  return nodes.every((node) =>
    node.kind === 'operator'
      ? OPERATORS[node.name].smoothness === 'smooth'
      : node.kind === 'sum' || node.operands.length === 0,
  );
}

function readRewritten(problem: Problem, work?: Work): MixedModel | undefined {
  if (problem.formulas!.graph.nodes.length > MOST.nodesToRewrite) return undefined;
  try {
    const rewriting = rewrite(problem, work, { keepsNonlinear: true });
    const smooth = rewriting?.nonlinear.length ? smoothProblem(rewriting) : undefined;
    const model = smooth && recognize(smooth, work);
    return model?.kind === 'convex'
      ? { ...model, pointOf: (values) => pointOf(rewriting!, values) }
      : undefined;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** As it is written if it has integers, or else once its IFs, lists of choices and the like are rewritten with some. */
export function readMixedModel(problem: Problem, work?: Work): MixedModel | undefined {
  const { variables, allDifferent, goals, formulas } = problem;
  if (!formulas || goals.length !== 1 || goals[0].kind === 'value') return undefined;
  const hasLists = allDifferent.length > 0 || variables.some(({ choices }) => choices);
  const hasIntegers = variables.some(({ integer }) => integer);
  if (!hasLists && !hasIntegers && isSmooth(formulas.graph)) return undefined;
  const written = hasLists ? undefined : recognize(problem, work);
  const model =
    written?.kind === 'convex' ? (hasIntegers ? written : undefined) : readRewritten(problem, work);
  const count = model?.program.curves.length ?? 0;
  return count > 0 && count <= MOST.curves ? model : undefined;
}
