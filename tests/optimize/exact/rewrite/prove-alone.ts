import { type Candidate, compare } from '../../../../src/optimize/candidate';
import { rewrittenProverFor } from '../../../../src/optimize/exact/rewrite/rewritten-prover';
import type { Prover, ProverContext } from '../../../../src/optimize/prover';
import { isWithinGap } from '../../../../src/optimize/run/gap';
import { problemOf, type Sheet } from '../sheet-problem';

/** Runs a prover with no search beside it, which could hide its faults. */
export async function proveAlone(sheet: Sheet, start?: number[], prover?: Prover) {
  const { problem, evaluate } = problemOf(sheet);
  let best: Candidate | undefined = start && evaluate(start);
  let bound = { value: -Infinity, accuracy: 0 };
  const context = {
    problem,
    gap: 0,
    work: { operations: 0 },
    best: () => best,
    raiseBound(value: number, accuracy = 0) {
      if (value + accuracy > bound.value + bound.accuracy) bound = { value, accuracy };
    },
    evaluationsLeft: () => Infinity,
    secondsLeft: () => Infinity,
  } as ProverContext;
  const steps = (prover ?? rewrittenProverFor(problem)).prove(context);
  let step = steps.next([]);
  while (!step.done) {
    const candidates = Array.isArray(step.value) ? step.value.map(evaluate) : (await step.value, []);
    for (const candidate of candidates) if (!best || compare(candidate, best) < 0) best = candidate;
    step = steps.next(candidates);
  }
  const isProved = !!best && bound.value > -Infinity && isWithinGap(best, bound, 0);
  return { verdict: step.value, best, bound, isProved };
}
