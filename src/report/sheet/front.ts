import { counted, formatCount } from '../../model/wording';
import type { Run } from '../../solve/study/study';
import { axisFor, columnOf } from './chart-axis';
import { valueIn, type Entry } from './entries';
import type { Names } from '../names';
import { VALUE_COLUMNS, type Page } from './page';
import { SERIES_COLORS } from './styles';
import { thinned } from '../thinned';

/** Beyond this, Excel would take minutes to receive the sheet. */
const MOST_VALUES = 100_000;

/** Leaves room for a chart of each pair of targets. The function that it returns adds the front's tables. */
export function reserveFront(page: Page, { plan, outcome: { front = [] } }: Run, names: Names): () => void {
  if (front.length === 0) return () => undefined;
  const titles = plan.targets.map((_, index) => names.targetTitle(index));
  const pairs = titles.flatMap((_, y) =>
    titles.slice(0, y).map((_, x) => ({ x, y, draw: page.reserveChart() })),
  );
  return () => {
    const variables = plan.inputs.map((_, index) => names.variableTitle(index));
    const points = thinned(
      front.map((candidate, index) => ({ ...candidate, number: index + 1 })),
      Math.max(2, Math.floor(MOST_VALUES / (titles.length + variables.length))),
    );
    const shown = points.length < front.length ? ` ${formatCount(points.length)} of them are shown.` : '';
    page.section(
      'Trade-off front',
      `The front has ${counted(front.length, 'point')}: no other point found is better in one target without being worse in another.${shown}`,
    );
    const variablesAt = (point: number[]): Entry[] =>
      point.map((value, index) => valueIn(names.variableCode(index), value));
    const isNarrow = titles.length + variables.length <= VALUE_COLUMNS;
    const block = page.table({
      header: ['Point', ...titles, ...(isNarrow ? variables : [])],
      rows: points.map(({ number, outputs, point }) => [
        number,
        ...outputs.slice(0, titles.length).map((value, index) => valueIn(names.targetCode(index), value)),
        ...(isNarrow ? variablesAt(point) : []),
      ]),
    });
    if (!isNarrow) {
      page.section('Changing cells along the front');
      page.wideTable({
        header: ['Point', ...variables],
        rows: points.map(({ number, point }) => [number, ...variablesAt(point)]),
      });
    }
    const valuesOf = (target: number): number[] => points.map(({ outputs }) => outputs[target]);
    for (const { x, y, draw } of pairs) {
      draw({
        kind: 'points',
        title: 'Trade-off front',
        x: axisFor(titles[x], valuesOf(x), names.targetCode(x)),
        y: axisFor(titles[y], valuesOf(y), names.targetCode(y)),
        series: [
          { name: 'Front', color: SERIES_COLORS[0], x: columnOf(block, x + 1), y: columnOf(block, y + 1) },
        ],
      });
    }
  };
}
