import { type FlatSum, multipleOf } from '../../../../expression/flatten';
import type { Graph } from '../../../../expression/graph';
import type { Polynomial } from '../../../../expression/polynomial';
import type { Problem } from '../../../problem';
import { impliedBounds } from '../../program/implied-bounds';
import { type ConvexColumn, type ConvexProgram, rowOf, wellInside } from '../convex-program';
import { ConvexReader } from './convex-reader';
import { affineOf } from './flat-sums';
import { GraphSums, TooMuchWork } from './graph-sums';
import { layersOf, type OuterFunction, readLayers } from './outer-functions';
import { ProgramBuilder, type RowOfTerms, type Terms } from './program-builder';
import { type ConstraintRow, readConstraint } from './read-constraint';
import { type Ratio, rayleighBound, readRatio } from './read-ratio';
import type { Reader } from './reader';

/** The objective is a rising function of the program's cost. Its first columns are the variables, and its first rows the constraints. */
export interface ConvexModel extends OuterFunction {
  kind: 'convex';
  program: ConvexProgram;
  constraints: ConstraintRow[];
}

export interface RatioModel extends Ratio {
  kind: 'ratio';
  programOf(cost: Terms): ConvexProgram;
}

/** With `bounded`, all that is known is that no objective is below `least`. */
export type Recognized = ConvexModel | RatioModel | { kind: 'bounded'; least: number };

/** Deeper formulas could exhaust the stack. */
const MOST_NESTED_OPERATORS = 150;
const OPERATIONS_PER_TERM = 100;

/** What the formulas show of a problem that has one target to make least or greatest. */
export function recognize(problem: Problem, work = { operations: 0 }): Recognized | undefined {
  const graph = problem.formulas?.graph;
  const kind = problem.goals.length === 1 && problem.goals[0].kind;
  if (!graph || (kind !== 'min' && kind !== 'max') || nestingOf(graph) > MOST_NESTED_OPERATORS)
    return undefined;
  const linearRows = problem.constraints.map((_, i) => linearRowOf(problem, i));
  const known = linearRows.filter((row) => row !== undefined);
  const columns = columnsOf(problem, known);
  const sums = new GraphSums(
    graph,
    columns.map(({ implied, integer }) => ({ ...implied, integer })),
    known.flatMap(({ terms, isEquality }) => (isEquality ? [terms, multipleOf(-1, terms)] : terms)),
  );
  try {
    return read(
      new ConvexReader(
        sums,
        new ProgramBuilder(columns),
        columns.some(({ integer }) => integer),
      ),
      problem,
      linearRows,
    );
  } catch (error) {
    if (error instanceof TooMuchWork) return undefined;
    throw error;
  } finally {
    work.operations += OPERATIONS_PER_TERM * (sums.work + graph.nodes.length);
  }
}

function read(
  reader: Reader,
  problem: Problem,
  linearRows: (ConstraintRow | undefined)[],
): Recognized | undefined {
  const { sums, build } = reader;
  const { outputs } = sums.graph;
  const layers = layersOf(reader, multipleOf(problem.goals[0].kind === 'max' ? -1 : 1, sums.of(outputs[0])));
  const target = readLayers(reader, layers);
  const ratio = target ? undefined : readRatio(reader, layers[0]);
  if (!target && !ratio) {
    const least = rayleighBound(reader, layers[0]);
    return least === undefined ? undefined : { kind: 'bounded', least };
  }
  const constraints: ConstraintRow[] = [];
  for (const [i, kind] of problem.constraints.entries()) {
    const row = linearRows[i] ?? readConstraint(reader, sums.of(outputs[i + 1]), kind);
    if (!row) return undefined;
    constraints.push(row);
  }
  if (target)
    return {
      kind: 'convex',
      program: build.finish(target.terms, constraints),
      outer: target.outer,
      slopeAt: target.slopeAt,
      constraints,
    };
  return ratio && { ...ratio, kind: 'ratio', programOf: (cost) => build.finish(cost, constraints) };
}

function linearRowOf({ structure, constraints }: Problem, index: number): ConstraintRow | undefined {
  const polynomial = structure?.[index + 1];
  if (!polynomial || polynomial.quadratic.length > 0) return undefined;
  return { terms: sumOfLinear(polynomial), isEquality: constraints[index] === 'equality', slope: 1 };
}

function sumOfLinear({ constant, linear }: Polynomial): FlatSum {
  return { constant, terms: new Map(linear.map(({ variable, factor }) => [variable, factor])) };
}

function columnsOf({ variables, start }: Problem, linearRows: RowOfTerms[]): ConvexColumn[] {
  const box = impliedBounds({
    columns: variables.map((variable) => ({ ...variable, cost: 0 })),
    rows: linearRows.map(({ terms, isEquality }) => rowOf(affineOf(terms), isEquality)),
  });
  return variables.map(({ low, high, integer }, j) => ({
    low,
    high,
    integer,
    implied: box[j],
    start: wellInside(start?.[j] ?? 0, { low, high }),
  }));
}

function nestingOf({ nodes }: Graph): number {
  const depths = new Int32Array(nodes.length);
  nodes.forEach(({ kind, operands }, id) => {
    for (const operand of operands)
      depths[id] = Math.max(depths[id], depths[operand] + Number(kind !== 'sum'));
  });
  return depths.reduce((most, depth) => Math.max(most, depth), 0);
}
