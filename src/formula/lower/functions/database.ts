import { type CellValue, isErrorValue } from '../../../workbook/cells';
import { type Condition, queryOf, SUMMARIES } from '../../functions/database';
import { rowsOf } from '../../functions/grids';
import { FUNCTIONS } from '../../functions/registry';
import { invoke } from '../../invoke';
import { hasTerms, isGrid } from '../../interpreter/results';
import { type Item, Term } from '../../interpreter/term';
import { Grid, type Value } from '../../values';
import { choose } from '../choices';
import type { TermBuilder } from '../term-builder';
import { mayNameError, testOf } from './conditional';
import type { Lowering, Lowerings } from './lowering';
import { STATISTICS } from './statistics';
import { SUMS } from './sums';

/** All or any of the truths. One that is known may decide alone. */
function combined(terms: TermBuilder, truths: Item[], isAny: boolean): Item {
  if (truths.includes(isAny)) return isAny;
  const varying = truths.filter((truth) => truth instanceof Term);
  return varying.length === 0 ? !isAny : terms.applyToList(isAny ? 'max' : 'min', varying, true);
}

function meets(terms: TermBuilder, record: Item[], { column, criterion, test }: Condition): Item {
  const item = record[column];
  return item instanceof Term ? testOf(terms, criterion)!(item) : test(item);
}

/** With fixed labels and criteria, it is the summary of a column that is blank where a record is not chosen. */
function ofChosen(name: string): Lowering {
  return ([database, field, criteria], terms) => {
    if (!isGrid(database) || !isGrid(criteria) || !database.isRange || !criteria.isRange) return undefined;
    const [headers, ...records] = rowsOf(database);
    if (records.length === 0 || [field, criteria, ...headers].some(hasTerms)) return undefined;
    const query = queryOf(headers as CellValue[], field as Value, criteria as Grid, terms.date1904);
    if (isErrorValue(query) || query.column === undefined) return undefined;
    const { column, alternatives } = query;
    const varying = alternatives
      .flat()
      .filter((each) => records.some((record) => hasTerms(record[each.column])));
    const namesError = varying.some(({ criterion }) => mayNameError(criterion));
    if (namesError || !terms.mayCompare(varying.length * records.length)) return undefined;
    const values = records.flatMap((record) => {
      const truths = alternatives.map((all) =>
        combined(
          terms,
          all.map((each) => meets(terms, record, each)),
          false,
        ),
      );
      const isChosen = combined(terms, truths, true);
      if (isChosen instanceof Term) return [choose(terms, isChosen, record[column], null)];
      return isChosen ? [record[column]] : [];
    });
    const chosen = Grid.column(values);
    const declaration = FUNCTIONS.get(name)!;
    if (!hasTerms(chosen)) return invoke(declaration, [chosen as Grid], terms.date1904);
    return (SUMS[name] ?? STATISTICS[name])?.([chosen], terms, declaration);
  };
}

export const DATABASE: Lowerings = Object.fromEntries(
  Object.entries(SUMMARIES).map(([name, summary]) => [name, ofChosen(summary)]),
);
