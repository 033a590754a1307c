import { damaged } from '../../file-errors';
import type { OpenedPackage } from '../../package/open-package';
import { relationshipsPath } from '../../package/relationships';
import { placeholdersAmong } from '../../read/read-sheet';
import { addPart, blankBook, mainNamespace, relationshipsXml } from '../../write/book-parts';
import type { BookData, LinkedBook, SavedFormat } from '../book-data';
import { Budget } from '../budget';
import { escapeText, list, Numbering, tag } from './markup';
import { DYNAMIC_ARRAY_MARKUP, linkMarkup, stylesMarkup, textMarkup } from './part-markup';
import { sheetMarkup } from './sheet-markup';

function rootMarkup(book: OpenedPackage, name: string, content: string): string {
  return tag(name, { xmlns: mainNamespace(book), 'xmlns:r': book.relationshipNamespace }, content);
}

function add(
  book: OpenedPackage,
  kind: string,
  stem: string,
  root: string,
  content: string,
): { id: string; path: string } {
  return addPart(book, { kind, target: `${stem}.xml`, xml: rootMarkup(book, root, content) });
}

function addLink(book: OpenedPackage, link: LinkedBook, number: number): string {
  const { id, path } = add(
    book,
    'externalLink',
    `externalLinks/externalLink${number}`,
    'externalLink',
    linkMarkup(link),
  );
  const Type = `${book.relationshipNamespace}/externalLinkPath`;
  const target = tag('Relationship', { Id: 'rId1', Type, Target: link.path, TargetMode: 'External' });
  book.parts.writeText(relationshipsPath(path), relationshipsXml(target));
  return tag('externalReference', { 'r:id': id });
}

/** Returns the tabs. */
function addSheets(book: OpenedPackage, { sheets }: BookData): string[] {
  const lists = {
    texts: new Numbering<string>(),
    formats: new Numbering<SavedFormat>(),
    budget: new Budget(),
  };
  // The first style is that of every cell that names none.
  lists.formats.numberOf(0);
  const canHide = sheets.some(({ isHidden }) => !isHidden);
  const tabs = sheets.map((sheet, index) => {
    const content = sheetMarkup(sheet, lists);
    const { id } = add(book, 'worksheet', `worksheets/sheet${index + 1}`, 'worksheet', content);
    const state = canHide && sheet.isHidden ? 'hidden' : undefined;
    return tag('sheet', { name: sheet.name, sheetId: index + 1, state, 'r:id': id });
  });
  const texts = lists.texts.items().map((text) => {
    const markup = textMarkup(text);
    lists.budget.spendCharacters(markup.length);
    return markup;
  });
  add(book, 'sharedStrings', 'sharedStrings', 'sst', texts.join(''));
  add(book, 'styles', 'styles', 'styleSheet', stylesMarkup(lists.formats.items()));
  if (sheets.some(({ arrays }) => arrays.some(({ isDynamic }) => isDynamic)))
    add(book, 'sheetMetadata', 'metadata', 'metadata', DYNAMIC_ARRAY_MARKUP);
  return tabs;
}

/** Without those of sheets that are left out, such as charts, and without repeats, which Excel calls damage. */
function namesMarkup({ sheets, names }: BookData): string[] {
  const positions = new Map(sheets.map(({ name }, index) => [name, index]));
  const seen = new Set<string>();
  return names.flatMap(({ name, sheet, formula, isHidden }) => {
    const localSheetId = sheet === undefined ? undefined : positions.get(sheet);
    const key = `${localSheetId} ${name.toLowerCase()}`;
    if ((sheet !== undefined && localSheetId === undefined) || seen.has(key)) return [];
    seen.add(key);
    return tag('definedName', { name, localSheetId, hidden: isHidden }, escapeText(formula));
  });
}

function calculationMarkup({ sheets, calculation }: BookData): string {
  const { precisionAsDisplayed, iterate, iterateCount, iterateDelta } = calculation;
  const iteration = iterate ? { iterate, iterateCount, iterateDelta } : {};
  return tag('calcPr', {
    ...iteration,
    fullPrecision: precisionAsDisplayed ? 0 : undefined,
    fullCalcOnLoad: sheets.some(({ cells }) => placeholdersAmong(cells).length > 0),
  });
}

export function writeBook(data: BookData): OpenedPackage {
  if (new Set(data.sheets.map(({ name }) => name.toLowerCase())).size < data.sheets.length)
    throw damaged('two of its sheets have one name');
  const book = blankBook();
  const tabs = addSheets(book, data);
  const links = data.links.map((link, index) => addLink(book, link, index + 1));
  const activeTab = Math.max(
    0,
    data.sheets.findIndex(({ isHidden }) => !isHidden),
  );
  const content = [
    tag('workbookPr', { date1904: data.calculation.date1904 }),
    list('bookViews', [tag('workbookView', { activeTab })]),
    tag('sheets', {}, tabs.join('')),
    list('externalReferences', links),
    list('definedNames', namesMarkup(data)),
    calculationMarkup(data),
  ];
  book.parts.writeText(book.path, rootMarkup(book, 'workbook', content.join('')));
  return book;
}
