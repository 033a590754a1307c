import type { Graph, NodeId } from '../../../expression/graph';
import { neededBy } from '../../../expression/subgraph';
import type { Candidate } from '../../candidate';
import { OPERATIONS_PER_SECOND, type Prover, type ProverContext } from '../../prover';
import { DEFAULT_GAP } from '../../run/gap';
import type { WaitingSteps } from '../../steps';
import { canLoadHighs } from '../program/solve-program';
import { switches } from '../../../expression/derivatives/thresholds';
import { Budget, TooLarge } from './budget';
import { findGoodPoint } from './good-points';
import { narrowed } from './narrow';
import { readModel } from './read/read-model';
import { rewrite } from './rewrite';

/** The work that the search gets before each try. It costs nothing once the search has ended. */
const WAITS = [0.3, 1, 4, 10].map((seconds) => seconds * OPERATIONS_PER_SECOND);
/** The search has no trouble with fewer kinks and jumps. */
const LEAST_KINKS = 4;

/** 1 for the variables that make the nodes linear once they are fixed. Of a product, the factor on that side is enough. */
function variablesToFix(graph: Graph, nonlinear: readonly NodeId[], side: number): Uint8Array {
  const roots = nonlinear.flatMap((id) => {
    const node = graph.nodes[id];
    const name = node.kind === 'operator' ? node.name : undefined;
    return name === 'multiply' ? node.operands[side] : name === 'divide' ? node.operands[1] : node.operands;
  });
  return neededBy(graph, roots).slice(0, graph.inputCount);
}

function* solvePart(context: ProverContext, isFixed: Uint8Array, { point }: Candidate): WaitingSteps<void> {
  const { problem, work } = context;
  const variables = problem.variables.map((variable, j) =>
    isFixed[j] ? { integer: variable.integer, low: point[j], high: point[j] } : variable,
  );
  const part = rewrite({ ...problem, variables }, work, { point });
  if (!part || part.program.columns.length === variables.length || !(yield* canLoadHighs())) return;
  const rewriting = yield* narrowed(context, part, Infinity);
  // A constraint on the fixed variables alone may lean on the tolerance.
  const rows = rewriting.program.rows.filter(({ columns }) => columns.length > 0);
  yield* findGoodPoint(context, rewriting, { ...rewriting.program, rows });
}

function* solveParts(context: ProverContext): WaitingSteps<void> {
  const { problem, work } = context;
  const { graph } = problem.formulas!;
  if (graph.nodes.filter(switches).length < LEAST_KINKS) return;
  const { nonlinear } = readModel(problem, new Budget(work), { keepsNonlinear: true });
  if (nonlinear.length === 0) return;
  const sides = [0, 1].map((side) => variablesToFix(graph, nonlinear, side));
  const parts = sides.filter(
    (isFixed, side) => isFixed.includes(0) && (side === 0 || isFixed.join() !== sides[0].join()),
  );
  const tried = new Set<string>();
  for (const wait of parts.length > 0 ? WAITS : []) {
    work.operations += wait;
    yield [];
    for (const isFixed of parts) {
      const best = context.best();
      const key = best?.point.map((value, j) => (isFixed[j] ? value.toPrecision(6) : '')).join();
      if (!best || best.failed || tried.has(key!)) continue;
      tried.add(key!);
      yield* solvePart(context, isFixed, best);
    }
  }
}

/**
 * For a model that can be rewritten only in part. It keeps the variables of the nonlinear formulas at the best
 * point's values, and solves for the others exactly. That finds better points, and proves nothing.
 */
export const partSolver: Prover = {
  defaultGap: DEFAULT_GAP.nonlinear,
  effort: Infinity,
  *prove(context) {
    try {
      yield* solveParts(context);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
    return { kind: 'unproved' };
  },
};
