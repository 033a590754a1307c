import type { Element } from '@borgar/simple-xml';
import { unlessDamaged } from '../file-errors';
import type { OpenedPackage } from '../package/open-package';
import { findRelated } from '../package/relationships';
import { child, children, numberIn } from '../package/xml';

/** By `errorType`, which is ERROR.TYPE less 1. These two are the ones that formulas give. */
const ERROR_NAMES = new Map([
  ['8', '#SPILL!'],
  ['13', '#CALC!'],
]);

function errorOf(value: Element | undefined, structures: Element[]): string | undefined {
  const structure: Element | undefined = structures[numberIn(value, 's')];
  if (structure?.getAttribute('t') !== '_error') return undefined;
  const place = children(structure, 'k').findIndex((key) => key.getAttribute('n') === 'errorType');
  return ERROR_NAMES.get(children(value, 'v')[place]?.textContent);
}

function errorsIn({ parts, path: owner }: OpenedPackage): (string | undefined)[] {
  const read = (kind: string): Element | undefined => {
    const related = findRelated(parts, owner, kind);
    return related && parts.readXml(related.path);
  };
  const structures = children(read('rdRichValueStructure'), 's');
  if (!structures.some((structure) => structure.getAttribute('t') === '_error')) return [];
  const values = children(read('rdRichValue'), 'rv');
  const metadata = read('sheetMetadata');
  const links = children(
    children(metadata, 'futureMetadata').find((list) => list.getAttribute('name') === 'XLRICHVALUE'),
    'bk',
  );
  return children(child(metadata, 'valueMetadata'), 'bk').map((block) => {
    const link = child(child(child(links[numberIn(child(block, 'rc'), 'v')], 'extLst'), 'ext'), 'rvb');
    return errorOf(values[numberIn(link, 'i')], structures);
  });
}

/** A cell with a newer error holds #VALUE!, and its `vm` attribute counts from 1 into this list of the true ones. */
export function readRichErrors(book: OpenedPackage): (string | undefined)[] {
  // The name of an error is not worth refusing a workbook for.
  return unlessDamaged(() => errorsIn(book)) ?? [];
}
