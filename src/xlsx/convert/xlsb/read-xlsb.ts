import { damaged } from '../../file-errors';
import type { Package } from '../../package/package';
import { findRelated, relationshipsById, type Relationship } from '../../package/relationships';
import { itemAt } from '../binary/byte-reader';
import { Directory, NAME_FLAGS, type SavedName } from '../binary/directory';
import { formatsOf, SheetBuilder } from '../binary/sheet-builder';
import { defaultCalculation, type BookData, type Calculation, type SavedFormat } from '../book-data';
import { Budget } from '../budget';
import { readLink } from './read-link';
import { readXlsbSheet } from './read-xlsb-sheet';
import { readPart, type XlsbRecord } from './records';
import { readTables } from './table-references';
import { xlsbTokens } from './xlsb-tokens';

const CALCULATION_FLAGS = { iterate: 0x04, fullPrecision: 0x08 };

function readName(record: XlsbRecord): SavedName {
  const [flags, tab, text] = [record.uint32(), record.skip(1).int32(), record.text()];
  const name = flags & NAME_FLAGS.builtIn && !text.startsWith('_xl') ? `_xlnm.${text}` : text;
  return { name, tab: tab < 0 ? undefined : tab, flags, ...record.formula() };
}

function readIteration(record: XlsbRecord): Partial<Calculation> {
  const [iterateCount, iterateDelta, flags] = [
    record.skip(8).uint32(),
    record.float64(),
    record.skip(4).uint8(),
  ];
  const iterate = (flags & CALCULATION_FLAGS.iterate) > 0;
  return {
    iterate,
    iterateCount,
    iterateDelta,
    precisionAsDisplayed: !(flags & CALCULATION_FLAGS.fullPrecision),
  };
}

function readTexts(parts: Package, owner: string): string[] {
  const texts: string[] = [];
  const path = findRelated(parts, owner, 'sharedStrings')?.path;
  if (path) readPart(parts, path, { /* BrtSSTItem */ 0x0013: (record) => texts.push(record.skip(1).text()) });
  return texts;
}

function readFormats(parts: Package, owner: string): SavedFormat[] {
  const path = findRelated(parts, owner, 'styles')?.path;
  if (!path) return [];
  const codes = new Map<number, string>();
  let numbers: number[] = [];
  readPart(parts, path, {
    /* BrtFmt */ 0x002c: (record) => codes.set(record.uint16(), record.text()),
    // Those before belong to named styles.
    /* BrtBeginCellXFs */ 0x0269: () => (numbers = []),
    /* BrtXF */ 0x002f: (record) => numbers.push(record.skip(2).uint16()),
  });
  return formatsOf(numbers, codes);
}

/** An Excel binary workbook: [MS-XLSB]. */
export function readXlsb(parts: Package): BookData {
  const { path } = findRelated(parts, '', 'officeDocument')!;
  const related = relationshipsById(parts, path);
  const [directory, budget, calculation] = [new Directory(), new Budget(), defaultCalculation()];
  const { tabs, sources, tabRanges } = directory;
  const sheetPaths: string[] = [];
  const partOf = (id: string, what: string): Relationship => {
    if (!related.has(id)) throw damaged(`${what} is missing`);
    return related.get(id)!;
  };

  readPart(parts, path, {
    /* BrtWbProp */ 0x0099: (record) => (calculation.date1904 = (record.uint8() & 1) > 0),
    /* BrtCalcProp */ 0x009d: (record) => Object.assign(calculation, readIteration(record)),
    /* BrtName */ 0x0027: (record) => directory.names.push(readName(record)),
    /* BrtBundleSh */ 0x009c: (record) => {
      const [isHidden, id, name] = [record.uint32() > 0, record.skip(4).text(), record.text()];
      const part = id === '' ? undefined : partOf(id, `the sheet "${name}"`);
      tabs.push({ name, isHidden, hasCells: part?.kind === 'worksheet' });
      sheetPaths.push(part?.path ?? '');
    },
    /* BrtSupBookSrc */ 0x0163: (record) =>
      sources.push({
        kind: 'link',
        ...readLink(parts, partOf(record.text(), 'a link to another workbook').path, budget),
      }),
    /* BrtSupSelf */ 0x0165: () => sources.push({ kind: 'own', names: [] }),
    /* BrtSupSame */ 0x0166: () => sources.push({ kind: 'own', names: [] }),
    /* BrtSupAddin */ 0x029b: () => sources.push({ kind: 'add-in', names: [] }),
    /* BrtPlaceholderName */ 0x0169: (record) =>
      itemAt(sources, sources.length - 1).names.push(record.text()),
    /* BrtExternSheet */ 0x016a: (record) => {
      for (let count = record.uint32(); count > 0; count--)
        tabRanges.push({ source: record.uint32(), first: record.int32(), last: record.int32() });
    },
  });

  const worksheets = tabs.flatMap((tab, index) => (tab.hasCells ? { tab, path: sheetPaths[index] } : []));
  const tokenFormat = xlsbTokens(
    directory,
    worksheets.flatMap((sheet) => readTables(parts, sheet.path, sheet.tab.name)),
  );
  const context = { tokenFormat, texts: readTexts(parts, path), formats: readFormats(parts, path), budget };
  const sheets = worksheets.map((sheet) =>
    readXlsbSheet(parts, sheet.path, new SheetBuilder(sheet.tab, context)),
  );
  return {
    sheets,
    names: directory.definedNames(tokenFormat, budget),
    links: directory.links(),
    calculation,
  };
}
