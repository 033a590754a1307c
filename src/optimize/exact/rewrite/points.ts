/** How a program's values become a point that the real formulas bear out, and the other way round. */
import { bestOf, type Candidate } from '../../candidate';
import { clamp } from '../../geometry';
import type { Point } from '../../problem';
import { OPERATIONS_PER_SECOND, type ProverContext } from '../../prover';
import { isDiscrete, nearestAllowed } from '../../space/allowed-values';
import { evaluateOne, type WaitingSteps } from '../../steps';
import { LARGEST_FOR_SLICE } from '../highs/highs-reports';
import {
  type Affine,
  affineAt,
  hasIntegers,
  type LinearProgram,
  type Row,
  sizeOf,
  type Values,
} from '../program/linear-program';
import { optimumOf } from '../program/solve-scaled';
import { tidied } from '../linear/tidied';
import { withIntegersFixed, withoutCost } from '../program/variants';
import { sizeAt } from './write/program-writer';
import type { Rewriting } from './write/write-program';

/** As shares of a threshold's size: how far a variable is set off an open one, and how far a program is asked to go. */
const CLEARANCE = { direct: 1e-10, asked: 1e-5 };
/** How much of the way to the cleared point is tried, in this order. */
const SHARES_OF_THE_WAY = [1e-4, 1e-6, 1e-2, 1];
const STRICT = { tolerance: 1e-9 };
const START_WORK = 0.2 * OPERATIONS_PER_SECOND;

const isOn = (flag: Affine | undefined, values: Values): boolean => !flag || affineAt(flag, values) > 0.5;

/** The point of these values, with each variable in the region that the binaries choose, and so with exact zeros. */
export function pointOf({ model, placements }: Rewriting, values: Values): Point {
  const { variables } = model.problem;
  const plain = variables.map((variable, j) => nearestAllowed(variable, values[j]));
  return tidied(plain, variables).map((value, j) => {
    const region = placements.get(j)?.find(({ isActive }) => isOn(isActive, values))?.region;
    if (!region) return value;
    const inside = (x: number, edge: string | undefined, sign: number): number =>
      edge === 'open' ? x + sign * CLEARANCE.direct * sizeAt(x) : x;
    const [low, high] = [
      inside(region.knots[0], region.lowEdge, 1),
      inside(region.knots.at(-1)!, region.highEdge, -1),
    ];
    return nearestAllowed(variables[j], clamp(value, low, high));
  });
}

/** The same for values that HiGHS passes on its way, which are rougher: 48 for 48.0000000001. */
export function roughPointOf(rewriting: Rewriting, values: Values): Point {
  const rounded = values.map((value) => {
    const short = Number(value.toFixed(5));
    return Math.abs(short - value) < 1e-8 ? short : value;
  });
  return pointOf(rewriting, rounded);
}

/** The columns' values at a feasible point, as a start for HiGHS. Undefined where the program does not hold it, or is large. */
export function* valuesAt(
  context: ProverContext,
  program: LinearProgram,
  point: Point,
): WaitingSteps<Values | undefined> {
  if (sizeOf(program) > LARGEST_FOR_SLICE) return undefined;
  const columns = program.columns.map((column, j) =>
    j < point.length ? { ...column, low: point[j], high: point[j] } : column,
  );
  if (point.some((value, j) => value < program.columns[j].low || value > program.columns[j].high))
    return undefined;
  return yield* optimumOf(context, { ...program, columns }, { tolerance: 1e-6, workLimit: START_WORK });
}

/** The best values of a program without integers that keep clear of the brinks, as far as each can be cleared. */
function* clearOfBrinks(
  context: ProverContext,
  { brinks }: Rewriting,
  fixed: LinearProgram,
  values: Values,
): WaitingSteps<Values | undefined> {
  const active = brinks.filter(({ isActive }) => isOn(isActive, values));
  if (active.length === 0) return undefined;
  const first = fixed.columns.length;
  const rows = active.map(({ sum, sign, limit }, k): Row => {
    const { columns, factors, constant } = sum.finish();
    return {
      columns: [...columns, first + k],
      factors: [...factors.map((factor) => sign * factor), CLEARANCE.asked * sizeAt(limit)],
      low: -Infinity,
      high: sign * (limit - constant),
    };
  });
  const allRows = [...fixed.rows, ...rows];
  // First the room that there is, above all at the open brinks; then the least cost with half of that.
  const wanted = active.map(({ isOpen }) => ({ low: 0, high: 1, integer: false, cost: isOpen ? -1000 : -1 }));
  const roomy = { columns: [...withoutCost(fixed).columns, ...wanted], rows: allRows };
  const roomiest = yield* optimumOf(context, roomy, STRICT);
  if (!roomiest) return undefined;
  const granted = wanted.map((column, k) => ({
    ...column,
    low: Math.max(0, roomiest[first + k]) / 2,
    cost: 0,
  }));
  return yield* optimumOf(context, { columns: [...fixed.columns, ...granted], rows: allRows }, STRICT);
}

/**
 * The best point near the values that can be had through the real formulas. It looks no further once it has a feasible
 * one with an objective of at most `wanted`. `program` is the rewriting's, or that with more rows.
 */
export function* realize(
  context: ProverContext,
  rewriting: Rewriting,
  program: LinearProgram,
  values: Values,
  wanted: number,
): WaitingSteps<Candidate> {
  const isEnough = ({ violation, objective }: Candidate): boolean => violation === 0 && objective <= wanted;
  // A binary that is 1e-7 off lets the continuous columns stray as well.
  const fixed = withIntegersFixed(program, values);
  const hasContinuous = !context.problem.variables.every(isDiscrete);
  const exact =
    (hasContinuous && hasIntegers(program) && (yield* optimumOf(context, fixed, STRICT))) || values;
  let best = yield* evaluateOne(pointOf(rewriting, exact));
  if (isEnough(best) || !hasContinuous) return best;
  const clear = yield* clearOfBrinks(context, rewriting, fixed, exact);
  if (!clear) return best;
  for (const share of SHARES_OF_THE_WAY) {
    const between = exact.map((value, j) => value + share * (clear[j] - value));
    best = bestOf([best, yield* evaluateOne(pointOf(rewriting, between))]);
    if (isEnough(best)) break;
  }
  return best;
}
