/** DSUM and its kin: a function of one field, over the records that meet a table of criteria. */
import { type CellValue, type ErrorValue, isErrorValue } from '../../workbook/cells';
import { toText } from '../coerce';
import {
  DATE_1904,
  type Declaration,
  type Declarations,
  fixed,
  RANGE,
  skippable,
  VALUE,
} from '../declaration';
import { invoke } from '../invoke';
import { CannotCompute, Grid, NUM_ERROR, type Value, VALUE_ERROR } from '../values';
import { criterionTest, numericCriterion, type Test, withOpenEnd } from './criteria';
import { rowsOf, wholeLineRefusal } from './grids';
import { STATISTICS } from './statistics';
import { SUMS } from './sums';
import { isSameText } from './wildcards';

export interface Condition {
  column: number;
  /** As COUNTIF takes it. */
  criterion: CellValue;
  test: Test;
}

export interface Query {
  /** The field's column, unless it was left out. */
  column: number | undefined;
  /** A record is chosen if it meets all conditions of any one of these. */
  alternatives: Condition[][];
}

/** The function that each of them applies to the chosen values. */
export const SUMMARIES = {
  DAVERAGE: 'AVERAGE',
  DCOUNT: 'COUNT',
  DCOUNTA: 'COUNTA',
  DMAX: 'MAX',
  DMIN: 'MIN',
  DPRODUCT: 'PRODUCT',
  DSTDEV: 'STDEV',
  DSTDEVP: 'STDEVP',
  DSUM: 'SUM',
  DVAR: 'VAR',
  DVARP: 'VARP',
};

function columnNamed(name: CellValue, headers: readonly CellValue[]): number {
  const text = toText(name);
  if (text === '' || isErrorValue(text)) return -1;
  return headers.map(toText).findIndex((header) => !isErrorValue(header) && isSameText(header, text));
}

function fieldColumn(field: Value, headers: readonly CellValue[]): number | ErrorValue {
  const name = field instanceof Grid ? (field.values.length === 1 ? field.values[0] : VALUE_ERROR) : field;
  if (isErrorValue(name)) return name;
  const column = typeof name === 'string' ? columnNamed(name, headers) : Math.trunc(Number(name)) - 1;
  return column >= 0 && column < headers.length ? column : VALUE_ERROR;
}

function conditionOf(column: number, written: CellValue, date1904: boolean): Condition {
  if (written === '' || isErrorValue(written))
    throw new CannotCompute('uses an error or an empty text as a criterion');
  const criterion = withOpenEnd(written, date1904);
  const test = criterionTest(criterion, date1904);
  if (numericCriterion(criterion, date1904)?.relation !== '=') return { column, criterion, test };
  const testOfNumber: Test = (item) => {
    if (typeof item === 'string' && test(item))
      throw new CannotCompute('uses a number as a criterion on a number in text');
    return test(item);
  };
  return { column, criterion, test: testOfNumber };
}

export function queryOf(
  headers: readonly CellValue[],
  field: Value | undefined,
  criteria: Grid,
  date1904: boolean,
): Query | ErrorValue {
  const column = field === undefined ? undefined : fieldColumn(field, headers);
  if (isErrorValue(column)) return column;
  if (criteria.height < 2) return VALUE_ERROR;
  const [labels, ...rows] = rowsOf(criteria);
  const columns = labels.map((label) => columnNamed(label, headers));
  const alternatives = rows.flatMap((row) => {
    const places = [...row.keys()].filter((i) => row[i] !== null);
    // Under another label, Excel expects a formula that is TRUE for the records to choose. Text never is.
    const others = places.filter((i) => columns[i] < 0);
    if (others.some((i) => typeof row[i] !== 'string'))
      throw new CannotCompute(
        'uses a criterion under a label that is no field of its database: check the spelling',
      );
    return others.length > 0 ? [] : [places.map((i) => conditionOf(columns[i], row[i], date1904))];
  });
  return { column, alternatives };
}

/** Without a field, the counts are of the records themselves. */
function ofChosen(summarize: (values: CellValue[]) => Value, counts = false): Declaration {
  return fixed(
    [RANGE, skippable(VALUE, undefined), RANGE, DATE_1904],
    (database, field, criteria, date1904) => {
      if (database.height < 2 || !database.isRange || !criteria.isRange) return VALUE_ERROR;
      const [headers, ...records] = rowsOf(database);
      const query = queryOf(headers, field, criteria, date1904);
      if (isErrorValue(query)) return query;
      const chosen = records.filter((record) =>
        query.alternatives.some((all) => all.every(({ column, test }) => test(record[column]))),
      );
      const { column } = query;
      if (column !== undefined) return summarize(chosen.map((record) => record[column]));
      if (counts && database.uncut && chosen.at(-1) === records.at(-1)) throw wholeLineRefusal();
      return counts ? chosen.length : VALUE_ERROR;
    },
  );
}

function summarizing(name: string): Declaration {
  const summary = SUMS[name] ?? STATISTICS[name];
  return ofChosen((values) => invoke(summary, [Grid.column(values)], false), name.startsWith('COUNT'));
}

function only(values: CellValue[]): Value {
  if (values.includes(null)) throw new CannotCompute('uses DGET on a blank cell');
  return values.length === 1 ? values[0] : values.length === 0 ? VALUE_ERROR : NUM_ERROR;
}

export const DATABASE: Declarations = {
  ...Object.fromEntries(Object.entries(SUMMARIES).map(([name, summary]) => [name, summarizing(summary)])),
  DGET: ofChosen(only),
};
