import type { Candidate } from '../../candidate';
import { neighbour, type Move } from '../../discrete/moves';
import type { Interval } from '../../../expression/enclosure';
import { between, randomPoint } from '../../geometry';
import { isSmooth } from '../../local/model-derivatives';
import { ScaledSubproblem } from '../../local/scaled-subproblem';
import type { SearchContext } from '../../method';
import type { Point } from '../../problem';
import { logUniform, normal, pick, randomIndex, shuffled } from '../../random';
import { evaluateOne, type Steps } from '../../steps';

const MOST_RETREATS = 10;

/** A box to draw starts from, with a drawn scale for the unscaled variables. */
export function drawWindow({ space, random }: SearchContext): Interval[] {
  const window = space.window(space.drawScale(random));
  if (random() < 0.5) {
    // Vast bounds that were typed may yet be meant.
    for (const j of space.unscaled) if (!space.open.includes(j)) window[j] = space.around(j, 0, Infinity);
  }
  return window;
}

export function drawStart({ space, random }: SearchContext, window: Interval[]): Point {
  return space.toPoint(randomPoint(window, random));
}

/** A box in which the unscaled variables are of the sizes that they have at `point`. */
export function windowLike({ space, random }: SearchContext, point: Point): Interval[] {
  const window = space.window(1);
  const sizes = space.unscaled.map((j) => Math.abs(point[j]));
  const typical = [...sizes].sort((a, b) => a - b)[sizes.length >> 1];
  const factor = logUniform(random, 0.3, 3);
  space.unscaled.forEach(
    (j, k) => (window[j] = space.around(j, 0, factor * (Math.max(sizes[k], typical) || 1))),
  );
  return window;
}

/**
 * A start that gives an error is drawn in towards the sheet's values until it gives none. Where a smooth model
 * overflows nearly everywhere, as a likelihood does, there would be no restarts otherwise.
 */
export function* clearOfErrors(context: SearchContext, start: Candidate): Steps<Candidate> {
  const { space } = context;
  let current = start;
  for (let tries = 0; current.failed && tries < MOST_RETREATS && isSmooth(context); tries++)
    current = yield* evaluateOne(current.point.map((value, j) => between(space.anchor[j], value, 0.1)));
  return current;
}

/** A few variables, a run of neighbouring cells, or all: related cells tend to sit together in a sheet. */
function drawSubset({ random }: SearchContext, size: number): number[] {
  const all = Array.from({ length: size }, (_, k) => k);
  const draw = random();
  if (draw < 0.4) return all;
  const count = Math.floor(logUniform(random, 1, size + 1));
  if (draw < 0.7) return shuffled(random, all).slice(0, count);
  const first = randomIndex(random, size - count + 1);
  return all.slice(first, first + count);
}

/** A point near `from`: continuous variables move by about `reach` of their scales, and the others by a few moves. */
export function kick(context: SearchContext, from: Point, reach: number, moves: Move[]): Point {
  const { space, random } = context;
  const isMixed = moves.length > 0 && space.continuous.length > 0;
  let point = from;
  if (moves.length > 0 && (!isMixed || random() < 0.8)) {
    const count = isMixed ? 1 + randomIndex(random, 2) : 2 + randomIndex(random, 4);
    for (let made = 0; made < count; made++) point = neighbour(space, point, pick(random, moves), random);
    if (!isMixed || random() < 0.7) return point;
  }
  const subproblem = new ScaledSubproblem(context, point);
  const step = subproblem.free.map(() => 0);
  const subset = drawSubset(context, step.length);
  for (const k of subset) step[k] = reach * (step.length / subset.length) ** 0.5 * normal(random);
  return subproblem.moved(point, step);
}
