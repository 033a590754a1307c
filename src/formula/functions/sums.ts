import { type CellValue, type ErrorValue, isErrorValue } from '../../workbook/cells';
import { toNumber } from '../coerce';
import {
  ARRAY,
  DATE_1904,
  type Declaration,
  type Declarations,
  fixed,
  RANGE,
  VALUE,
  variadic,
} from '../declaration';
import { DIV_ERROR, Grid, type Value, VALUE_ERROR } from '../values';
import { aligned } from './grids';
import { divide } from './math';
import { ofPairs } from './samples';

/** Reads its arguments as NUMBERS does, without making a list of them. */
function folding(
  step: (result: number, x: number) => number,
  start: number,
  finish = (result: number, count: number): number | ErrorValue => (count === 0 ? 0 : result),
): Declaration {
  return variadic([DATE_1904], [VALUE], (date1904, groups) => {
    let result = start;
    let count = 0;
    for (const [value] of groups) {
      if (value instanceof Grid) {
        for (const item of value.values) {
          if (typeof item === 'number') {
            result = step(result, item);
            count++;
          } else if (isErrorValue(item)) return item;
        }
      } else {
        const number = toNumber(value, date1904);
        if (typeof number !== 'number') return number;
        result = step(result, number);
        count++;
      }
    }
    return finish(result, count);
  });
}

function sumOfProducts(groups: [Grid][]): Value {
  const grids = aligned(groups.map(([grid]) => grid));
  if (!grids) return VALUE_ERROR;
  let sum = 0;
  for (let i = 0; i < grids[0].values.length; i++) {
    let product = 1;
    for (const grid of grids) {
      const item = grid.values[i];
      if (typeof item === 'number') product *= item;
      else if (isErrorValue(item)) return item;
      else product *= 0;
    }
    sum += product;
  }
  return sum;
}

function summingPairs(term: (x: number, y: number) => number): Declaration {
  return ofPairs((xs, ys) =>
    xs.length === 0 ? DIV_ERROR : xs.reduce((sum, x, i) => sum + term(x, ys[i]), 0),
  );
}

function countWhere(grid: Grid, counts: (item: Value) => boolean): number {
  let count = 0;
  for (const item of grid.values) if (counts(item)) count++;
  return count;
}

function counting(
  inGrid: (item: Value) => boolean,
  alone: (value: CellValue, date1904: boolean) => boolean,
): Declaration {
  return variadic([DATE_1904], [VALUE], (date1904, groups) =>
    groups.reduce(
      (count, [value]) =>
        count + (value instanceof Grid ? countWhere(value, inGrid) : Number(alone(value, date1904))),
      0,
    ),
  );
}

const add = (sum: number, x: number): number => sum + x;

export const SUMS: Declarations = {
  AVERAGE: folding(add, 0, divide),
  COUNT: counting(
    (item) => typeof item === 'number',
    (value, date1904) => !isErrorValue(toNumber(value, date1904)),
  ),
  COUNTA: counting(
    (item) => item !== null,
    () => true,
  ),
  COUNTBLANK: fixed(
    [RANGE],
    (grid) => countWhere(grid, (item) => item === null || item === '') + grid.blanksLeftOut,
  ),
  MAX: folding(Math.max, -Infinity),
  MIN: folding(Math.min, Infinity),
  PRODUCT: folding((product, x) => product * x, 1),
  SUM: folding(add, 0),
  SUMPRODUCT: variadic([], [ARRAY], sumOfProducts),
  SUMSQ: folding((sum, x) => sum + x * x, 0),
  SUMX2MY2: summingPairs((x, y) => x * x - y * y),
  SUMX2PY2: summingPairs((x, y) => x * x + y * y),
  SUMXMY2: summingPairs((x, y) => (x - y) * (x - y)),
};
