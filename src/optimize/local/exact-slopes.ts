import type { Candidate } from '../candidate';
import { zeros, type Vector } from '../linalg/vectors';
import { isDiscrete } from '../space/allowed-values';
import type { ScaledView } from './derivatives';
import { derivativesOf } from './model-derivatives';

interface ExactSlopes {
  /** For each output, its slope along each of the free variables, in their units; 0 where that is not exact. */
  slopes: Vector[];
  isExact: boolean[];
}

/**
 * The slopes that the formulas give. Left to finite differences are integers, inputs of opaque cells, slopes that
 * are not finite, and those that hide the way on: at a threshold, and a 0 at the start, as that of x² at 0.
 */
export function exactSlopes(
  { context, free, scales }: ScaledView,
  at: Candidate,
  { isAtStart, isCounted }: { isAtStart: boolean; isCounted: boolean },
): ExactSlopes {
  const { problem, work } = context;
  const slopes = at.outputs.map(() => zeros(free.length));
  const none = { slopes, isExact: free.map(() => false) };
  const derivatives = derivativesOf(problem);
  const isExact = free.map((j) => !isDiscrete(problem.variables[j]));
  if (!derivatives || !isExact.includes(true)) return none;

  const { first, operations, isSmooth } = derivatives;
  const placeOf = new Int32Array(at.point.length).fill(-1);
  free.forEach((j, k) => (placeOf[j] = k));
  for (const j of first.opaqueInputs) if (placeOf[j] >= 0) isExact[placeOf[j]] = false;
  if (!isExact.includes(true)) return none;
  const onThreshold = isSmooth ? undefined : derivatives.thresholds.inputsAt(at.point);
  if (onThreshold) free.forEach((j, k) => (isExact[k] &&= !onThreshold[j]));
  if (!isSmooth) work.operations += operations;
  if (!isExact.includes(true)) return none;

  first.moveTo(at.point);
  const { starts, columns, values } = first.jacobian();
  work.operations += operations + 10 * values.length + 2 * slopes.length * free.length;
  slopes.forEach((row, i) => {
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) {
      const k = placeOf[columns[entry]];
      if (k < 0) continue;
      row[k] = values[entry] * scales[k];
      if (!Number.isFinite(row[k]) || (isAtStart && row[k] === 0)) isExact[k] = false;
    }
  });
  if (isCounted && !context.countEvaluations(isExact.filter(Boolean).length)) isExact.fill(false);
  isExact.forEach((is, k) => is || slopes.forEach((row) => (row[k] = 0)));
  return { slopes, isExact };
}
