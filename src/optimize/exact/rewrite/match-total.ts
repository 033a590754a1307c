/**
 * Choosing amounts that add up to a given total defeats branching, since every bound is met by fractions. Listing
 * the totals of each half of the amounts finds the match at once (Horowitz and Sahni 1974).
 */
import type { ProverContext } from '../../prover';
import type { Steps } from '../../steps';
import { directionOf, type Form, isConstant } from './form';
import { valueAt } from './piecewise';
import type { Model } from './read/read-model';
import { byArgument } from './terms';

/** With fewer amounts, branching is quick enough. Of more than the most, the rest are chosen greedily. */
const AMOUNTS = { least: 12, most: 36 };
/** Other constraints may rule out the first matches. */
const MATCHES_TRIED = 200;

/** A sum of variables, and the value that the goal wants it to come near. */
function wantedTotal({
  terms,
  objective,
  limits,
  problem,
}: Model): { form: Form; total: number } | undefined {
  const { functions, others } = byArgument(terms, objective);
  if (functions.size === 1 && others.size === 0) {
    const [[argument, shape]] = functions;
    const term = terms[argument];
    if (term.kind !== 'sum' || shape.thresholds.length === 0) return undefined;
    const total = shape.thresholds.reduce((a, b) => (valueAt(shape, b) < valueAt(shape, a) ? b : a));
    return { form: term.form, total };
  }
  const { key } = directionOf(objective);
  const limit = limits
    .slice(0, problem.constraints.length)
    .filter(({ form, low }) => (isConstant(objective) ? low > -Infinity : directionOf(form).key === key))
    .sort((a, b) => b.form.factors.size - a.form.factors.size)
    .at(0);
  return limit && { form: limit.form, total: limit.high };
}

/** The total of each subset of the amounts. The bits of its index say which amounts are in it. */
function totalsOf(amounts: number[]): Float64Array {
  const totals = new Float64Array(2 ** amounts.length);
  amounts.forEach((amount, bit) => {
    for (let subset = 0; subset < 2 ** bit; subset++) totals[2 ** bit + subset] = totals[subset] + amount;
  });
  return totals;
}

/** Pairs of a total from each list that together come nearest to 0, from either side. */
function nearestPairs(left: Float64Array, right: Float64Array): [number, number][] {
  const [rising, falling] = [left.slice().sort(), right.slice().sort().reverse()];
  const miss = ([a, b]: [number, number]): number => Math.abs(a + b);
  let pairs: [number, number][] = [];
  let worst = Infinity;
  const trim = (): void => void (pairs = pairs.sort((a, b) => miss(a) - miss(b)).slice(0, MATCHES_TRIED));
  for (let [i, j] = [0, 0]; i < rising.length && j < falling.length;) {
    const sum = rising[i] + falling[j];
    if (Math.abs(sum) < worst && pairs.push([rising[i], falling[j]]) > 2 * MATCHES_TRIED) {
      trim();
      worst = miss(pairs.at(-1)!);
    }
    if (sum < 0) i++;
    else j++;
  }
  trim();
  return pairs;
}

/** Computes the best matches, where the model is one of choosing among amounts. */
export function* matchTotal({ work }: ProverContext, model: Model): Steps<void> {
  const { variables } = model.problem;
  const isBinary = (j: number): boolean =>
    variables.at(j)?.integer === true && variables[j].low === 0 && variables[j].high === 1;
  const wanted = variables.every((_, j) => isBinary(j)) ? wantedTotal(model) : undefined;
  const entries = [...(wanted?.form.factors ?? [])].sort((a, b) => Math.abs(a[1]) - Math.abs(b[1]));
  if (!wanted || entries.length < AMOUNTS.least || !entries.every(([j]) => isBinary(j))) return;

  const free = entries.slice(0, AMOUNTS.most);
  const base = variables.map(() => 0);
  let rest = wanted.total - wanted.form.constant;
  const middle = free.reduce((sum, [, amount]) => sum + amount / 2, 0);
  for (const [j, amount] of entries.slice(AMOUNTS.most).reverse()) {
    if (Math.abs(rest - amount - middle) >= Math.abs(rest - middle)) continue;
    base[j] = 1;
    rest -= amount;
  }
  const halves = [free.slice(0, free.length >> 1), free.slice(free.length >> 1)];
  const totals = halves.map((half, side) =>
    totalsOf(half.map(([, amount]) => amount)).map((total) => total - side * rest),
  );
  work.operations += 500 * totals[1].length;
  yield nearestPairs(totals[0], totals[1]).map((pair) => {
    const point = [...base];
    halves.forEach((half, side) => {
      const subset = totals[side].indexOf(pair[side]);
      half.forEach(([j], bit) => (point[j] = (subset >> bit) & 1));
    });
    return point;
  });
}
