import { areaOf, height, intersect, width } from '../../workbook/address';
import { type Area, COLUMN_COUNT, type ErrorValue, isErrorValue, ROW_COUNT } from '../../workbook/cells';
import { toNumber } from '../coerce';
import { sizeOf } from '../functions/grids';
import { isLinkedSheet } from '../syntax/links';
import { ARRAY_ITEM, boundingArea, intersectWith, type Syntax, THIS_ROW } from '../syntax/syntax';
import { CannotCompute, Grid, NULL_ERROR, REF_ERROR, VALUE_ERROR } from '../values';
import { INDEX } from './index-form';
import { INDIRECT } from './indirect-form';
import {
  broadcastAt,
  firstItem,
  isGrid,
  known,
  onlyItem,
  Reference,
  type Result,
  CANNOT_LOWER,
} from './results';
import type { Form, Scope } from './scope';
import { Term } from './term';
import { TRIMRANGE } from './trim-form';

/** Here they give values only. */
const GIVE_REFERENCES_IN_EXCEL = new Set(['XLOOKUP', 'TAKE', 'DROP']);

/** What a form gives for an argument that should have been a reference. */
function notAReference(result: Result): ErrorValue {
  if (result instanceof Term) throw CANNOT_LOWER;
  return isErrorValue(result) ? result : VALUE_ERROR;
}

/** A form whose first `count` arguments must be references. */
function onAreas(
  arity: Form['arity'],
  count: number,
  compute: (areas: Area[][], scope: Scope, rest: Syntax[]) => Result,
): Form {
  return {
    arity,
    evaluate(args, scope) {
      const areas: Area[][] = [];
      for (const arg of args.slice(0, count)) {
        if (arg.kind === 'call' && GIVE_REFERENCES_IN_EXCEL.has(arg.name)) {
          throw new CannotCompute(`uses the result of ${arg.name} as a reference`);
        }
        const result = scope.evaluate(arg);
        if (!(result instanceof Reference)) return notAReference(result);
        areas.push(result.areas);
      }
      return compute(areas, scope, args.slice(count));
    },
  };
}

function intersection(ifNone: ErrorValue): Form {
  return onAreas([2, 2], 2, ([left, right]) => {
    const areas = left.flatMap((a) => right.flatMap((b) => intersect(a, b) ?? []));
    return areas.length > 0 ? new Reference(areas) : ifNone;
  });
}

function position(axis: 'row' | 'column'): Form {
  return onAreas([0, 1], 1, ([areas], scope) => {
    const area = areas?.[0] ?? areaOf(scope.at);
    const line = axis === 'row' ? { ...area, right: area.left } : { ...area, bottom: area.top };
    const first = (axis === 'row' ? area.top : area.left) + 1;
    if (scope.mode === 'intersect' || height(line) * width(line) === 1) return first;
    const size = scope.ranges.cutSize(line);
    const numbers = Array.from({ length: size.height * size.width }, (_, i) => first + i);
    return new Grid(size.height, size.width, numbers, false, size.uncut);
  });
}

function extent(side: 'height' | 'width'): Form {
  return {
    arity: [1, 1],
    evaluate([arg], scope) {
      const result = scope.forcingArrays().evaluate(arg);
      if (isGrid(result)) return sizeOf(result)[side];
      if (!(result instanceof Reference)) return isErrorValue(known(result)) ? result : 1;
      return result.areas.length > 1 ? REF_ERROR : { height, width }[side](result.areas[0]);
    },
  };
}

function offset([[base, another]]: Area[][], scope: Scope, args: Syntax[]): Result {
  if (another) return VALUE_ERROR;
  // A file keeps only those cells of another workbook that formulas name.
  if (isLinkedSheet(base.sheet)) throw new CannotCompute('uses OFFSET in another workbook');
  const numbers = [0, 0, height(base), width(base)];
  const varying: Term[] = [];
  for (const [i, arg] of args.entries()) {
    if (scope.isOmitted(arg)) continue;
    const item = onlyItem(scope.items(arg), 'uses OFFSET with an array of places');
    const isSize = i >= 2;
    if (item instanceof Term && !isSize) {
      varying[i] = item;
      continue;
    }
    const number = toNumber(known(item));
    if (typeof number !== 'number') {
      if (varying.length > 0) throw CANNOT_LOWER;
      return number;
    }
    // A size between 0 and 1 counts as 1.
    numbers[i] = Math.trunc(number) || (isSize ? Math.sign(number) : 0);
  }
  const [down, across, rows, columns] = numbers;
  if (varying.length > 0) {
    if (rows !== 1 || columns !== 1) throw CANNOT_LOWER;
    const start = { sheet: base.sheet, row: base.top, column: base.left };
    return scope.ranges.source.algebra!.offset(start, varying[0] ?? down, varying[1] ?? across);
  }
  // A negative size reaches up or to the left.
  const top = base.top + down + Math.min(rows + 1, 0);
  const left = base.left + across + Math.min(columns + 1, 0);
  const bottom = top + Math.abs(rows) - 1;
  const right = left + Math.abs(columns) - 1;
  const fits = top >= 0 && left >= 0 && bottom < ROW_COUNT && right < COLUMN_COUNT;
  return fits && rows !== 0 && columns !== 0
    ? new Reference([{ sheet: base.sheet, top, left, bottom, right }])
    : REF_ERROR;
}

function spilledRange([[{ sheet, top, left }]]: Area[][], { ranges }: Scope): Result {
  const anchor = ranges.book.find(sheet, top, left);
  if (!anchor?.content) return REF_ERROR;
  ranges.source.read(anchor);
  const { filled = areaOf(anchor), formulaKind } = anchor.content;
  if (!anchor.varies || !anchor.content.filled || formulaKind === 'array') return new Reference([filled]);
  const spill = ranges.source.spill(anchor);
  return new Reference([{ ...filled, bottom: top + spill.height - 1, right: left + spill.width - 1 }]);
}

export const REFERENCE_FORMS: Record<string, Form> = {
  ':': onAreas([2, 2], 2, (sides) => {
    const areas = sides.flat();
    const bounds = boundingArea(areas);
    return areas.every(({ sheet }) => sheet === bounds.sheet) ? new Reference([bounds]) : VALUE_ERROR;
  }),
  ',': onAreas([2, Infinity], Infinity, (parts) => new Reference(parts.flat())),
  ' ': intersection(NULL_ERROR),
  [THIS_ROW]: intersection(VALUE_ERROR),
  [ARRAY_ITEM]: {
    arity: [3, 3],
    evaluate([array, row, column], scope) {
      const items = scope.items(array);
      // A call that is not lowered stands for one value, though it may give an array.
      if (items instanceof Term && !items.isExact) throw CANNOT_LOWER;
      return broadcastAt(items, scope.items(row) as number, scope.items(column) as number);
    },
  },
  ANCHORARRAY: onAreas([1, 1], 1, spilledRange),
  SINGLE: {
    arity: [1, 1],
    evaluate([arg], scope) {
      const result = scope.evaluate(arg);
      if (!(result instanceof Reference)) return firstItem(result);
      const cell = result.areas.length === 1 && intersectWith(result.areas[0], scope.at);
      return cell ? new Reference([areaOf(cell)]) : VALUE_ERROR;
    },
  },
  ISREF: {
    arity: [1, 1],
    evaluate([arg], scope) {
      const result = scope.evaluate(arg);
      if (result instanceof Term) throw CANNOT_LOWER;
      return result instanceof Reference;
    },
  },
  ROW: position('row'),
  COLUMN: position('column'),
  ROWS: extent('height'),
  COLUMNS: extent('width'),
  OFFSET: onAreas([3, 5], 1, offset),
  INDEX,
  INDIRECT,
  TRIMRANGE,
};
