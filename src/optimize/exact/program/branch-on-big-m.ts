/**
 * Branch and bound over the integers that have a big M, for when no tolerance of HiGHS's is small enough. HiGHS searches
 * over integers only once all of those are fixed. Until then, only what the prices of a linear program prove is ruled out.
 */
import type { Interval } from '../../../expression/enclosure';
import { clamp } from '../../geometry';
import type { ProverContext } from '../../prover';
import type { WaitingSteps } from '../../steps';
import type { Answer } from '../highs/highs-task';
import { findBigMs } from './big-m';
import { dualityOf } from './certificates';
import { bulkOf, costOf, type LinearProgram, sizeOf, valueOf, type Values } from './linear-program';
import { type SolveOptions, solveScaled } from './solve-scaled';
import { LARGEST_TOTAL_SIZE } from './tighten';
import { ACCURACY } from './tolerances';
import { withoutCost, withSlack } from './variants';

const MOST_NODES = 2000;

type Optimum = Answer & { status: 'optimal' };
/** The range of each integer that has a big M, by its column. */
type Node = Map<number, Interval>;

function within({ columns, rows }: LinearProgram, node: Node): LinearProgram {
  return {
    columns: columns.map((column, j) =>
      node.has(j) ? { ...column, ...node.get(j), integer: false } : column,
    ),
    rows,
  };
}

/** A cost that no point is below, and the best values if no column had to be whole. */
function* relax(
  context: ProverContext,
  { columns, rows }: LinearProgram,
  tolerance: number,
): WaitingSteps<{ bound: number; values?: Values }> {
  const relaxed = { columns: columns.map((column) => ({ ...column, integer: false })), rows };
  const answer = yield* solveScaled(context, relaxed, { tolerance });
  if (answer.status === 'optimal')
    return { bound: dualityOf(relaxed, answer.duals).bound, values: answer.values };
  const soft = withSlack(withoutCost(relaxed), [...rows.keys()]);
  const miss = yield* solveScaled(context, soft, { tolerance });
  const isEmpty = miss.status === 'optimal' && dualityOf(soft, miss.duals).bound > tolerance;
  return { bound: isEmpty ? Infinity : -Infinity };
}

/** Parts the node at the integer that is farthest from whole. The half that is nearer to the values comes last. */
function halvesOf(node: Node, values: Values): Node[] {
  const fraction = (j: number): number => Math.abs(values[j] - Math.round(values[j]));
  const [j, { low, high }] = [...node]
    .filter(([, range]) => range.low < range.high)
    .reduce((a, b) => (fraction(b[0]) > fraction(a[0]) ? b : a));
  const last = clamp(Math.floor(values[j]), low, high - 1);
  const halves = [new Map(node).set(j, { low, high: last }), new Map(node).set(j, { low: last + 1, high })];
  return values[j] > last + 0.5 ? halves : halves.reverse();
}

/** `start` is a good point. The bound is -Infinity where the search was given up. Undefined where it found no point. */
export function* branchOnBigMs(
  context: ProverContext,
  program: LinearProgram,
  start: Values,
  { tolerance, gap, pointOf, onlyBranches }: SolveOptions,
): WaitingSteps<Optimum | undefined> {
  const { columns, rows } = program;
  const cost = costOf(program);
  const integers = findBigMs(program).flatMap(({ row, places }) => places.map((k) => rows[row].columns[k]));
  const nodeOf = (rangeOf: (j: number) => Interval): Node => new Map(integers.map((j) => [j, rangeOf(j)]));
  const open = [
    nodeOf((j) => ({ low: Math.ceil(columns[j].low), high: Math.floor(columns[j].high) })),
    nodeOf((j) => ({ low: Math.round(start[j]), high: Math.round(start[j]) })),
  ];
  let best: Optimum | undefined;
  const isRuledOut = (bound: number): boolean => {
    if (!best || !Number.isFinite(bound)) return bound === Infinity;
    const allowed = gap ? gap.share * Math.abs(bound + gap.offset) : 0;
    return (
      valueOf(cost, best.values) - bound <= Math.max(allowed, ACCURACY.ofTerms * bulkOf(cost, best.values))
    );
  };
  let least = Infinity;
  const mostNodes = Math.min(MOST_NODES, LARGEST_TOTAL_SIZE / sizeOf(program));
  for (let count = 0; open.length > 0 && count < mostNodes; count++) {
    yield [];
    const node = open.pop()!;
    const part = within(program, node);
    const { bound, values = start } = yield* relax(context, part, tolerance);
    if (isRuledOut(bound)) least = Math.min(least, bound);
    else if ([...node.values()].some(({ low, high }) => low < high)) open.push(...halvesOf(node, values));
    else {
      const answer = yield* solveScaled(context, part, { tolerance, gap, pointOf, onlyBranches });
      if (answer.status === 'infeasible') continue;
      if (answer.status !== 'optimal') return best && { ...best, bound: -Infinity };
      least = Math.min(least, answer.bound);
      if (!best || valueOf(cost, answer.values) < valueOf(cost, best.values)) best = answer;
    }
  }
  return best && { ...best, bound: open.length > 0 ? -Infinity : least };
}
