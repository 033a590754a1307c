const HALVINGS = 120;

/** The least number, or a little more, from which on a test holds. Infinite where it always or never does. */
export function thresholdOf(holds: (x: number) => boolean): number {
  let [low, high] = [-1, 1];
  for (; holds(low); low *= 16) if (low < -1e100) return -Infinity;
  for (; !holds(high); high *= 16) if (high > 1e100) return Infinity;
  for (let k = 0; k < HALVINGS; k++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
