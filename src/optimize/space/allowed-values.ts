import { clamp } from '../geometry';
import type { Variable } from '../problem';

/** It takes only whole numbers, or only listed values. */
export function isDiscrete({ integer, choices }: Variable): boolean {
  return integer || choices !== undefined;
}

/** The position of the choice that is nearest to `value`. */
export function nearestChoice(choices: number[], value: number): number {
  let low = 0;
  let high = choices.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value <= choices[middle] / 2 + choices[middle + 1] / 2) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function nearestAllowed({ low, high, integer, choices }: Variable, value: number): number {
  if (choices) return choices[nearestChoice(choices, value)];
  // Adding zero turns -0 into 0.
  return clamp(integer ? Math.round(value) : value, low, high) + 0;
}

export function isAllowed(variable: Variable, value: number): boolean {
  return nearestAllowed(variable, value) === value;
}

/** The allowed value so many places up or down from an allowed one, stopping at the bounds. */
export function stepped({ low, high, choices }: Variable, value: number, places: number): number {
  if (!choices) return clamp(value + places, low, high);
  return choices[clamp(nearestChoice(choices, value) + places, 0, choices.length - 1)];
}

/**
 * The values 1 to n for an all-different group, in the order of `keys` as far as each member's own
 * bounds allow. Undefined where no order meets them.
 */
export function rankWithinBounds(members: Variable[], keys: number[]): number[] | undefined {
  const ranks = keys.map(() => 0);
  const holders = keys.map((_, member) => member).sort((a, b) => keys[a] - keys[b]);
  const unmatched: number[] = [];
  holders.forEach((member, place) => {
    if (isAllowed(members[member], place + 1)) ranks[member] = place + 1;
    else {
      unmatched.push(member);
      holders[place] = -1;
    }
  });
  // Bipartite matching: a member takes a free value, or one whose holder can move on.
  const augment = (member: number, tried: Set<number>): boolean => {
    const places = holders.map((_, place) => place).filter((place) => isAllowed(members[member], place + 1));
    const free = places.find((place) => holders[place] < 0);
    const place = free ?? places.find((held) => !tried.has(held) && augment(holders[held], tried.add(held)));
    if (place === undefined) return false;
    holders[place] = member;
    ranks[member] = place + 1;
    return true;
  };
  return unmatched.every((member) => augment(member, new Set())) ? ranks : undefined;
}
