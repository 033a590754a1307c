import type { Element } from '@borgar/simple-xml';
import type { DefinedName, Outline } from '../../workbook/cells';
import { damaged } from '../file-errors';
import type { OpenedPackage } from '../package/open-package';
import { relationshipId, relationshipsById } from '../package/relationships';
import { child, children, decodeText, flag, numberIn } from '../package/xml';

export interface Tab {
  name: string;
  /** Absent for a tab with no cells, such as a chart sheet. */
  path?: string;
}

/** What the workbook part says. */
export interface BookIndex {
  tabs: Tab[];
  names: DefinedName[];
  precisionAsDisplayed: boolean;
  date1904: boolean;
  iteration: Outline['iteration'];
  recalculatesOnLoad: boolean;
}

function readTabs(book: OpenedPackage, root: Element): Tab[] {
  const related = relationshipsById(book.parts, book.path);
  return children(child(root, 'sheets'), 'sheet').map((sheet) => {
    const name = decodeText(sheet.getAttribute('name') ?? '');
    const id = relationshipId(sheet);
    // A tab for a macro module, kept from an old workbook, has no part.
    if (id === '') return { name };
    const part = related.get(id ?? '');
    if (!part) throw damaged(`the sheet "${name}" is missing`);
    return part.kind === 'worksheet' ? { name, path: part.path } : { name };
  });
}

function readNames(root: Element, tabs: Tab[]): DefinedName[] {
  return children(child(root, 'definedNames'), 'definedName').flatMap((element) => {
    const name = decodeText(element.getAttribute('name') ?? '');
    const formula = decodeText(element.textContent).trim().replace(/^=/, '');
    const position = element.getAttribute('localSheetId');
    if (position === null) return { name, formula };
    const tab = tabs.at(Number(position));
    return tab?.path ? { name, sheet: tab.name, formula } : [];
  });
}

/** Excel's own, which stands for what a file leaves out or gives out of range. */
export const DEFAULT_ITERATION = { maxIterations: 100, maxChange: 0.001 };

function readIteration(calculation: Element | undefined): Outline['iteration'] {
  if (!flag(calculation, 'iterate')) return undefined;
  const [count, change] = ['iterateCount', 'iterateDelta'].map((name) => numberIn(calculation, name));
  return {
    maxIterations: count >= 1 && count <= 32_767 ? count : DEFAULT_ITERATION.maxIterations,
    maxChange: change >= 0 && change < Infinity ? change : DEFAULT_ITERATION.maxChange,
  };
}

export function readIndex(book: OpenedPackage): BookIndex {
  const root = book.parts.readXml(book.path);
  const tabs = readTabs(book, root);
  const calculation = child(root, 'calcPr');
  return {
    tabs,
    names: readNames(root, tabs),
    precisionAsDisplayed: !flag(calculation, 'fullPrecision', true),
    date1904: flag(child(root, 'workbookPr'), 'date1904'),
    iteration: readIteration(calculation),
    recalculatesOnLoad: flag(calculation, 'fullCalcOnLoad'),
  };
}
