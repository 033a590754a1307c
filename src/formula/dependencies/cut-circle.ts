import { findFeedbackCells } from './feedback-cells';
import { searchDepthFirst } from './search-depth-first';
import { type Circle, inSheetOrder, type Vertex } from './vertex';

/**
 * Makes a Circle of vertices that depend on each other, and returns them with precedents first. Its feedback
 * cells now depend on all that it reads from outside, and on nothing within, so the others are ordinary cells.
 */
export function cutCircle(group: Vertex[]): Vertex[] {
  const members = new Set(group);
  const feedback = findFeedbackCells(group);
  const outside = new Set(group.flatMap(({ precedents }) => precedents.filter((each) => !members.has(each))));
  const precedents = [...outside];
  for (const cell of feedback) cell.precedents = precedents;
  const { order } = searchDepthFirst(inSheetOrder(group), (vertex) =>
    vertex.precedents.filter((each) => members.has(each)),
  );
  const circle: Circle = {
    cells: order.filter(({ role }) => role !== 'block'),
    feedback,
    start: feedback.map(({ value }) => (typeof value === 'number' ? value : 0)),
  };
  for (const cell of circle.cells) cell.circle = circle;
  return order;
}
