import type { ProverContext } from '../../prover';
import type { WaitingSteps } from '../../steps';
import { type BigM, findBigMs, mostOf, restOf, tightenedRow } from './big-m';
import { dualityOf } from './certificates';
import { impliedBounds } from './implied-bounds';
import { type LinearProgram, type Row, sizeOf, type Sum } from './linear-program';
import { solveScaled } from './solve-scaled';
import { withCutoff } from './variants';

/** Beyond this ratio, a big M is worth a linear program of its own, and a first solve with it capped. */
const TROUBLESOME_RATIO = 1e6;
/** The sizes of the linear programs that one tightening gives to `provedMost`, together. */
export const LARGEST_TOTAL_SIZE = 1e6;

function withRows(
  program: LinearProgram,
  bigMs: BigM[],
  rowFor: (bigM: BigM, index: number) => Row,
): LinearProgram {
  const rows = [...program.rows];
  bigMs.forEach((bigM, index) => (rows[bigM.row] = rowFor(bigM, index)));
  return { ...program, rows };
}

function troublesome(program: LinearProgram): BigM[] {
  return findBigMs(program).filter((bigM) => bigM.ratio > TROUBLESOME_RATIO && restOf(program, bigM));
}

/** The most that the sum reaches without the integers, as far as the prices of a linear program prove it. */
export function* provedMost(context: ProverContext, program: LinearProgram, sum: Sum): WaitingSteps<number> {
  const columns = program.columns.map((column) => ({ ...column, cost: 0, integer: false }));
  sum.columns.forEach((j, k) => (columns[j].cost = -sum.factors[k]));
  const relaxed = { ...program, columns };
  const answer = yield* solveScaled(context, relaxed, { tolerance: 1e-6 });
  yield [];
  const most = answer.status === 'optimal' ? -dualityOf(relaxed, answer.duals).bound : Infinity;
  return most + 1e-6 * (1 + Math.abs(most));
}

/** The program with each big M cut to what its row needs. It keeps every point that costs at most `cutoff`. */
export function* tightened(
  context: ProverContext,
  program: LinearProgram,
  cutoff: number,
): WaitingSteps<LinearProgram> {
  const box = impliedBounds(withCutoff(program, cutoff));
  const propagated = withRows(program, findBigMs(program), (bigM) => {
    const rest = restOf(program, bigM);
    return tightenedRow(program, bigM, rest ? mostOf(rest, box) : Infinity);
  });
  const left = troublesome(propagated).slice(0, LARGEST_TOTAL_SIZE / sizeOf(program));
  const most: number[] = [];
  for (const bigM of left)
    most.push(yield* provedMost(context, withCutoff(propagated, cutoff), restOf(propagated, bigM)!));
  return withRows(propagated, left, (bigM, index) => tightenedRow(propagated, bigM, most[index]));
}

/** The program with each troublesome M made smaller, which may lose points. Undefined where it has no such M. */
export function capped(program: LinearProgram): LinearProgram | undefined {
  const bigMs = troublesome(program);
  if (bigMs.length === 0) return undefined;
  return withRows(program, bigMs, (bigM) =>
    tightenedRow(program, bigM, Infinity, 0.1 * TROUBLESOME_RATIO * bigM.least),
  );
}
