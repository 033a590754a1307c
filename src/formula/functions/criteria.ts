/** The conditions of COUNTIF and its kin, such as `5`, `">=2"`, `"<>"` and `"a*"`. */
import type { Relation } from '../../expression/graph';
import { type CellValue, isErrorValue, PLAIN_ERRORS } from '../../workbook/cells';
import { compareValues, parseNumber, toBoolean, toNumber } from '../coerce';
import { parseDateTime } from '../date-text';
import { CannotCompute } from '../values';
import { remembered } from './remembered';
import { wildcardTest } from './wildcards';

export type Test = (item: CellValue) => boolean;

const ORDERS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const numberInText = remembered((text: string) => parseNumber(text) ?? NaN);

function equalTo(wanted: CellValue): Test {
  if (typeof wanted === 'number') {
    return (item) => item === wanted || (typeof item === 'string' && numberInText(item) === wanted);
  }
  if (isErrorValue(wanted)) return (item) => isErrorValue(item) && item.error === wanted.error;
  if (typeof wanted !== 'string') return (item) => item === wanted;
  const fits = wildcardTest(wanted);
  return (item) => typeof item === 'string' && fits(item);
}

function orderedAgainst(bound: CellValue, holds: (order: number) => boolean): Test {
  if (typeof bound === 'number') return (item) => typeof item === 'number' && holds(item - bound);
  if (bound === null || isErrorValue(bound)) return () => false;
  return (item) => typeof item === typeof bound && holds(compareValues(item as typeof bound, bound));
}

function readOperand(text: string, date1904: boolean): CellValue {
  if (text === '') return null;
  if (PLAIN_ERRORS.includes(text.toUpperCase())) return { error: text.toUpperCase() };
  return [toNumber(text, date1904), toBoolean(text)].find((value) => !isErrorValue(value)) ?? text;
}

function compare(operator: string, operand: CellValue): Test {
  if (operator in ORDERS) return orderedAgainst(operand, ORDERS[operator]);
  const isEqual = equalTo(operand);
  if (operator !== '<>') return isEqual;
  // "=5" counts the text "5", and so does "<>5".
  return typeof operand === 'number' ? (item) => item !== operand : (item) => !isEqual(item);
}

const operatorIn = (text: string): string => /^(<>|[<>]=?|=)?/.exec(text)![0];

function readCriterion(text: string, date1904: boolean): Test {
  if (text === '') return (item) => item === null || item === '';
  const operator = operatorIn(text);
  const operand = text.slice(operator.length);
  try {
    const test = compare(operator, readOperand(operand, date1904));
    if (operator in ORDERS || !parseDateTime(operand, date1904)) return test;
    // A date or time also finds the same text.
    const textTest = compare(operator, operand);
    return (item) => (typeof item === 'string' ? textTest(item) : test(item));
  } catch (problem) {
    if (!(problem instanceof CannotCompute)) throw problem;
    // A label such as "10-20" may be a date in some regions. That matters only beside numbers.
    const test = compare(operator, operand);
    return (item) => {
      if (typeof item === 'number' || operator in ORDERS) throw problem;
      return test(item);
    };
  }
}

const textCriteria = [false, true].map((date1904) =>
  remembered((text: string) => readCriterion(text, date1904)),
);

export function criterionTest(criterion: CellValue, date1904: boolean): Test {
  return typeof criterion === 'string' ? textCriteria[Number(date1904)](criterion) : equalTo(criterion ?? 0);
}

/** What a criterion asks of a number. Undefined where all numbers fare alike. */
export function numericCriterion(
  criterion: CellValue,
  date1904: boolean,
): { relation: Relation; limit: number } | undefined {
  const operator = typeof criterion === 'string' ? operatorIn(criterion) : '';
  const limit =
    typeof criterion === 'string'
      ? readOperand(criterion.slice(operator.length), date1904)
      : (criterion ?? 0);
  return typeof limit === 'number' ? { relation: (operator || '=') as Relation, limit } : undefined;
}

/** A database function's criterion, as COUNTIF would have it. Plain text there finds all that begins with it. */
export function withOpenEnd(criterion: CellValue, date1904: boolean): CellValue {
  if (typeof criterion !== 'string' || operatorIn(criterion) !== '') return criterion;
  return typeof readOperand(criterion, date1904) === 'string' ? `${criterion}*` : criterion;
}
