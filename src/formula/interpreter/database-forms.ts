/** DSUM and its kin. A criterion that is a formula becomes one more field, which is 1 in the records that meet it. */
import { cellsOf } from '../../workbook/address';
import { isErrorValue } from '../../workbook/cells';
import { computedCriteria } from '../dependencies/computed-criteria';
import { DATABASE_FUNCTIONS } from '../dependencies/formula';
import type { Vertex } from '../dependencies/vertex';
import { VOLATILE } from '../dependencies/volatile';
import { wholeLineRefusal } from '../functions/grids';
import type { Syntax } from '../syntax/syntax';
import { CannotCompute, Grid, VALUE_ERROR } from '../values';
import { choose } from './branching-forms';
import { callByName } from './call-function';
import { firstItem, isGrid, known, Reference, type Result } from './results';
import type { Form, Scope } from './scope';
import type { Item } from './term';

/** For each record. An error or a text chooses none. */
function flagsOf(criterion: Vertex, count: number, scope: Scope): Item[] {
  const { syntax, calls } = scope.ranges.book.formulaOf(criterion)!;
  const own = scope.ranges.source.read(criterion);
  // Excel takes a field's bare label for its value there, and does not say what ROW() is.
  const isUnclear = calls.some(
    ({ name, args }) => VOLATILE.has(name) || (name === 'ROW' && args.length === 0),
  );
  if (!syntax || isUnclear || (isErrorValue(own) && own.error === '#NAME?')) throw unclearCriterion();
  return Array.from({ length: count }, (_, record) => {
    const truth = scope.ofCell({ ...criterion.cell, row: criterion.row + record }).items(syntax);
    if (isGrid(truth)) throw unclearCriterion();
    return typeof truth === 'string' ? 0 : choose(truth, 1, 0, scope);
  });
}

function unclearCriterion(): CannotCompute {
  return new CannotCompute(
    'uses a formula as a criterion that only Excel can apply to each record: refer to the cells of the first record',
  );
}

function withColumns(grid: Grid<Item>, columns: Item[][]): Grid<Item> {
  const { height, width } = grid;
  const { values } = Grid.build(height, width + columns.length, (row, column) =>
    column < width ? grid.at(row, column) : columns[column - width][row],
  );
  return new Grid(height, width + columns.length, values, true);
}

function isOneArea(result: Result | undefined): result is Reference {
  return result instanceof Reference && result.areas.length === 1;
}

function callOnDatabase(name: string, args: Syntax[], scope: Scope): Result {
  const { ranges } = scope;
  const [database, field, criteria] = args.map((arg) =>
    scope.isOmitted(arg) ? undefined : scope.evaluate(arg),
  );
  const call = (table?: Result, conditions?: Result): Result =>
    callByName(name, [table, field, conditions], scope);
  if (!isOneArea(database) || !isOneArea(criteria)) return call(database, criteria);
  const [area] = criteria.areas;
  const computed = computedCriteria(database.areas[0], area, ranges.book, ({ sheet, row, column }) =>
    known(ranges.cell(sheet, row, column)),
  );
  if (computed.length === 0) return call(database, criteria);

  const [records, written] = [database, criteria].map((reference) => ranges.grid(reference));
  if (records.uncut ?? written.uncut) throw wholeLineRefusal();
  const place = known(firstItem(scope.valuesOf(field ?? null)));
  // A field's number must not lead to the added ones.
  if (typeof place === 'number' && place >= records.width + 1) return VALUE_ERROR;
  // No label in a sheet has this character.
  const labels = computed.map((_, index) => `\0${index}`);
  const flags = computed.map((cell, index) => [labels[index], ...flagsOf(cell, records.height - 1, scope)]);
  const wanted = computed.map(({ row }, index) =>
    Array.from({ length: written.height }, (_, down) =>
      down === 0 ? labels[index] : area.top + down === row ? '>0' : null,
    ),
  );
  const others = cellsOf(area).map((cell, index) =>
    computed.some(({ row, column }) => row === cell.row && column === cell.column)
      ? null
      : written.values[index],
  );
  return call(
    withColumns(records, flags),
    withColumns(new Grid(written.height, written.width, others), wanted),
  );
}

export const DATABASE_FORMS: Record<string, Form> = Object.fromEntries(
  [...DATABASE_FUNCTIONS].map((name) => [
    name,
    { arity: [3, 3], evaluate: (args, scope) => callOnDatabase(name, args, scope) },
  ]),
);
