import { cellCount, height, width } from '../../workbook/address';
import type { Area, Cell } from '../../workbook/cells';
import type { Book } from '../dependencies/book';
import type { Circle } from '../dependencies/vertex';
import { areaAt, type AreaSyntax } from '../syntax/syntax';
import { Grid } from '../values';
import { checkSize, type Items, Reference, type Source } from './results';
import type { Item } from './term';

/** Smaller ranges are quicker to read again than to look up. */
export const WORTH_KEEPING = 32;
const MAX_KEPT_ITEMS = 2_000_000;
const LONGEST_UNCUT = { height: 60_000, width: 1_000 };

export function areaKey({ sheet, top, left, bottom, right }: Area): string {
  return `${top},${left},${bottom},${right},${sheet}`;
}

/** Reads ranges from a Source, and keeps what many formulas ask for. */
export class Ranges {
  /** Results of calls on ranges alone, such as one AVERAGE that is repeated in every row. */
  readonly calls = new Map<string, Items>();
  /** The latest SUM, MIN or MAX that starts at each corner, which the next running total goes on from. */
  readonly totals = new Map<string, { area: Area; total: Items }>();
  /** The values of each circle's feedback cells; undefined where it does not converge. */
  readonly circles = new Map<Circle, readonly Item[] | undefined>();
  private readonly constant = new Map<string, Grid<Item>>();
  private readonly varying = new Map<string, Grid<Item>>();
  private readonly fixed = new WeakMap<AreaSyntax, Reference>();
  private keptItems = 0;

  constructor(
    readonly book: Book,
    readonly source: Source,
  ) {}

  /** Call when the inputs change. */
  forget(): void {
    for (const kept of [this.calls, this.totals, this.circles, this.varying]) if (kept.size > 0) kept.clear();
  }

  reference(syntax: AreaSyntax, at: Cell): Reference {
    const { top, left, bottom, right } = syntax;
    if (top.isRelative || left.isRelative || bottom.isRelative || right.isRelative)
      return new Reference([areaAt(syntax, at)]);
    let reference = this.fixed.get(syntax);
    if (!reference) {
      const area = areaAt(syntax, at);
      reference = new Reference([area], areaKey(area));
      this.fixed.set(syntax, reference);
    }
    return reference;
  }

  cell(sheet: string, row: number, column: number): Item {
    const vertex = this.book.find(sheet, row, column);
    return vertex ? this.source.read(vertex) : null;
  }

  /** Several areas come as one column. */
  grid({ areas, key }: Reference): Grid<Item> {
    if (areas.length === 1) return this.area(areas[0], key);
    const values = areas.flatMap((area) => this.area(area).values);
    return Grid.column(values);
  }

  /** The area's size, with a huge one cut after the first row and column that are blank on every sheet. */
  cutSize(area: Area): Pick<Grid, 'height' | 'width' | 'uncut'> {
    const full = { height: height(area), width: width(area) };
    const rows =
      full.height > LONGEST_UNCUT.height ? Math.min(full.height, this.book.rowCount + 2) : full.height;
    const columns =
      full.width > LONGEST_UNCUT.width ? Math.min(full.width, this.book.columnCount + 2) : full.width;
    checkSize(rows, columns);
    return { height: rows, width: columns, uncut: rows * columns < cellCount(area) ? full : undefined };
  }

  private area(area: Area, key = cellCount(area) >= WORTH_KEEPING ? areaKey(area) : undefined): Grid<Item> {
    const kept = key && (this.constant.get(key) ?? this.varying.get(key));
    if (kept) return kept;
    const size = this.cutSize(area);
    const values: Item[] = [];
    let varies = false;
    for (let row = area.top; row < area.top + size.height; row++) {
      for (let column = area.left; column < area.left + size.width; column++) {
        const vertex = this.book.find(area.sheet, row, column);
        values.push(vertex ? this.source.read(vertex) : null);
        if (vertex?.varies) varies = true;
      }
    }
    const grid = new Grid(size.height, size.width, values, true, size.uncut);
    if (key) this.keep(varies ? this.varying : this.constant, key, grid);
    return grid;
  }

  private keep(grids: Map<string, Grid<Item>>, key: string, grid: Grid<Item>): void {
    this.keptItems += grid.values.length;
    if (this.keptItems > MAX_KEPT_ITEMS) {
      this.constant.clear();
      this.varying.clear();
      this.keptItems = 0;
    }
    grids.set(key, grid);
  }
}
