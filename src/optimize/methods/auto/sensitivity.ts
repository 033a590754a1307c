import { roundingOf, type Candidate } from '../../candidate';
import { ScaledSubproblem } from '../../local/scaled-subproblem';
import type { SearchContext } from '../../method';
import { normal } from '../../random';
import type { Steps } from '../../steps';
import { drawStart, drawWindow } from './starts';

const DISTANT_POINTS = 8;

/**
 * How much the objective changes when the continuous variables are off by one percent. It is the
 * scale for "the same value", whatever the objective's offset and scale.
 */
export function* sensitivityAt(context: SearchContext, at: Candidate): Steps<number> {
  const { random } = context;
  const subproblem = new ScaledSubproblem(context, at.point);
  if (subproblem.free.length === 0) return 0;
  const step = subproblem.free.map(() => normal(random) / Math.sqrt(subproblem.free.length));
  const distant = Array.from({ length: DISTANT_POINTS }, () => drawStart(context, drawWindow(context)));
  const trials = yield [
    subproblem.moved(at.point, step, 0.01),
    subproblem.moved(at.point, step, -0.01),
    ...distant,
  ];
  const changes = trials.map(({ objective }) => Math.abs(objective - at.objective));
  const isMeasurable = (change: number): boolean => change > roundingOf(at.objective) && change < Infinity;
  // Where the target is very steep, as in a fit with EXP, a short step may change more than a long one.
  // Too high a figure would hide real gains.
  return changes.slice(0, 2).some(isMeasurable) ? Math.min(...changes.filter(isMeasurable)) : 0;
}
