/** Numbers that differ by less than this share are taken to differ only by the way in which they were computed. */
const NOISE = 1e-12;
/** In billions that share is a cent. So a difference above `most` counts, unless it is in the last of 15 digits. */
const LARGE_NOISE = { most: 1e-3, lastDigit: 1e-14 };

export function isNear(a: number, b: number): boolean {
  if (a === b) return true;
  if (!Number.isFinite(a - b) || (Number.isInteger(a) && Number.isInteger(b))) return false;
  const size = Math.min(Math.abs(a), Math.abs(b));
  return Math.abs(a - b) <= Math.min(NOISE * size, Math.max(LARGE_NOISE.most, LARGE_NOISE.lastDigit * size));
}

export function isBelow(a: number, b: number): boolean {
  return a < b && !isNear(a, b);
}

/** `a + b`, but 0 where only noise is left. */
export function plus(a: number, b: number): number {
  return Number.isFinite(a) && isNear(a, -b) ? 0 : a + b;
}

/** The whole number that it is near, or else itself. */
export function snapped(x: number): number {
  return isNear(x, Math.round(x)) ? Math.round(x) + 0 : x;
}

/** 30 for 29.999999999999996. */
export function shortened(x: number): number {
  if (Number.isInteger(x)) return x + 0;
  const short = Number(x.toPrecision(10));
  return isNear(x, short) ? short : x;
}

/** A grain finer than this share of the largest number is of no use to a solver. */
const FINEST_GRAIN = 1e-6;

/**
 * The largest number of which all are whole multiples: 0 where all are 0, and undefined where there is none.
 * NaN stands for a number that has no grain.
 */
export function commonGrain(numbers: readonly number[]): number | undefined {
  if (numbers.some(Number.isNaN)) return undefined;
  const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  const finest = FINEST_GRAIN * largest;
  let grain = 0;
  for (const number of numbers) {
    let rest = Math.abs(number);
    while (rest > finest / 2) [grain, rest] = [rest, Math.abs(grain - rest * Math.round(grain / rest))];
    if (grain === 0) continue;
    // Euclid's steps magnify rounding, which this takes out again.
    const count = Math.round(number / grain);
    if (count !== 0) grain = Math.abs(number / count);
  }
  if (grain === 0) return 0;
  grain = shortened(grain);
  return numbers.every((number) => Number.isInteger(snapped(number / grain))) ? grain : undefined;
}
