import type { Element } from '@borgar/simple-xml';
import type { OpenedPackage } from '../package/open-package';
import { Package } from '../package/package';
import {
  CONTENT_TYPES,
  findRelated,
  folderOf,
  relationshipsById,
  relationshipsPath,
} from '../package/relationships';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const OFFICE_TYPE = 'application/vnd.openxmlformats-officedocument';
const SPREADSHEET_TYPE = `${OFFICE_TYPE}.spreadsheetml`;
const OTHER_TYPES: Record<string, string> = {
  drawing: `${OFFICE_TYPE}.drawing`,
  chart: `${OFFICE_TYPE}.drawingml.chart`,
};

export function relationshipsXml(content = ''): string {
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${content}</Relationships>`;
}

/** A workbook with no sheets yet. */
export function blankBook(): OpenedPackage {
  const parts = new Package();
  const path = 'xl/workbook.xml';
  const relationshipNamespace = `${SCHEMAS}/officeDocument/2006/relationships`;
  parts.writeText(
    CONTENT_TYPES,
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `<Override PartName="/${path}" ContentType="${SPREADSHEET_TYPE}.sheet.main+xml"/></Types>`,
  );
  parts.writeText(
    relationshipsPath(''),
    relationshipsXml(
      `<Relationship Id="rId1" Type="${relationshipNamespace}/officeDocument" Target="${path}"/>`,
    ),
  );
  parts.writeText(
    path,
    `<workbook xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${relationshipNamespace}">` +
      '<sheets/></workbook>',
  );
  parts.writeText(relationshipsPath(path), relationshipsXml());
  return { parts, path, relationshipNamespace };
}

/** That of a new part's root. It differs in Strict files. */
export function mainNamespace(book: OpenedPackage): string | undefined {
  return book.parts.readXml(book.path).namespaceURI ?? undefined;
}

/** Strict files have their own namespaces for drawings too. */
export function drawingNamespace(book: OpenedPackage, name: 'main' | 'chart' | 'spreadsheetDrawing'): string {
  const isStrict = !book.relationshipNamespace.startsWith(SCHEMAS);
  return `${isStrict ? 'http://purl.oclc.org/ooxml/drawingml' : `${SCHEMAS}/drawingml/2006`}/${name}`;
}

function firstUnused(name: (number: number) => string, isTaken: (name: string) => boolean): string {
  let number = 1;
  while (isTaken(name(number))) number++;
  return name(number);
}

function removeWhere(parent: Element, attribute: string, value: string): void {
  for (const element of parent.children) {
    if (element.getAttribute(attribute)?.toLowerCase() === value.toLowerCase()) parent.removeChild(element);
  }
}

interface NewPart {
  /** The path of the part that points to it; the workbook's if absent. */
  owner?: string;
  kind: string;
  /** The path as seen from the workbook part. */
  target: string;
  xml: string;
}

/** Such as `charts/chart2.xml` for the stem `charts/chart`. */
export function unusedTarget(book: OpenedPackage, stem: string): string {
  return firstUnused(
    (number) => `${stem}${number}.xml`,
    (candidate) => book.parts.has(folderOf(book.path) + candidate),
  );
}

/** An owner other than the workbook must lie one folder below it. */
export function addPart(
  book: OpenedPackage,
  { owner = book.path, kind, target, xml }: NewPart,
): { id: string; path: string } {
  const { parts } = book;
  const path = folderOf(book.path) + target;
  const taken = relationshipsById(parts, owner);
  const id = firstUnused(
    (number) => `rId${number}`,
    (candidate) => taken.has(candidate),
  );
  parts.writeText(path, xml);
  // A deleted part may have left its list behind.
  parts.delete(relationshipsPath(path));
  parts.editXml(CONTENT_TYPES, (types) => {
    removeWhere(types, 'PartName', `/${path}`);
    const ContentType = `${OTHER_TYPES[kind] ?? `${SPREADSHEET_TYPE}.${kind}`}+xml`;
    types.createChild('Override', { PartName: `/${path}`, ContentType });
  });
  if (!parts.has(relationshipsPath(owner))) parts.writeText(relationshipsPath(owner), relationshipsXml());
  parts.editXml(relationshipsPath(owner), (list) => {
    const Target = owner === book.path ? target : `../${target}`;
    removeWhere(list, 'Target', Target);
    list.createChild('Relationship', { Id: id, Type: `${book.relationshipNamespace}/${kind}`, Target });
  });
  return { id, path };
}

/** Excel calls a file damaged if its calculation chain lists a cell with no formula, but rebuilds a missing one. */
export function removeCalculationChain({ parts, path }: OpenedPackage): void {
  const chain = findRelated(parts, path, 'calcChain');
  if (!chain) return;
  parts.delete(chain.path);
  parts.editXml(CONTENT_TYPES, (types) => removeWhere(types, 'PartName', `/${chain.path}`));
  parts.editXml(relationshipsPath(path), (list) => removeWhere(list, 'Id', chain.id));
}
