import { Element, parseXML, XMLError } from '@borgar/simple-xml';
import { damaged, tooLarge } from '../file-errors';
import { MAX_XML_TAGS } from '../limits';

/** Stops counting just above `limit`. The pattern must be global. */
export function countMatches(text: string, pattern: RegExp, limit: number): number {
  let count = 0;
  for (pattern.lastIndex = 0; count <= limit && pattern.test(text);) count++;
  return count;
}

/** `path` names the part in messages. */
export function parseElement(xml: string, path: string): Element {
  if (xml.length > MAX_XML_TAGS && countMatches(xml, /</g, MAX_XML_TAGS) > MAX_XML_TAGS) {
    throw tooLarge(`${path} has more than ${MAX_XML_TAGS.toLocaleString('en')} XML tags in one piece`);
  }
  try {
    return parseXML(xml).root!;
  } catch (error) {
    throw error instanceof XMLError ? damaged(`${path} is not well-formed XML`) : error;
  }
}

/** Names are compared without their namespace prefixes, here and below. */
export function child(parent: Element | undefined, name: string): Element | undefined {
  return parent?.childNodes.find(
    (node): node is Element => node instanceof Element && node.localName === name,
  );
}

export function children(parent: Element | undefined, name: string): Element[] {
  return parent?.children.filter(({ localName }) => localName === name) ?? [];
}

export function flag(element: Element | undefined, name: string, fallback = false): boolean {
  const value = element?.getAttribute(name);
  return value ? value === '1' || value === 'true' : fallback;
}

/** NaN where the attribute is missing. */
export function numberIn(element: Element | undefined, name: string): number {
  return Number(element?.getAttribute(name) ?? NaN);
}

/** Finds a child, or adds it where `order`, the schema's sequence of children, wants it. */
export function ensureChild(parent: Element, name: string, order: readonly string[]): Element {
  const existing = child(parent, name);
  if (existing) return existing;
  const later = order.slice(order.indexOf(name) + 1);
  const next = parent.children.find(({ localName }) => later.includes(localName));
  return parent.insertBefore(parent.createChild(name), next ?? null);
}

/** Where an element stands in a text. The content of `<empty/>` starts and ends at its end. */
export interface Span {
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
}

/**
 * Locates the elements of a name that does not nest. A large part is parsed and patched one such
 * element at a time: a tree of all of it would take many times its size.
 */
export function* findElements(xml: string, name: string, path: string): Generator<Span> {
  const skipped = String.raw`<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)`;
  const tags = new RegExp(String.raw`${skipped}|<(/?)(?:[\w.-]+:)?${name}(?=[\s/>])[^<>]*>`, 'g');
  let open: RegExpExecArray | undefined;
  for (let tag = tags.exec(xml); tag; tag = tags.exec(xml)) {
    if (tag[1] === undefined) continue;
    if ((tag[1] === '/') !== (open !== undefined)) throw damaged(`${path} is not well-formed XML`);
    const end = tags.lastIndex;
    if (open) {
      yield { start: open.index, contentStart: open.index + open[0].length, contentEnd: tag.index, end };
      open = undefined;
    } else if (tag[0].endsWith('/>')) yield { start: tag.index, contentStart: end, contentEnd: end, end };
    else open = tag;
  }
  if (open) throw damaged(`${path} breaks off`);
}

/** Workbooks write the characters that XML forbids as `_x0007_`, and a look-alike's `_` as `_x005F_`. */
export function decodeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function encodeText(text: string): string {
  return text.replace(
    /_(?=x[\dA-Fa-f]{4})|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}
