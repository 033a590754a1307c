import type { Vertex } from './vertex';

/** `order` has precedents first, but for those that were `reentered` while the search was still within them. */
export function searchDepthFirst(
  roots: Vertex[],
  precedentsOf: (vertex: Vertex) => Vertex[],
): { order: Vertex[]; reentered: Set<Vertex> } {
  const order: Vertex[] = [];
  const reentered = new Set<Vertex>();
  const isFinished = new Map<Vertex, boolean>();
  const path: { vertex?: Vertex; rest: Iterator<Vertex, undefined> }[] = [{ rest: roots.values() }];
  while (path.length > 0) {
    const { vertex, rest } = path[path.length - 1];
    const next = rest.next().value;
    if (!next) {
      path.pop();
      if (!vertex) break;
      isFinished.set(vertex, true);
      order.push(vertex);
    } else if (!isFinished.has(next)) {
      isFinished.set(next, false);
      path.push({ vertex: next, rest: precedentsOf(next).values() });
    } else if (!isFinished.get(next)) {
      reentered.add(next);
    }
  }
  return { order, reentered };
}
