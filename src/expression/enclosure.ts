/** Both ends belong to it. An infinite end means that there is no bound on that side. */
export interface Interval {
  low: number;
  high: number;
}

/** What is known of a value over a box of inputs. With `low > high` it is an error everywhere. */
export interface Enclosure extends Interval {
  /** It may be an error somewhere. Sums and products are taken not to overflow. */
  mayFail: boolean;
  /** It is a whole number wherever it is a number. */
  isWhole: boolean;
}

export const ALL_NUMBERS: Interval = { low: -Infinity, high: Infinity };
export const NOT_NEGATIVE: Interval = { low: 0, high: Infinity };

export const ALWAYS_FAILS: Enclosure = { low: Infinity, high: -Infinity, mayFail: true, isWhole: true };
export const UNKNOWN: Enclosure = { low: -Infinity, high: Infinity, mayFail: true, isWhole: false };

/** An end that came out as NaN, as infinity less infinity does, is no bound. */
export function enclosure(low: number, high: number, mayFail = false, isWhole = false): Enclosure {
  if (low > high || low === Infinity || high === -Infinity) return ALWAYS_FAILS;
  return {
    low: Number.isNaN(low) ? -Infinity : low + 0,
    high: Number.isNaN(high) ? Infinity : high + 0,
    mayFail,
    isWhole,
  };
}

export function exactly(value: number): Enclosure {
  return Number.isFinite(value) ? enclosure(value, value, false, Number.isInteger(value)) : ALWAYS_FAILS;
}

export function isEmpty({ low, high }: Interval): boolean {
  return low > high;
}

export function isPoint({ low, high }: Interval): boolean {
  return low === high;
}

export function includes({ low, high }: Interval, value: number): boolean {
  return low <= value && value <= high;
}

/** The greatest absolute value in it. */
export function magnitudeOf({ low, high }: Interval): number {
  return Math.max(-low, high);
}

/** Of a value that is one or the other. */
export function hull(a: Enclosure, b: Enclosure): Enclosure {
  return enclosure(
    Math.min(a.low, b.low),
    Math.max(a.high, b.high),
    a.mayFail || b.mayFail,
    a.isWhole && b.isWhole,
  );
}

export function failing(value: Enclosure, mayFail = true): Enclosure {
  return mayFail && !value.mayFail ? { ...value, mayFail } : value;
}

export function negated({ low, high, mayFail, isWhole }: Enclosure): Enclosure {
  return enclosure(-high, -low, mayFail, isWhole);
}

/** A product of two ends, where an infinite end stands for very large finite numbers. */
export function timesEnd(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/**
 * The smallest enclosure of some computed ends, moved outward by a share of each. Arithmetic and roots need
 * none: their rounding is monotone, so ends computed in the same way hold every computed value.
 */
export function spanOf(ends: readonly number[], share = 0): Enclosure {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const outward = (end: number, side: number): number =>
    Number.isFinite(end) ? end + side * Math.abs(end) * share : end;
  return enclosure(outward(low, -1), outward(high, 1));
}

/** More than the error of the library's exponentials, logarithms and trigonometry. */
export const LIBRARY_ERROR = 4 * Number.EPSILON;
