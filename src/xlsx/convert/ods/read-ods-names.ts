import { parseA1Range } from '@borgar/fx';
import type { Element } from '@borgar/simple-xml';
import { formulaCopier } from '../../read/shared-formula';
import type { NameData } from '../book-data';
import { safeName } from '../spelling';
import { translateOrStandIn } from '../untranslated';
import type { OdsReferences } from './ods-references';
import { translateFormula } from './open-formula';
import { elementsIn } from './read-ods-sheet';

/** Older versions of LibreOffice lose the mark of a hidden name, which these should have. */
const MODEL_NAME = /^(solver|evosheet)_/i;
const INTEGER_RELATION = '4';

/** A name's relative references are as seen from its base cell, and in Excel, from A1. */
function formulaOf(name: Element, references: OdsReferences, sheet: string | undefined): string {
  const source =
    name.getAttribute('table:expression') ?? `[${name.getAttribute('table:cell-range-address')}]`;
  const base = parseA1Range(name.getAttribute('table:base-cell-address')?.split('.').at(-1) ?? '');
  const home = sheet === undefined ? undefined : { sheet, isSpelledOut: true };
  return formulaCopier(translateFormula(source, references, home))(-(base?.top ?? 0), -(base?.left ?? 0));
}

/** LibreOffice's solver saves Excel's names, and an option of its own that makes every variable an integer. */
function withIntegerOption(names: NameData[]): NameData[] {
  const entry = (key: string): NameData | undefined => names.find(({ name }) => name === `solver_${key}`);
  const changing = entry('adj');
  if (!changing || !entry('lo_eng') || entry('int')?.formula !== '1') return names;
  const count = (Number(entry('num')?.formula) || 0) + 1;
  const entries = {
    num: String(count),
    int: '0',
    [`lhs${count}`]: changing.formula,
    [`rel${count}`]: INTEGER_RELATION,
    [`rhs${count}`]: '"integer"',
  };
  const added = Object.entries(entries).map(([key, formula]) => ({
    ...changing,
    name: `solver_${key}`,
    formula,
  }));
  return [...names.filter(({ name }) => !added.some((each) => each.name === name)), ...added];
}

/** Those within `xml`, which belong to `sheet`, or with none, to the workbook. */
export function readOdsNames(xml: string, references: OdsReferences, sheet?: string): NameData[] {
  const elements = [...elementsIn(xml, 'named-expressions')].flatMap((list) => list.children);
  const names = elements.map((element) => {
    const name = safeName(element.getAttribute('table:name') ?? '');
    const marks = [element.getAttribute('loext:hidden'), element.getAttribute('table:range-usable-as')];
    const isHidden = MODEL_NAME.test(name) || marks.some((mark) => mark === 'true' || mark === 'hidden');
    return {
      name,
      sheet,
      isHidden,
      formula: translateOrStandIn(() => formulaOf(element, references, sheet), name),
    };
  });
  return withIntegerOption(names);
}

/** A formula can use a database range as it does a name. */
export function readDatabaseRanges(xml: string, references: OdsReferences): NameData[] {
  return [...elementsIn(xml, 'database-range')].flatMap((range) => {
    const name = range.getAttribute('table:name') ?? '__Anonymous';
    const address = (range.getAttribute('table:target-range-address') ?? '').replace(
      /\.\$?([A-Z]+)\$?(\d+)(?=:|$)/g,
      '.$$$1$$$2',
    );
    const formula = translateOrStandIn(() => references.translate(address), name);
    return name.startsWith('__Anonymous') ? [] : { name: safeName(name), formula, isHidden: false };
  });
}
