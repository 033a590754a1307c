import type { Element } from '@borgar/simple-xml';
import { formatCell } from '../../workbook/address';
import {
  type Cell,
  type CellValue,
  type ErrorValue,
  isErrorValue,
  LONGEST_TEXT,
  PLAIN_ERRORS,
} from '../../workbook/cells';
import { InputError } from '../../workbook/input-error';
import { child, encodeText } from '../package/xml';

/** Newer errors, such as #SPILL!, need parts of their own. Excel saves #VALUE! in their cells too. */
export function plainError({ error }: ErrorValue): string {
  return PLAIN_ERRORS.includes(error) ? error : '#VALUE!';
}

export function checkFits(cell: Cell, value: CellValue | undefined): void {
  if (typeof value === 'string' && value.length > LONGEST_TEXT) {
    throw new InputError(
      `The text for ${formatCell(cell)} is longer than the ${LONGEST_TEXT.toLocaleString('en')} characters that a cell holds. Shorten it.`,
    );
  }
}

function clear(cell: Element, elements: string[], attributes: string[]): void {
  for (const element of cell.children) if (elements.includes(element.localName)) cell.removeChild(element);
  for (const attribute of attributes) cell.removeAttribute(attribute);
}

export function typeAndText(value: NonNullable<CellValue>): [type: string | undefined, text: string] {
  if (typeof value === 'string') return ['str', encodeText(value)];
  if (typeof value === 'boolean') return ['b', value ? '1' : '0'];
  if (isErrorValue(value)) return ['e', plainError(value)];
  return Number.isFinite(value) ? [undefined, String(value)] : ['e', '#NUM!'];
}

function addBeforeExtensions(cell: Element, name: string): Element {
  return cell.insertBefore(cell.createChild(name), child(cell, 'extLst') ?? null);
}

/** Replaces the value that is saved with a formula. Undefined leaves none. */
export function setSavedValue(cell: Element, value: CellValue | undefined): void {
  clear(cell, ['v', 'is'], ['t', 'vm']);
  if (value === undefined || value === null) return;
  const [t, text] = typeAndText(value);
  cell.setAttrValues({ t });
  const saved = addBeforeExtensions(cell, 'v');
  if (text !== text.trim()) saved.setAttribute('xml:space', 'preserve');
  saved.append(text);
}

/** Replaces all but the cell's style. Text is saved inline, which leaves the shared strings as they are. */
export function setConstant(cell: Element, value: CellValue): void {
  clear(cell, ['f'], ['cm']);
  setSavedValue(cell, typeof value === 'string' ? undefined : value);
  if (typeof value !== 'string') return;
  cell.setAttribute('t', 'inlineStr');
  addBeforeExtensions(cell, 'is').createChild('t', { 'xml:space': 'preserve' }, encodeText(value));
}

export function setFormula(cell: Element, formula: string): void {
  clear(cell, ['f'], []);
  cell.prepend(cell.createChild('f', null, encodeText(formula)));
}
