import { searchDepthFirst } from './search-depth-first';
import type { Vertex } from './vertex';

/** Among the settled vertices that it is shown, those that may change with some cells. */
export class Dependants {
  /** Precedents first, without the cells themselves. */
  readonly order: Vertex[] = [];
  private readonly depends: Map<Vertex, boolean>;

  constructor(cells: Vertex[]) {
    this.depends = new Map(cells.map((cell) => [cell, true]));
  }

  /** Takes in the vertex and all its precedents. */
  has(start: Vertex): boolean {
    const { depends } = this;
    if (!depends.has(start)) {
      const unseen = ({ precedents }: Vertex): Vertex[] => precedents.filter((each) => !depends.has(each));
      for (const vertex of searchDepthFirst([start], unseen).order) {
        // A precedent with no answer yet is on a circle that was not cut, and so may lead to the cells.
        const isDependant = vertex.isOpen || vertex.precedents.some((each) => depends.get(each) ?? true);
        depends.set(vertex, isDependant);
        if (isDependant && vertex.role !== 'block') this.order.push(vertex);
      }
    }
    return depends.get(start)!;
  }
}
