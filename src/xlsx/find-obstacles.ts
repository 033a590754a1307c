import { cellCount, cellsOf, intersect } from '../workbook/address';
import type { Area } from '../workbook/cells';
import type { Obstacle } from '../workbook/workbook';
import type { Contents } from './read/contents';
import type { Sheet } from './read/read-sheet';

/** A merged cell or an array. */
interface SpannedArea {
  area: Area;
  kind: Obstacle['kind'];
}

function spannedAreasOn({ merged, cells }: Sheet): SpannedArea[] {
  const arrays = cells.flatMap(({ filled }) => (filled && cellCount(filled) > 1 ? filled : []));
  return [
    ...merged.map((area): SpannedArea => ({ area, kind: 'merged' })),
    ...arrays.map((area): SpannedArea => ({ area, kind: 'array' })),
  ];
}

function obstaclesIn(wanted: Area, { area, kind }: SpannedArea): Obstacle[] {
  const overlap = intersect(wanted, area);
  if (!overlap) return [];
  return cellsOf(overlap)
    .filter(({ row, column }) => kind === 'array' || row !== area.top || column !== area.left)
    .map((cell) => ({ cell, kind }));
}

/** A locked cell is no obstacle in a file, since only a copy is written. */
export function findObstacles(contents: Contents, areas: Area[]): Obstacle[] {
  const names = [...new Set(areas.map(({ sheet }) => sheet))];
  const spans = names.flatMap((name) => spannedAreasOn(contents.sheet(name)));
  return areas.flatMap((area) => spans.flatMap((span) => obstaclesIn(area, span)));
}
