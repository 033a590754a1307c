import type { Element } from '@borgar/simple-xml';
import { formatCell } from '../../workbook/address';
import type { Cell, CellValue } from '../../workbook/cells';
import { damaged } from '../file-errors';
import type { OpenedPackage } from '../package/open-package';
import { findRelated } from '../package/relationships';
import { child, children, decodeText, findElements, parseElement } from '../package/xml';
import { readIsoDate } from './iso-date';

/** What gives a saved value its meaning. */
export interface ValueContext {
  sharedStrings: string[];
  date1904: boolean;
  richErrors: (string | undefined)[];
}

/** The runs of a text, without its phonetic guides. */
function readRichText(text: Element): string {
  return [text, ...children(text, 'r')].map((run) => decodeText(child(run, 't')?.textContent ?? '')).join('');
}

export function readSharedStrings({ parts, path: owner }: OpenedPackage): string[] {
  const path = findRelated(parts, owner, 'sharedStrings')?.path;
  if (path === undefined) return [];
  const xml = parts.readText(path);
  return Array.from(findElements(xml, 'si', path), ({ start, end }) =>
    readRichText(parseElement(xml.slice(start, end), path)),
  );
}

/** Strict files save dates and times in ISO 8601. */
function toSerial(iso: string, date1904: boolean): number {
  const [days, time] = readIsoDate(iso, date1904 ? '1904-01-01' : '1899-12-30');
  // Excel counts a 29 February 1900, so the days before it are one less.
  return (!date1904 && days > 0 && days < 61 ? days - 1 : days) + time;
}

function parseValue(type: string | null, text: string, context: ValueContext): CellValue | undefined {
  if (type === 's') return context.sharedStrings[Number(text)];
  if (type === 'b') return text === '1' || text.toLowerCase() === 'true';
  if (type === 'e') return { error: text };
  const number = type === 'd' ? toSerial(text, context.date1904) : Number(text);
  if (Number.isFinite(number)) return number;
  return /^[+-]?(inf|infinity|nan|[\d.]+e\+?\d+)$/i.test(text) ? { error: '#NUM!' } : undefined;
}

/** Undefined where none is saved. */
export function readValue(element: Element, cell: Cell, context: ValueContext): CellValue | undefined {
  const inline = child(element, 'is');
  if (inline) return readRichText(inline);
  const type = element.getAttribute('t');
  const text = child(element, 'v')?.textContent;
  if (text === undefined) return undefined;
  if (type === 'str' || type === 'inlineStr') return decodeText(text);
  if (text.trim() === '') return undefined;
  const richError = type === 'e' && context.richErrors[Number(element.getAttribute('vm')) - 1];
  if (richError) return { error: richError };
  const value = parseValue(type, text.trim(), context);
  if (value === undefined) throw damaged(`the value of ${formatCell(cell)} cannot be read`);
  return value;
}
