import { isFunction, isReference, isWhitespace, tokenize } from '@borgar/fx';
import { tryParseAreas } from '../../model/parse/parse-areas';
import { contains, formatCell } from '../../workbook/address';
import type { Cell, Snapshot } from '../../workbook/cells';

/** In a range, Excel skips TRUE and FALSE for these, where LibreOffice counts them as 1 and 0. */
const AGGREGATE = /^(SUM|SUMPRODUCT|SUMSQ|PRODUCT|AVERAGE|COUNT|MIN|MAX|MMULT)$/i;

/** The references that are a whole argument of such a function. */
function aggregatedIn(formula: string): string[] {
  const tokens = tokenize(formula).filter((token) => !isWhitespace(token));
  const isInAggregate: boolean[] = [];
  return tokens.flatMap((token, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token.value === '(')
      isInAggregate.push(index > 0 && isFunction(before) && AGGREGATE.test(before.value));
    if (token.value === ')') isInAggregate.pop();
    const isWhole = isInAggregate.at(-1) && /^[(,][,)]$/.test(before?.value + after?.value);
    return isWhole && isReference(token) ? token.value : [];
  });
}

/** The first formula that adds up a cell with TRUE or FALSE. The saved values do not show it while all are FALSE. */
function findSummedBoolean(snapshot: Snapshot): { sum: Cell; flag: Cell } | undefined {
  const flags = snapshot.cells.filter(({ value }) => typeof value === 'boolean');
  if (flags.length === 0) return undefined;
  for (const sum of snapshot.cells) {
    const areas = aggregatedIn(sum.formula ?? '').flatMap(
      (text) => tryParseAreas(text, { outline: snapshot, sheet: sum.sheet }) ?? [],
    );
    const flag = areas.length > 0 && flags.find((cell) => areas.some((area) => contains(area, cell)));
    if (flag) return { sum, flag };
  }
  return undefined;
}

/** One at most. */
export function booleanWarnings(snapshot: Snapshot): string[] {
  const found = snapshot.convertedFrom === '.ods' && findSummedBoolean(snapshot);
  if (!found) return [];
  const [sum, flag] = [formatCell(found.sum), formatCell(found.flag)];
  return [
    `${sum} uses the TRUE or FALSE in ${flag} as a number. LibreOffice counts it as 1 or 0, but Excel and evosheet do not, ` +
      `so the answer may be wrong. Make ${flag} and the cells like it give 1 or 0.`,
  ];
}
