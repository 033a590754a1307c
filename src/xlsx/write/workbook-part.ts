import type { Element } from '@borgar/simple-xml';
import { absoluteAddress } from '../../workbook/address';
import type { Area } from '../../workbook/cells';
import type { NameChanges } from '../../workbook/workbook';
import type { OpenedPackage } from '../package/open-package';
import { children, decodeText, encodeText, ensureChild } from '../package/xml';

const WORKBOOK_ORDER = `bookViews sheets functionGroups externalReferences definedNames calcPr oleSize
  customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects
  extLst`.split(/\s+/);

function editList(book: OpenedPackage, name: string, edit: (list: Element) => void): void {
  book.parts.editXml(book.path, (root) => edit(ensureChild(root, name, WORKBOOK_ORDER)));
}

export function appendTab(book: OpenedPackage, name: string, relationshipId: string): void {
  // The sheet's view refers to the workbook's, which scripts leave out.
  editList(book, 'bookViews', (views) => ensureChild(views, 'workbookView', []));
  editList(book, 'sheets', (sheets) => {
    const ids = children(sheets, 'sheet').map((sheet) => Number(sheet.getAttribute('sheetId')));
    const isDeclared = sheets.lookupNamespaceURI('r') === book.relationshipNamespace;
    sheets.createChild('sheet', {
      'xmlns:r': isDeclared ? undefined : book.relationshipNamespace,
      name: encodeText(name),
      sheetId: Math.max(0, ...ids) + 1,
      'r:id': relationshipId,
    });
  });
}

/** `position` counts all tabs from 0. A name that is added again is replaced. */
export function writeNames(book: OpenedPackage, position: number, { add, remove }: NameChanges): void {
  editList(book, 'definedNames', (list) => {
    const nameOf = (element: Element): string => decodeText(element.getAttribute('name') ?? '').toLowerCase();
    const own = list.children.filter((element) => element.getAttribute('localSheetId') === String(position));
    const byName = new Map(own.map((element) => [nameOf(element), element]));
    const drop = (name: string): void => {
      const element = byName.get(name.toLowerCase());
      element?.parentNode?.removeChild(element);
    };
    for (const { name, formula } of add) {
      drop(name);
      const attributes = { name: encodeText(name), localSheetId: position, hidden: 1 };
      byName.set(name.toLowerCase(), list.createChild('definedName', attributes, encodeText(formula)));
    }
    remove.forEach(drop);
    if (list.children.length === 0) list.parentNode?.removeChild(list);
  });
}

export function setPrintArea(book: OpenedPackage, position: number, area: Area): void {
  editList(book, 'definedNames', (list) => {
    const attributes = { name: '_xlnm.Print_Area', localSheetId: position };
    list.createChild('definedName', attributes, encodeText(absoluteAddress(area)));
  });
}

export function requestRecalculation(book: OpenedPackage): void {
  editList(book, 'calcPr', (calculation) => calculation.setAttribute('fullCalcOnLoad', 1));
}
