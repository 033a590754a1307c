/** Inequalities that every cycle through all vertices meets, and that a fractional solution breaks. */

import type { Work } from '../../work';

/** The edges inside each set, counted over all the sets, are at most `limit`. */
export interface Cut {
  sets: number[][];
  limit: number;
}

/** An edge with its value in a solution, which is above 0. */
export interface UsedEdge {
  a: number;
  b: number;
  value: number;
}

export const INTEGRALITY = 1e-6;
const LEAST_VIOLATION = 1e-4;
/** Handles are sought among the edges that are further than each of these from 0 and 1. */
const HANDLE_MARGINS = [INTEGRALITY, 0.2, 0.35];

function componentsOf(size: number, edges: UsedEdge[]): number[][] {
  const components = Array.from({ length: size }, (_, vertex) => [vertex]);
  for (const { a, b } of edges) {
    const [small, large] = [components[a], components[b]].sort((x, y) => x.length - y.length);
    if (small === large) continue;
    large.push(...small);
    for (const vertex of small) components[vertex] = large;
  }
  return components.filter((component, vertex) => component[0] === vertex);
}

/** Either side of a cut gives the same inequality, and the smaller one has fewer terms. */
function smallerSide(size: number, set: number[]): number[] {
  if (2 * set.length <= size) return [...set].sort((a, b) => a - b);
  const members = new Set(set);
  return [...Array(size).keys()].filter((vertex) => !members.has(vertex));
}

/** The sets with less than 2 across their border that Stoer and Wagner's minimum cut meets in its phases. */
function weakSets(size: number, edges: UsedEdge[], work: Work): number[][] {
  // Where a cut is broken, so is one that parts no edge of value 1.
  const groups = componentsOf(
    size,
    edges.filter(({ value }) => value > 1 - INTEGRALITY),
  );
  const groupOf = new Int32Array(size);
  groups.forEach((group, index) => group.forEach((vertex) => (groupOf[vertex] = index)));
  const weights = groups.map(() => new Float64Array(groups.length));
  for (const { a, b, value } of edges) {
    weights[groupOf[a]][groupOf[b]] += value;
    weights[groupOf[b]][groupOf[a]] += value;
  }
  work.operations += groups.length ** 3;
  const found: number[][] = [];
  const left = [...groups.keys()];
  const ties = new Float64Array(groups.length);
  while (left.length > 1) {
    ties.fill(0);
    for (let placed = 1; placed < left.length; placed++) {
      const row = weights[left[placed - 1]];
      let tightest = placed;
      for (let i = placed; i < left.length; i++)
        if ((ties[left[i]] += row[left[i]]) > ties[left[tightest]]) tightest = i;
      [left[placed], left[tightest]] = [left[tightest], left[placed]];
    }
    const last = left.pop()!;
    const kept = left[left.length - 1];
    if (ties[last] < 2 - LEAST_VIOLATION) found.push(groups[last]);
    groups[kept] = [...groups[kept], ...groups[last]];
    for (const other of left) weights[other][kept] = weights[kept][other] += weights[last][other];
  }
  return found;
}

/** Edmonds's blossom inequality, which holds for any handle and any odd number of edges that leave it. */
function blossomOn(size: number, handle: number[], edges: UsedEdge[]): Cut | undefined {
  const members = new Set(handle);
  const leaving = edges.filter(({ a, b }) => members.has(a) !== members.has(b));
  const teeth = new Set(leaving.filter(({ value }) => value > 0.5));
  if (teeth.size % 2 === 0) {
    const [nearestHalf] = leaving.sort((x, y) => Math.abs(x.value - 0.5) - Math.abs(y.value - 0.5));
    if (!nearestHalf) return undefined;
    if (!teeth.delete(nearestHalf)) teeth.add(nearestHalf);
  }
  const side = smallerSide(size, handle);
  return { sets: [side, ...[...teeth].map(({ a, b }) => [a, b])], limit: side.length + (teeth.size - 1) / 2 };
}

/** For each edge, how many of the cut's sets it lies in. */
export function factorsOf({ sets }: Cut, size: number, edges: { a: number; b: number }[]): Uint8Array {
  const factors = new Uint8Array(edges.length);
  const marks = new Int32Array(size).fill(-1);
  sets.forEach((set, mark) => {
    for (const vertex of set) marks[vertex] = mark;
    for (let i = 0; i < edges.length; i++)
      if (marks[edges[i].a] === mark && marks[edges[i].b] === mark) factors[i]++;
  });
  return factors;
}

/** Broken subtour cuts, of which one is always found if any exists. Failing those, some broken blossoms. */
export function brokenCuts(size: number, edges: UsedEdge[], work: Work): Cut[] {
  const broken = (cuts: Cut[]): Cut[] =>
    [...new Map(cuts.map((cut) => [cut.sets.join(';'), cut])).values()].filter((cut) => {
      work.operations += 20 * edges.length * cut.sets.length;
      const sum = factorsOf(cut, size, edges).reduce(
        (total, factor, i) => total + factor * edges[i].value,
        0,
      );
      return sum > cut.limit + LEAST_VIOLATION / 4;
    });
  work.operations += 2000 * size;
  const components = componentsOf(size, edges);
  const sets = components.length > 1 ? components : weakSets(size, edges, work);
  const sides = sets.map((set) => smallerSide(size, set));
  const subtours = broken(sides.map((side) => ({ sets: [side], limit: side.length - 1 })));
  if (subtours.length > 0) return subtours;
  const handles = HANDLE_MARGINS.flatMap((margin) =>
    componentsOf(
      size,
      edges.filter(({ value }) => value > margin && value < 1 - margin),
    ),
  );
  return broken(handles.flatMap((handle) => (handle.length > 2 && blossomOn(size, handle, edges)) || []));
}
