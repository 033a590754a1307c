import { Element, type XMLAttr } from '@borgar/simple-xml';
import type { CellFormat } from '../../workbook/sheet-design';
import type { OpenedPackage } from '../package/open-package';
import { findRelated } from '../package/relationships';
import { child, encodeText, ensureChild } from '../package/xml';
import { addPart, mainNamespace } from './book-parts';

const STYLES_ORDER =
  'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst'.split(' ');
export const FIRST_CUSTOM_FORMAT = 164;
export const PLAIN_STYLE = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

const rgb = (color: string): XMLAttr => ({ rgb: `FF${color.slice(1).toUpperCase()}` });
const listIn = (styles: Element, name: string): Element => ensureChild(styles, name, STYLES_ORDER);

/** Builds an entry at the end of a list and returns its index, or that of an equal one that is there. */
function addEntry(list: Element, name: string, build: (entry: Element) => void): number {
  const entry = list.createChild(name);
  build(entry);
  const entries = list.children;
  const index = entries.findIndex((other) => other.isEqualNode(entry));
  if (entries[index] !== entry) list.removeChild(entry);
  list.setAttribute('count', list.children.length);
  return index;
}

function addFont(styles: Element, { bold, italic, fontSize, color }: CellFormat): number {
  const fonts = listIn(styles, 'fonts');
  const usual = child(fonts, 'font');
  return addEntry(fonts, 'font', (font) => {
    if (bold) font.createChild('b');
    if (italic) font.createChild('i');
    font.createChild('sz', { val: fontSize ?? child(usual, 'sz')?.getAttribute('val') ?? 11 });
    if (color) font.createChild('color', rgb(color));
    font.createChild('name', { val: child(usual, 'name')?.getAttribute('val') ?? 'Calibri' });
  });
}

function addFill(styles: Element, patternType: string, color?: string): number {
  return addEntry(listIn(styles, 'fills'), 'fill', (fill) => {
    const pattern = fill.createChild('patternFill', { patternType });
    if (color) pattern.createChild('fgColor', rgb(color));
  });
}

function addBorder(styles: Element, lineAbove?: string): number {
  return addEntry(listIn(styles, 'borders'), 'border', (border) => {
    if (lineAbove) border.createChild('top', { style: 'thin' }).createChild('color', rgb(lineAbove));
  });
}

function addNumberFormat(styles: Element, code: string): number {
  const formats = listIn(styles, 'numFmts');
  const formatCode = encodeText(code);
  const idOf = (format: Element): number => Number(format.getAttribute('numFmtId'));
  const same = formats.children.find((format) => format.getAttribute('formatCode') === formatCode);
  if (same) return idOf(same);
  // Conditional formats draw their numbers from the same supply.
  const numFmtId = Math.max(FIRST_CUSTOM_FORMAT - 1, ...styles.getElementsByTagName('numFmt').map(idOf)) + 1;
  addEntry(formats, 'numFmt', (format) => format.setAttrValues({ numFmtId, formatCode }));
  return numFmtId;
}

/** Excel takes the first entry of each list for its default, and the first two fills for its own. */
function addDefaults(styles: Element): void {
  const size = (name: string): number => listIn(styles, name).children.length;
  if (size('fonts') === 0) addFont(styles, {});
  if (size('fills') === 0) addFill(styles, 'none');
  if (size('fills') === 1) addFill(styles, 'gray125');
  if (size('borders') === 0) addBorder(styles);
  const firstEntries: [string, string, XMLAttr][] = [
    ['cellStyleXfs', 'xf', PLAIN_STYLE],
    ['cellXfs', 'xf', { ...PLAIN_STYLE, xfId: 0 }],
    ['cellStyles', 'cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 }],
  ];
  for (const [list, name, attributes] of firstEntries) {
    if (size(list) === 0) addEntry(listIn(styles, list), name, (entry) => entry.setAttrValues(attributes));
  }
}

function addStyle(styles: Element, format: CellFormat): number {
  const { numberFormat, bold, italic, fontSize, color, fill, lineAbove, align, wrap } = format;
  return addEntry(listIn(styles, 'cellXfs'), 'xf', (style) => {
    style.setAttrValues({ ...PLAIN_STYLE, xfId: 0 });
    if (numberFormat)
      style.setAttrValues({ numFmtId: addNumberFormat(styles, numberFormat), applyNumberFormat: 1 });
    if (bold || italic || fontSize || color)
      style.setAttrValues({ fontId: addFont(styles, format), applyFont: 1 });
    if (fill) style.setAttrValues({ fillId: addFill(styles, 'solid', fill), applyFill: 1 });
    if (lineAbove) style.setAttrValues({ borderId: addBorder(styles, lineAbove), applyBorder: 1 });
    if (align || wrap) {
      style.setAttribute('applyAlignment', 1);
      style.createChild('alignment', { horizontal: align, wrapText: wrap ? 1 : undefined });
    }
  });
}

/** Appends to the workbook's styles, and returns each format's style index. */
export function addStyles(book: OpenedPackage, formats: (CellFormat | undefined)[]): (number | undefined)[] {
  const { path } =
    findRelated(book.parts, book.path, 'styles') ??
    addPart(book, {
      kind: 'styles',
      target: 'styles.xml',
      xml: new Element('styleSheet', { xmlns: mainNamespace(book) }).print(),
    });
  return book.parts.editXml(path, (styles) => {
    addDefaults(styles);
    const known = new Map<string, number>();
    return formats.map((format) => {
      if (!format) return undefined;
      const key = JSON.stringify(format);
      if (!known.has(key)) known.set(key, addStyle(styles, format));
      return known.get(key);
    });
  });
}
