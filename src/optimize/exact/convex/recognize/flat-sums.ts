import { addMultiple, constantSum, type FlatSum } from '../../../../expression/flatten';
import type { Affine } from '../../program/linear-program';

export function affineOf({ constant, terms }: FlatSum): Affine {
  return { constant, columns: [...terms.keys()], factors: [...terms.values()] };
}

/** `a + factor * b`. */
export function plus(a: FlatSum, b: FlatSum, factor = 1): FlatSum {
  return addMultiple({ constant: a.constant, terms: new Map(a.terms) }, factor, b);
}

/** The key and factor of a sum that has one term, whatever its constant. */
export function onlyTerm({ terms }: FlatSum): [key: number, factor: number] | undefined {
  return terms.size === 1 ? [...terms][0] : undefined;
}

/** The sum of what `read` gives for each item, or undefined as soon as it gives nothing. */
export function sumOver<Item>(
  items: Iterable<Item>,
  read: (item: Item) => FlatSum | undefined,
): FlatSum | undefined {
  const total = constantSum(0);
  for (const item of items) {
    const part = read(item);
    if (!part) return undefined;
    addMultiple(total, 1, part);
  }
  return total;
}
