import type { SearchContext } from '../../../method';
import type { Steps } from '../../../steps';
import type { Values } from '../../program/linear-program';
import { type ConvexProgram, wellInside } from '../convex-program';
import { dualBound } from './dual-bound';
import { InteriorPoint } from './interior-point';

export interface ConvexSolution {
  /** The last point, which need be neither the best nor feasible. */
  values: Values;
  /** The same, with the columns that press against a bound put on it. */
  snapped: Values;
  cost: number;
  /** No point costs less. */
  bound: number;
  /** The point is feasible, and the method can do no better. */
  isSolved: boolean;
  /** For each row; 0 for one that has room. */
  multipliers: number[];
  /** For each column, how much the cost rises with the bound that it rests on. */
  boundPrices: number[];
}

/** Takes the program's integers for continuous. Undefined where it is too large. */
export function* solveFrom(
  context: Pick<SearchContext, 'work'>,
  program: ConvexProgram,
  start: Values,
): Steps<ConvexSolution | undefined> {
  const { columns, rows } = program;
  const solver = new InteriorPoint(
    program,
    columns.map((column, j) => wellInside(start[j], column)),
  );
  const end = yield* solver.run(context);
  if (end === 'too-large') return undefined;
  const { values, cost } = solver.position;
  const bound =
    solver.multipliers.length === solver.program.rows.length ? dualBound(program, solver) : -Infinity;
  const multipliers = solver.multipliers.map((value, i) => (solver.trends[i] > 0 ? 0 : value));
  const own = multipliers.slice(0, rows.length);
  const { gradient } = solver.tangents.minorant(own);
  const snapped = [...values];
  const boundPrices = columns.map(({ low, high }, j) => (low === high ? gradient[j] : 0));
  for (let i = rows.length; i < multipliers.length; i++) {
    const { columns, factors, constant } = solver.program.rows[i];
    if (multipliers[i] === 0) continue;
    snapped[columns[0]] = 0 - constant * factors[0];
    boundPrices[columns[0]] = -factors[0] * multipliers[i];
  }
  const isSolved =
    (end === 'converged' || cost - bound <= 1e-9 * solver.scale) &&
    Number.isFinite(cost) &&
    solver.isFeasible();
  return { values, snapped, cost, bound, isSolved, multipliers: own, boundPrices };
}

/** From the program's own start, and then from the origin, since exponentials make a far start hopeless. */
export function* solveConvex(
  context: Pick<SearchContext, 'work'>,
  program: ConvexProgram,
): Steps<ConvexSolution | undefined> {
  const start = program.columns.map((column) => column.start);
  const first = yield* solveFrom(context, program, start);
  if (!first || first.isSolved || start.every((value, j) => value === wellInside(0, program.columns[j])))
    return first;
  const second = yield* solveFrom(
    context,
    program,
    start.map(() => 0),
  );
  return second && (second.isSolved || second.bound > first.bound) ? second : first;
}
