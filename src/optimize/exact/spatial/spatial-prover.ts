import { type Enclosure, isEmpty } from '../../../expression/enclosure';
import type { Graph } from '../../../expression/graph';
import { intervalsOf } from '../../../expression/intervals';
import type { Problem } from '../../problem';
import {
  type NoProof,
  OPERATIONS_PER_SECOND,
  type Prover,
  type ProverContext,
  unproved,
  type Verdict,
} from '../../prover';
import { DEFAULT_GAP } from '../../run/gap';
import { awaited, type Steps, type WaitingSteps } from '../../steps';
import { loadHighs } from '../highs/run-highs';
import { canLoadHighs } from '../program/solve-program';
import { decompose, type Part } from './decompose';
import { Forest } from './forest';
import { isNonlinear } from './program';
import { Simplex } from './simplex';

/** A part with no more variables is first tried by intervals alone, for less than loading HiGHS takes. */
const INTERVALS_ALONE = { variables: 5, operations: 0.06 * OPERATIONS_PER_SECOND };
/** Nonlinear nodes in one part. A run with a limit of the user's may try more. */
const MOST_NONLINEAR = { unlimitedRun: 1000, limitedRun: 5000 };
/** With more variables in one part and no constraint to narrow them, a tree is hopeless within the usual effort. */
const MOST_UNCONSTRAINED = 16;
/** The work after which a bound that has not moved is put down to a variable with no bound. */
const FIRST_TRY = 0.7 * OPERATIONS_PER_SECOND;
/** With no constraint the search is quick, and a tree that starts badly seldom recovers. */
const PATIENCE = { constrained: 2 * OPERATIONS_PER_SECOND, unconstrained: 0.2 * OPERATIONS_PER_SECOND };
const OPERATIONS_PER_NODE = 1000;

function leastObjective({ goals }: Problem, target: Enclosure): number {
  const goal = goals.at(0);
  if (goal?.kind === 'value') return Math.max(0, target.low - goal.value, goal.value - target.high);
  return !goal ? 0 : goal.kind === 'min' ? target.low : 0 - target.high;
}

function unreadableNode({ nodes }: Graph): NoProof | undefined {
  const unread = nodes.flatMap((node, id) =>
    node.kind === 'call' || node.kind === 'opaque' ? [{ id, name: node.name }] : [],
  );
  const first = unread.find(({ name }) => name !== '') ?? unread.at(0);
  return first && { reason: 'unsupported', node: first.id, operation: first.name || undefined };
}

/** The first variable of the open parts that has no bound, in a region that could not be resolved if there is one. */
function missingBound(forest: Forest): NoProof | undefined {
  for (const k of forest.openParts) {
    const ranges = forest.trees[k].openRanges();
    for (const [input, variable] of ranges ? forest.decomposition.parts[k].indices.entries() : []) {
      if (ranges![input].high === Infinity) return { reason: 'no-upper-bound', variable };
      if (ranges![input].low === -Infinity) return { reason: 'no-lower-bound', variable };
    }
  }
  return undefined;
}

function isTooLarge({ graph, variables }: Part, { budgeted }: ProverContext): boolean {
  const count = graph.nodes.filter(isNonlinear).length;
  if (budgeted || variables.length <= INTERVALS_ALONE.variables) return count > MOST_NONLINEAR.limitedRun;
  return (
    count > MOST_NONLINEAR.unlimitedRun ||
    (graph.outputs.length === 1 && variables.length > MOST_UNCONSTRAINED)
  );
}

/** Grows the open parts for `operations` each, and then tells of a missing bound if the bound has not moved. */
function* tryOut(forest: Forest, parts: number[], operations: number): Steps<NoProof | undefined> {
  const before = forest.bound;
  yield* forest.grow(parts, operations);
  return forest.bound > before ? undefined : missingBound(forest);
}

function* growWithRelaxations(context: ProverContext, forest: Forest): WaitingSteps<NoProof | undefined> {
  if (!(yield* canLoadHighs())) return { reason: 'no-webassembly' };
  const simplex = new Simplex(yield* awaited(loadHighs()), context.work);
  try {
    // A part that was closed opens again if the gap has since shrunk.
    while (!forest.isDecided) {
      const parts = forest.openParts;
      for (const k of parts) forest.replant(k, simplex);
      const missing = yield* tryOut(forest, parts, FIRST_TRY / parts.length);
      if (missing && !context.budgeted) return missing;
      yield* forest.grow(parts);
      if (forest.openParts.some((k) => forest.trees[k].unresolved))
        return missingBound(forest) ?? { reason: 'numbers' };
    }
    return undefined;
  } catch (error) {
    // A trap, such as for want of memory, ends the proof and not the run.
    if (error instanceof WebAssembly.RuntimeError) return { reason: 'too-large' };
    throw error;
  } finally {
    simplex.dispose();
  }
}

function* prove(context: ProverContext): WaitingSteps<Verdict> {
  const { problem, work } = context;
  const { graph } = problem.formulas!;
  const known = intervalsOf(graph, problem.variables);
  work.operations += OPERATIONS_PER_NODE * graph.nodes.length;
  if (graph.outputs.some((id) => isEmpty(known[id]))) return { kind: 'unproved' };
  context.raiseBound(leastObjective(problem, known[graph.outputs[0]]));
  yield [];
  if (problem.allDifferent.length > 0) return { kind: 'unproved' };
  const unreadable = unreadableNode(graph);
  if (unreadable) return { kind: 'unproved', why: unreadable };
  const isHuge = graph.nodes.filter(isNonlinear).length > 4 * MOST_NONLINEAR.limitedRun;
  const decomposition = isHuge ? undefined : decompose(problem, graph, known, work);
  if (!decomposition) return unproved('too-large');

  const { parts } = decomposition;
  const forest = new Forest(context, decomposition);
  context.raiseBound(forest.bound);
  if (forest.openParts.some((k) => isTooLarge(parts[k], context)))
    return { kind: 'unproved', why: missingBound(forest) ?? { reason: 'too-large' } };
  const isUnconstrained = problem.constraints.length === 0;
  const small = forest.openParts.filter(
    (k) => isUnconstrained || parts[k].variables.length <= INTERVALS_ALONE.variables,
  );
  const firstBound = forest.bound;
  const missing = yield* tryOut(forest, small, INTERVALS_ALONE.operations);
  // With no constraint, linear programs would find no bound that intervals have not.
  if (missing && isUnconstrained) return { kind: 'unproved', why: missing };
  // Nor are they likely to move a bound that has stood still, so the patience is spent without loading HiGHS.
  if (isUnconstrained && forest.bound === firstBound) yield* forest.grow(small, 2 * PATIENCE.unconstrained);
  const why = forest.isDecided ? undefined : yield* growWithRelaxations(context, forest);
  // Where no point has given numbers, the search's report names the cell with the error.
  if (forest.isInfeasible) return context.best() ? { kind: 'infeasible' } : { kind: 'unproved' };
  if (why) return { kind: 'unproved', why };
  context.raiseBound(forest.bound, forest.toleranceGain, true);
  return { kind: 'optimal' };
}

/** Spatial branch and bound, for a problem with `formulas`. */
export function spatialProver({ constraints }: Problem): Prover {
  return {
    defaultGap: DEFAULT_GAP.nonlinear,
    effort: 8 * OPERATIONS_PER_SECOND,
    patience: PATIENCE[constraints.length > 0 ? 'constrained' : 'unconstrained'],
    searchShare: 0.3,
    followsSearch: true,
    descends: true,
    grounds: 'Branch and bound over the formulas ruled out every other region of the changing cells.',
    prove,
  };
}
