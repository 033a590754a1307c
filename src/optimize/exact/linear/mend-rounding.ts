import { type Candidate, compare, shortfall } from '../../candidate';
import { clamp } from '../../geometry';
import type { ProverContext } from '../../prover';
import { pick } from '../../random';
import { isDiscrete } from '../../space/allowed-values';
import { evaluateOne, type Steps } from '../../steps';
import type { Formulation } from './formulation';
import { roundingIn } from '../program/linear-program';

/** A miss counts as rounding up to this many times the rounding of the largest constraint. */
const MOST_ROUNDINGS = 100;
const TRIES = { perConstraint: 300, most: 30_000 };
/** How often a step that makes things worse is kept, so that a miss can travel to a row that absorbs it. */
const WANDERING = 0.03;

/**
 * In a total of billions, the last digit is more than the user's tolerance, so an equality must come out exactly
 * in the model's own arithmetic. This walks over the last digits of the variables until each does.
 */
export function* mendRounding(
  { problem, random }: ProverContext,
  model: Formulation,
  from: Candidate,
): Steps<Candidate> {
  const { variables, constraints, goals, tolerance } = problem;
  if (from.violation === 0 || from.failed) return from;
  const rows = model.program.rows.slice(0, constraints.length);
  const values = model.valuesOf(from.point);
  const largestMiss = MOST_ROUNDINGS * rows.reduce((most, row) => Math.max(most, roundingIn(row, values)), 0);
  const missed = ({ outputs }: Candidate, by: number): number[] =>
    [...rows.keys()].filter((i) => shortfall(problem, outputs, i) > by);
  if (missed(from, Math.max(largestMiss, tolerance)).length > 0) return from;

  // Variables at a bound stay there for the first half of the tries, since a 0 is worth keeping.
  const tries = Math.min(TRIES.perConstraint * rows.length, TRIES.most);
  let [current, best] = [from, from];
  for (let count = 0; count < tries && best.violation > 0; count++) {
    const i = pick(random, missed(current, tolerance));
    const { columns, factors } = rows[i];
    const movable = [...columns.keys()].filter((k) => {
      const variable = variables.at(columns[k]);
      if (!variable || isDiscrete(variable)) return false;
      return count > tries / 2 || ![variable.low, variable.high].includes(from.point[columns[k]]);
    });
    if (movable.length === 0) continue;
    const k = pick(random, movable);
    const j = columns[k];
    const point = [...current.point];
    const step = ((0.25 + random()) * current.outputs[goals.length + i]) / factors[k];
    const size = Math.max(Math.abs(step), 0.6 * Number.EPSILON * Math.abs(point[j]));
    point[j] = clamp(point[j] - Math.sign(step) * size, variables[j].low, variables[j].high);
    if (point[j] === current.point[j]) continue;
    const next = yield* evaluateOne(point);
    const isNoWorse = missed(next, tolerance).length <= missed(current, tolerance).length;
    if (!next.failed && (isNoWorse || random() < WANDERING)) current = next;
    if (compare(next, best) < 0) best = next;
  }
  return best;
}
