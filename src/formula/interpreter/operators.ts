import { addAndSnap, relationHolds } from '../../expression/excel-arithmetic';
import { type CellValue, type ErrorValue, isErrorValue, LONGEST_TEXT } from '../../workbook/cells';
import { compareValues, toNumber, toText } from '../coerce';
import { raise } from '../functions/math';
import type { Operator } from '../syntax/syntax';
import { asExcelValue, DIV_ERROR, VALUE_ERROR } from '../values';

export function operate(
  operator: Operator,
  a: CellValue,
  b: CellValue,
  snaps = false,
  date1904?: boolean,
): CellValue {
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '^': {
      const x = toNumber(a, date1904);
      if (typeof x !== 'number') return x;
      const y = toNumber(b, date1904);
      return typeof y === 'number' ? asExcelValue(calculate(operator, x, y, snaps)) : y;
    }
    case '&':
      return join(toText(a), toText(b));
    default:
      if (isErrorValue(a)) return a;
      return isErrorValue(b) ? b : relationHolds(operator, compareValues(a, b));
  }
}

function calculate(operator: Operator, x: number, y: number, snaps: boolean): number | ErrorValue {
  switch (operator) {
    case '+':
      return snaps ? addAndSnap(x, y) : x + y;
    case '-':
      return snaps ? addAndSnap(x, -y) : x - y;
    case '*':
      return x * y;
    case '/':
      return y === 0 ? DIV_ERROR : x / y;
    default:
      return raise(x, y);
  }
}

function join(a: string | ErrorValue, b: string | ErrorValue): CellValue {
  if (typeof a !== 'string') return a;
  if (typeof b !== 'string') return b;
  return a.length + b.length > LONGEST_TEXT ? VALUE_ERROR : a + b;
}
