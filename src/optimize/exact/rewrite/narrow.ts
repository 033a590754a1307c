/** Narrower ranges make for smaller big Ms, fewer regions, and rows where there were no bounds for any. */
import type { Interval } from '../../../expression/enclosure';
import type { ProverContext } from '../../prover';
import type { WaitingSteps } from '../../steps';
import { impliedBounds } from '../program/implied-bounds';
import { sizeOf } from '../program/linear-program';
import { LARGEST_TOTAL_SIZE, provedMost } from '../program/tighten';
import { withCutoff } from '../program/variants';
import { Budget } from './budget';
import type { TermId } from './form';
import { tidyRange } from './read/read-model';
import { type Rewriting, writeProgram } from './write/write-program';

const MOST_ROUNDS = 3;
const MOST_TESTS = 3;
/** A proved bound is moved outward by this share, so that no answer rests on it. */
const PADDING = 1e-3;

/** A few long ORs and ANDs that switch amounts. MINIFS asks whether any cell counts, which the constraints often settle. */
function longTestsOf({ model: { terms }, columnOfTerm }: Rewriting): TermId[] {
  const conditions = terms.flatMap((term) =>
    term.kind === 'product' ? [...term.condition.factors.keys()] : [],
  );
  const tests = [...new Set(conditions)].filter((id) => {
    const term = terms[id];
    return term.kind === 'order' && term.operands.length > 3 && columnOfTerm.has(id);
  });
  return tests.slice(0, MOST_TESTS);
}

function* narrowedOnce(
  context: ProverContext,
  rewriting: Rewriting,
  cutoff: number,
): WaitingSteps<Rewriting> {
  const program = withCutoff(rewriting.program, cutoff - rewriting.offset);
  const box = impliedBounds(program);
  context.work.operations += 1000 * sizeOf(program);
  const known = new Map<TermId, Interval>(
    [...rewriting.columnOfTerm].map(([id, column]) => [id, tidyRange(box[column])]),
  );
  let programsLeft = LARGEST_TOTAL_SIZE / sizeOf(program);
  const tests = longTestsOf(rewriting);
  for (const id of [...rewriting.unbounded, ...tests]) {
    for (const [end, sign] of [
      ['low', -1],
      ['high', 1],
    ] as const) {
      const range = known.get(id)!;
      if ((Number.isFinite(range[end]) && !tests.includes(id)) || programsLeft-- < 1) continue;
      const most = yield* provedMost(context, program, {
        columns: [rewriting.columnOfTerm.get(id)!],
        factors: [sign],
      });
      range[end] = sign * Math.min(sign * range[end], most + PADDING * (1 + Math.abs(most)));
    }
  }
  return writeProgram(rewriting.model, new Budget(context.work), { known });
}

/** The same rewriting for narrower ranges. It keeps every feasible point with an objective of at most `cutoff`. */
export function* narrowed(context: ProverContext, from: Rewriting, cutoff: number): WaitingSteps<Rewriting> {
  let rewriting = from;
  const needsRanges = ({ program, unbounded, nonlinear, model }: Rewriting): boolean =>
    unbounded.length + nonlinear.length > 0 ||
    model.terms.some(({ kind }) => kind === 'product') ||
    program.columns.some(({ integer }, j) => integer && j >= model.problem.variables.length);
  for (let round = 0; round < MOST_ROUNDS && needsRanges(rewriting); round++) {
    const missing = rewriting.unbounded.length;
    rewriting = yield* narrowedOnce(context, rewriting, cutoff);
    yield [];
    if (rewriting.unbounded.length === 0 || rewriting.unbounded.length >= missing) break;
  }
  return rewriting;
}
