import { largestShortfall } from '../../../../src/optimize/candidate';
import { isAllowed } from '../../../../src/optimize/space/allowed-values';
import { problemOf } from '../sheet-problem';
import { proveAlone } from './prove-alone';
import { pointsOf, randomSheet, withBoundsAsFormulas } from './random-models';

/** How the prover ends on a random model, or else what it claimed that trying every point shows to be false. */
export async function checkAgainstBruteForce(seed: number): Promise<{ end: string; fault?: string }> {
  const sheet = randomSheet(seed);
  const { problem, evaluate } = problemOf(sheet);
  const feasible = pointsOf(sheet)
    .map(evaluate)
    .filter(({ failed, outputs }) => !failed && largestShortfall(problem, outputs) < 1e-12);
  const least = Math.min(...feasible.map(({ objective }) => objective));
  // Every other model starts from a feasible point, whose value then narrows the program.
  const start = seed % 2 === 0 ? feasible.at(seed % feasible.length)?.point : undefined;
  const hidesBounds = seed % 5 < 2;
  const { verdict, best, bound, isProved } = await proveAlone(
    hidesBounds ? withBoundsAsFormulas(sheet) : sheet,
    start,
  );
  const end = isProved
    ? 'proved'
    : verdict.kind === 'unproved'
      ? (verdict.why?.reason ?? 'declined')
      : verdict.kind;
  const faults = {
    'the bound is above a feasible point': bound.value > least + 1e-6,
    'called infeasible': verdict.kind === 'infeasible' && (feasible.length > 0 || best?.violation === 0),
    'the answer is not the best': isProved && best!.objective > least + 1e-5,
    'the answer is not allowed':
      (!hidesBounds && best?.point.some((value, j) => !isAllowed(sheet.variables[j], value))) ||
      (best && sheet.allDifferent!.length > 0 && new Set(best.point).size < 3),
  };
  const fault = Object.entries(faults).find(([, isTrue]) => isTrue)?.[0];
  const details = JSON.stringify({ seed, least, bound, best, ...sheet, cells: undefined });
  return { end, fault: fault && `${fault}: ${details}` };
}
