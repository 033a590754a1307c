import type { Refusal } from '../refusal';
import type { Problem } from '../problem';
import { isDiscrete } from '../space/allowed-values';
import { findRegion, type Obstacle } from './find-region';

/** Finding the inside of a region takes time with the cube of this. */
const MOST_VARIABLES = 300;

const REASONS: Record<Obstacle['kind'], string> = {
  'not-polynomial': 'is not linear or quadratic in the changing cells, as far as its formulas show',
  'curved-equality': 'is an equality that is not linear',
  'not-convex': 'is quadratic but not convex: a point between two that meet it can break it',
  contradiction: 'cannot be met together with the bounds and the other constraints',
  'no-room': 'leaves no room to move within the bounds and the other constraints',
};

/** Why the method called `title` finds no region to search. `instead` says what takes other constraints. */
export function refuseRegion(problem: Problem, title: string, instead: string): Refusal | undefined {
  const { variables, allDifferent, constraints } = problem;
  const grouped = new Set(allDifferent.flat());
  const variable = variables.findIndex(
    (each, j) => grouped.has(j) || (each.low < each.high && isDiscrete(each)),
  );
  if (variable >= 0) {
    const reason = `takes only whole or listed values, and ${title} needs cells that take any value in a range. Use Automatic or Differential Evolution.`;
    return { variable, reason };
  }
  if (constraints.length > 0 && variables.length > MOST_VARIABLES) {
    return {
      reason: `takes at most ${MOST_VARIABLES} changing cells where there are constraints, and this model has ${variables.length}. Use Automatic.`,
    };
  }
  const found = findRegion(problem);
  if ('region' in found) return undefined;
  const { kind, constraint } = found;
  const isCrowded = kind === 'contradiction' || kind === 'no-room';
  const mend = isCrowded
    ? 'Loosen it, or use Automatic, which finds the point that comes nearest.'
    : `Only linear constraints and convex quadratic inequalities suit ${title}. ${instead}`;
  if (constraint !== undefined) return { constraint, reason: `${REASONS[kind]}. ${mend}` };
  return {
    reason: 'finds no point that meets the equalities within the bounds. Widen the bounds, or use Automatic.',
  };
}
