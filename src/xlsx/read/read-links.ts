import type { Element } from '@borgar/simple-xml';
import { firstCell } from '../../workbook/address';
import type { CellContent, LinkedWorkbook } from '../../workbook/cells';
import { unlessDamaged } from '../file-errors';
import type { OpenedPackage } from '../package/open-package';
import { relationshipId, relationshipsById } from '../package/relationships';
import { referencedArea } from '../package/sheet-xml';
import { child, children, decodeText } from '../package/xml';
import { readValue, type ValueContext } from './read-value';

/** The copies of other workbooks' values that the file keeps, in the order in which formulas number them. */
export function readLinks(book: OpenedPackage, context: ValueContext): LinkedWorkbook[] {
  const references = children(
    child(book.parts.readXml(book.path), 'externalReferences'),
    'externalReference',
  );
  const related = relationshipsById(book.parts, book.path);
  return references.map((reference) => {
    const path = related.get(relationshipId(reference) ?? '')?.path;
    const link = unlessDamaged(() =>
      readLink(path ? child(book.parts.readXml(path), 'externalBook') : undefined, context),
    );
    // A damaged link matters only to a formula that needs its values, and that one is refused by name.
    return link ?? { sheets: [], names: [] };
  });
}

function readLink(link: Element | undefined, context: ValueContext): LinkedWorkbook {
  const sheetNames = children(child(link, 'sheetNames'), 'sheetName').map((element) =>
    decodeText(element.getAttribute('val') ?? ''),
  );
  const sheets = children(child(link, 'sheetDataSet'), 'sheetData').flatMap((data) => {
    const name = sheetNames.at(Number(data.getAttribute('sheetId')));
    if (name === undefined) return [];
    const cells = children(data, 'row')
      .flatMap((row) => children(row, 'cell'))
      .flatMap((element): CellContent | [] => {
        const area = referencedArea(element, name, 'r');
        const value = area && readValue(element, firstCell(area), context);
        return area && value !== undefined ? { ...firstCell(area), value } : [];
      });
    // With no cell at all, blank cannot be told from never fetched.
    return cells.length > 0 ? { name, cells } : [];
  });
  const names = children(child(link, 'definedNames'), 'definedName').map((element) => {
    const position = element.getAttribute('sheetId');
    return {
      name: decodeText(element.getAttribute('name') ?? ''),
      formula: decodeText(element.getAttribute('refersTo') ?? '').replace(/^=/, ''),
      ...(position !== null && { sheet: sheetNames.at(Number(position)) ?? position }),
    };
  });
  return { sheets, names };
}
