/** The functions that call a LAMBDA for each item, row or column. With Terms, each call is lowered in its turn. */
import { type ErrorValue, isErrorValue } from '../../workbook/cells';
import { integerFrom } from '../declaration';
import { wholeLineRefusal } from '../functions/grids';
import type { Syntax } from '../syntax/syntax';
import { asGrid, CannotCompute, Grid, VALUE_ERROR } from '../values';
import { asResult, type Bound, Closure, OMITTED } from './bindings';
import { CANNOT_LOWER, checkSize, known, onlyItem, Reference, type Result } from './results';
import type { Form, Scope } from './scope';
import { type Item, Term } from './term';

/** A range or array to go through. The parts of a range are references, as in Excel. */
interface Table {
  height: number;
  width: number;
  part: (top: number, left: number, height?: number, width?: number) => Result;
}

function tableOf(node: Syntax, scope: Scope): Table {
  const result = scope.evaluate(node);
  if (result instanceof Reference) {
    if (result.areas.length > 1) throw new CannotCompute('uses a LAMBDA on several ranges at once');
    const [area] = result.areas;
    const size = scope.ranges.cutSize(area);
    if (size.uncut) throw wholeLineRefusal();
    const part: Table['part'] = (row, column, height = 1, width = 1) => {
      const [top, left] = [area.top + row, area.left + column];
      return new Reference([{ ...area, top, left, bottom: top + height - 1, right: left + width - 1 }]);
    };
    return { ...size, part };
  }
  const grid = asGrid(result);
  if (grid.uncut) throw wholeLineRefusal();
  // A call that is not lowered stands for one value, though it may give an array.
  if (grid.values.some((item) => item instanceof Term && !item.isExact)) throw CANNOT_LOWER;
  const part: Table['part'] = (top, left, height = 1, width = 1) =>
    height * width === 1
      ? grid.at(top, left)
      : Grid.build(height, width, (row, column) => grid.at(top + row, left + column));
  return { height: grid.height, width: grid.width, part };
}

/** A call's result, as an item of an array. */
function itemOf(bound: Bound, scope: Scope): Item {
  return onlyItem(
    scope.valuesOf(asResult(bound)),
    'uses a LAMBDA that gives an array where one value is needed',
  );
}

type Call = (...args: Bound[]) => Bound;

/** A form whose last argument is a LAMBDA, which gets one value for each other argument. */
function applying(arity: Form['arity'], compute: (args: Syntax[], call: Call, scope: Scope) => Result): Form {
  return {
    arity,
    evaluate(args, outer) {
      const scope = outer.inMode('arrays');
      const closure = scope.bound(args[args.length - 1]);
      if (isErrorValue(closure)) return closure;
      if (!(closure instanceof Closure))
        throw new CannotCompute('uses something else where a LAMBDA is needed');
      const given = args.length - 1;
      if (given < closure.syntax.required || given > closure.syntax.parameters.length) return VALUE_ERROR;
      return compute(args.slice(0, -1), (...values) => scope.call(closure, values), scope);
    },
  };
}

function map(args: Syntax[], call: Call, scope: Scope): Result {
  const tables = args.map((arg) => tableOf(arg, scope));
  const [{ height, width }] = tables;
  if (tables.some((table) => table.height !== height || table.width !== width))
    throw new CannotCompute('uses MAP on arrays of different sizes');
  return Grid.build(height, width, (row, column) =>
    itemOf(call(...tables.map((table) => table.part(row, column))), scope),
  );
}

/** Gives what has accumulated after each item, row by row. With no start, the first item is the start. */
function accumulator(start: Bound, table: Table, call: Call): (row: number, column: number) => Bound {
  let total = start;
  return (row, column) => {
    const item = table.part(row, column);
    return (total = start === OMITTED && row + column === 0 ? item : call(total, item));
  };
}

function reduce([start, array]: Syntax[], call: Call, scope: Scope): Result {
  const table = tableOf(array, scope);
  const next = accumulator(scope.bound(start), table, call);
  let total: Bound = null;
  for (let row = 0; row < table.height; row++) {
    for (let column = 0; column < table.width; column++) total = next(row, column);
  }
  return asResult(total);
}

function scan([start, array]: Syntax[], call: Call, scope: Scope): Result {
  const table = tableOf(array, scope);
  const next = accumulator(scope.bound(start), table, call);
  return Grid.build(table.height, table.width, (row, column) => itemOf(next(row, column), scope));
}

const SIZE = integerFrom(1);

function countOf(node: Syntax, scope: Scope): number | ErrorValue {
  if (scope.isOmitted(node)) throw new CannotCompute('uses MAKEARRAY without a size');
  return SIZE.convert(known(onlyItem(scope.items(node), 'uses MAKEARRAY with an array of sizes')));
}

function makeArray(args: Syntax[], call: Call, scope: Scope): Result {
  const [height, width] = args.map((arg) => countOf(arg, scope));
  if (typeof height !== 'number') return height;
  if (typeof width !== 'number') return width;
  checkSize(height, width);
  return Grid.build(height, width, (row, column) => itemOf(call(row + 1, column + 1), scope));
}

export const LAMBDA_FORMS: Record<string, Form> = {
  BYCOL: applying([2, 2], ([array], call, scope) => {
    const { height, width, part } = tableOf(array, scope);
    return Grid.build(1, width, (_, column) => itemOf(call(part(0, column, height, 1)), scope));
  }),
  BYROW: applying([2, 2], ([array], call, scope) => {
    const { height, width, part } = tableOf(array, scope);
    return Grid.build(height, 1, (row) => itemOf(call(part(row, 0, 1, width)), scope));
  }),
  ISOMITTED: { arity: [1, 1], evaluate: ([arg], scope) => scope.isOmitted(arg) },
  MAKEARRAY: applying([3, 3], makeArray),
  MAP: applying([2, 254], map),
  REDUCE: applying([3, 3], reduce),
  SCAN: applying([3, 3], scan),
};
