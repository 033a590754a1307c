import { type Candidate, clearlyBetter } from '../../candidate';
import {
  OPERATIONS_PER_SECOND,
  type Prices,
  type Prover,
  type ProverContext,
  unproved,
  type Verdict,
} from '../../prover';
import { DEFAULT_GAP } from '../../run/gap';
import { mirrored, type Ranges } from '../../sensitivity/ranges';
import { evaluateOne, type WaitingSteps } from '../../steps';
import type { Duality } from '../program/certificates';
import { Formulation } from './formulation';
import { bulkOf } from '../program/linear-program';
import { ProgramProof } from './program-proof';
import { canLoadHighs } from '../program/solve-program';

function pricesOf(
  { problem, program }: Formulation,
  { rowPrices, columnPrices }: Duality,
  ranges: Ranges | undefined,
): Prices | undefined {
  const kind = problem.goals.at(0)?.kind;
  if (kind !== 'min' && kind !== 'max') return undefined;
  const ofTarget = (price: number): number => (kind === 'min' ? price : 0 - price);
  return {
    shadowPrices: rowPrices.map(ofTarget),
    reducedCosts: columnPrices.map(ofTarget),
    ranges: ranges && {
      ...ranges,
      factors: program.columns.map(({ cost }) => ofTarget(cost)),
      costs: kind === 'min' ? ranges.costs : ranges.costs.map(mirrored),
    },
  };
}

/** Whether two points differ by no more than one of them could gain from the tolerance. */
function isSameVertex({ point }: Candidate, other: Candidate): boolean {
  return point.every((value, j) => Math.abs(value - other.point[j]) <= 1e-4 * (1 + Math.abs(value)));
}

function* prove(context: ProverContext): WaitingSteps<Verdict> {
  const { problem, space } = context;
  const formulation = Formulation.of(problem);
  if (!formulation) return unproved('too-large');
  // No point does better than to meet a wanted value, or with no target than to be feasible.
  if (problem.goals.every(({ kind }) => kind === 'value')) context.raiseBound(0);
  let start: Candidate | undefined;
  if (formulation.hasDifferentValues(space.anchor)) start = yield* evaluateOne(space.anchor);
  if (!(yield* canLoadHighs())) return unproved('no-webassembly');

  const proof = yield* new ProgramProof(context, formulation).prove();
  if (proof.kind !== 'optimal') return proof;
  const { answer, duality, ranges } = proof;
  // A start may do better by leaning on the tolerance. By a mere hair, the clean point stays.
  const startWins = start && clearlyBetter(start, answer, 1e-9 * bulkOf(formulation.target, answer.point));
  const shown = start && startWins ? start : answer;
  return {
    kind: 'optimal',
    answer: shown,
    prices: duality && pricesOf(formulation, duality, isSameVertex(shown, answer) ? ranges : undefined),
  };
}

/** Solves a problem that is linear as written. The search gets it only where HiGHS ends without a proof. */
export const linearProver: Prover = {
  defaultGap: DEFAULT_GAP.linear,
  effort: Infinity,
  patience: 120 * OPERATIONS_PER_SECOND,
  runsAlone: true,
  grounds: 'The model is linear, so HiGHS solved it exactly.',
  prove,
};
