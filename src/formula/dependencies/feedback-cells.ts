import { searchDepthFirst } from './search-depth-first';
import { inSheetOrder, type Vertex } from './vertex';

/** How many edges all the searches for fewer feedback cells may follow. */
const SEARCH_BUDGET = 1_000_000;

/**
 * A few cells without which the group has no circle: a feedback vertex set. It is a single cell wherever
 * one will do, and does not depend on where the analysis entered the group.
 */
export function findFeedbackCells(group: Vertex[]): Vertex[] {
  const members = new Set(group);
  const cells = inSheetOrder(group.filter(({ role }) => role !== 'block'));
  const edges = new Map(cells.map((cell) => [cell, cellsRead(cell, members)]));
  const edgeCount = [...edges.values()].reduce((count, { length }) => count + length, 0);
  let fewest = new Set(cells);
  for (const root of cells.slice(0, Math.ceil(SEARCH_BUDGET / edgeCount))) {
    const { reentered } = searchDepthFirst([root], (cell) => edges.get(cell)!);
    if (reentered.size < fewest.size) fewest = reentered;
    if (fewest.size === 1) break;
  }
  return inSheetOrder(fewest);
}

/** With each block replaced by its cells. */
function cellsRead(cell: Vertex, members: Set<Vertex>): Vertex[] {
  const read = new Set(cell.precedents.filter((precedent) => members.has(precedent)));
  for (const { role, precedents } of read) {
    if (role === 'block') for (const next of precedents) if (members.has(next)) read.add(next);
  }
  return [...read].filter(({ role }) => role !== 'block');
}
