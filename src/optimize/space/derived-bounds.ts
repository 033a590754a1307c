import { timesEnd, type Interval } from '../../expression/enclosure';
import type { Polynomial } from '../../expression/polynomial';
import type { Problem } from '../problem';

const ROUNDS = 8;

/** `square * x² + factor * x`: all that a constraint holds of one variable, apart from products with others. */
interface Part {
  variable: number;
  square: number;
  factor: number;
}

function partsOf({ linear, quadratic }: Polynomial, sign: number): Part[] {
  const parts = new Map(
    linear.map(({ variable, factor }) => [variable, { variable, square: 0, factor: sign * factor }]),
  );
  for (const { first, second, factor } of quadratic) {
    if (first === second)
      parts.set(first, { variable: first, factor: 0, ...parts.get(first), square: sign * factor });
  }
  return [...parts.values()];
}

function leastOf({ square, factor }: Part, { low, high }: Interval): number {
  const at = (x: number): number => timesEnd(timesEnd(square, x) + factor, x);
  const vertex = -factor / (2 * square);
  return square > 0 && vertex > low && vertex < high ? at(vertex) : Math.min(at(low), at(high));
}

function leastOfProducts({ quadratic }: Polynomial, sign: number, box: Interval[]): number {
  return quadratic.reduce((sum, { first, second, factor }) => {
    if (first === second) return sum;
    const [a, b] = [box[first], box[second]];
    const corners = [
      timesEnd(a.low, b.low),
      timesEnd(a.low, b.high),
      timesEnd(a.high, b.low),
      timesEnd(a.high, b.high),
    ];
    return sum + Math.min(...corners.map((corner) => sign * factor * corner));
  }, 0);
}

/** Where the part is at most `room`, if that is one interval. */
function within({ square, factor }: Part, room: number): Interval | undefined {
  if (square < 0) return undefined;
  if (square === 0)
    return factor > 0 ? { low: -Infinity, high: room / factor } : { low: room / factor, high: Infinity };
  const root = Math.sqrt(factor * factor + 4 * square * room);
  return { low: (-factor - root) / (2 * square), high: (-factor + root) / (2 * square) };
}

/** Narrows the box by `sign * polynomial <= 0`. */
function narrow(box: Interval[], polynomial: Polynomial, sign: number): void {
  const parts = partsOf(polynomial, sign);
  const least = parts.map((part) => leastOf(part, box[part.variable]));
  const endless = least.filter((value) => value === -Infinity).length;
  const base = sign * polynomial.constant + leastOfProducts(polynomial, sign, box);
  const total = least.reduce((sum, value) => (value === -Infinity ? sum : sum + value), base);
  if (!Number.isFinite(total)) return;
  parts.forEach((part, index) => {
    const isEndless = least[index] === -Infinity;
    if (endless > Number(isEndless)) return;
    const found = within(part, (isEndless ? 0 : least[index]) - total);
    if (!found) return;
    const low = Math.max(box[part.variable].low, found.low);
    const high = Math.min(box[part.variable].high, found.high);
    // Constraints that contradict each other say nothing about where to look.
    if (low <= high) box[part.variable] = { low, high };
  });
}

/** A box that holds every feasible point, from the bounds and the constraints whose polynomials are proved. */
export function derivedBounds({ variables, goals, constraints, structure }: Problem): Interval[] {
  const box = variables.map(({ low, high }) => ({ low, high }));
  for (let round = 0; structure && round < ROUNDS; round++) {
    constraints.forEach((kind, index) => {
      const polynomial = structure[goals.length + index];
      if (!polynomial) return;
      narrow(box, polynomial, 1);
      if (kind === 'equality') narrow(box, polynomial, -1);
    });
  }
  return box;
}
