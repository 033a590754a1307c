import { height, width } from '../../workbook/address';
import { type Area, isErrorValue } from '../../workbook/cells';
import { integerFrom } from '../declaration';
import { sizeOf, wholeLineRefusal } from '../functions/grids';
import { Grid, REF_ERROR } from '../values';
import { firstItem, isGrid, known, lift, Reference, type Result, CANNOT_LOWER } from './results';
import type { Form, Scope } from './scope';
import { type Item, Term } from './term';

type Table = Reference | Grid<Item>;

/** 0 means the whole row or column. */
const POSITION = integerFrom(0);

export const INDEX: Form = {
  arity: [2, 4],
  evaluate([first, ...rest], scope) {
    const result = scope.forcingArrays().evaluate(first);
    if (isErrorValue(result)) return result;
    const table = result instanceof Reference || isGrid(result) ? result : new Grid(1, 1, [known(result)]);
    const positions = rest.map((arg) => scope.items(arg));
    if (!positions.some(isGrid)) return select(table, positions as Item[], scope);
    return lift(positions, (items) => {
      const part = select(table, items, scope);
      if (!(part instanceof Reference)) return firstItem(part);
      const [{ sheet, top, left }] = part.areas;
      return scope.ranges.cell(sheet, top, left);
    });
  },
};

function select(table: Table, positions: Item[], scope: Scope): Result {
  const areaNumber = POSITION.convert(known(positions[2] ?? 1));
  if (isErrorValue(areaNumber)) return areaNumber;
  const whole = (table instanceof Reference ? table.areas : [boundsOf(table)])[areaNumber - 1];
  if (!whole) return REF_ERROR;
  // A lone position counts along a single row.
  const [down, across] = positions.length === 1 && height(whole) === 1 ? [1, positions[0]] : positions;
  if (down instanceof Term || across instanceof Term) {
    const grid = isGrid(table)
      ? table
      : scope.ranges.grid(table.areas.length === 1 ? table : new Reference([whole]));
    const column = across ?? (grid.width === 1 ? 1 : 0);
    if (grid.uncut || down === 0 || down === null || column === 0) throw CANNOT_LOWER;
    return scope.ranges.source.algebra!.pick(grid, down, column, true);
  }
  const row = POSITION.convert(known(down));
  if (isErrorValue(row)) return row;
  const column = POSITION.convert(known(across ?? 0));
  if (isErrorValue(column)) return column;
  // A block of cells needs both positions, though an array gives its whole row.
  if (!isGrid(table) && across === undefined && width(whole) > 1) return REF_ERROR;
  if (row > height(whole) || column > width(whole)) return REF_ERROR;
  const part = { ...whole };
  if (row > 0) part.top = part.bottom = whole.top + row - 1;
  if (column > 0) part.left = part.right = whole.left + column - 1;
  if (!isGrid(table)) return new Reference([part]);
  if (height(part) === table.height && width(part) === table.width) return table;
  if (row > 0 && column > 0 && row <= table.height && column <= table.width)
    return table.at(row - 1, column - 1);
  if (part.bottom < table.height && part.right < table.width) {
    return Grid.build(height(part), width(part), (r, c) => table.at(part.top + r, part.left + c));
  }
  if (row === 0 && column === 0) return table;
  throw wholeLineRefusal();
}

function boundsOf(grid: Grid<Item>): Area {
  const size = sizeOf(grid);
  return { sheet: '', top: 0, left: 0, bottom: size.height - 1, right: size.width - 1 };
}
