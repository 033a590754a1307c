import type { Element } from '@borgar/simple-xml';
import type { CellFormat } from '../../workbook/sheet-design';
import { unlessDamaged } from '../file-errors';
import type { OpenedPackage } from '../package/open-package';
import { findRelated } from '../package/relationships';
import { child, children, decodeText, flag } from '../package/xml';
import { colorReader, type ColorReader } from './read-colors';

/** The formats that a file names by number alone, as Excel in the United States shows them. */
const BUILT_IN_FORMATS: Record<number, string | undefined> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  5: '"$"#,##0_);\\("$"#,##0\\)',
  6: '"$"#,##0_);[Red]\\("$"#,##0\\)',
  7: '"$"#,##0.00_);\\("$"#,##0.00\\)',
  8: '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: 'm/d/yyyy',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'm/d/yyyy h:mm',
  37: '#,##0_);\\(#,##0\\)',
  38: '#,##0_);[Red]\\(#,##0\\)',
  39: '#,##0.00_);\\(#,##0.00\\)',
  40: '#,##0.00_);[Red]\\(#,##0.00\\)',
  41: '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)',
  42: '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_);_(@_)',
  43: '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)',
  44: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
  49: '@',
};

const ALIGNMENTS = ['left', 'center', 'right'] as const;

function fontOf(font: Element | undefined, colorOf: ColorReader): CellFormat {
  const has = (name: string): boolean =>
    child(font, name) !== undefined && flag(child(font, name), 'val', true);
  const size = Number(child(font, 'sz')?.getAttribute('val'));
  return {
    bold: has('b') || undefined,
    italic: has('i') || undefined,
    fontSize: size > 0 ? size : undefined,
    color: colorOf(child(font, 'color')),
  };
}

/** Patterns are left out, and a gradient is given by its first colour. */
function fillOf(fill: Element | undefined, colorOf: ColorReader): string | undefined {
  const pattern = child(fill, 'patternFill');
  if (pattern?.getAttribute('patternType') === 'solid') return colorOf(child(pattern, 'fgColor'));
  return colorOf(child(child(child(fill, 'gradientFill'), 'stop'), 'color'));
}

function formatsIn(book: OpenedPackage, styles: Element): CellFormat[] {
  const colorOf = colorReader(book, styles);
  const fonts = children(child(styles, 'fonts'), 'font').map((font) => fontOf(font, colorOf));
  const fills = children(child(styles, 'fills'), 'fill').map((fill) => fillOf(fill, colorOf));
  const numberFormats = { ...BUILT_IN_FORMATS };
  for (const format of children(child(styles, 'numFmts'), 'numFmt')) {
    const code = decodeText(format.getAttribute('formatCode') ?? '');
    numberFormats[Number(format.getAttribute('numFmtId'))] = /^(general)?$/i.test(code) ? undefined : code;
  }
  return children(child(styles, 'cellXfs'), 'xf').map((style) => {
    const id = (name: string): number => Number(style.getAttribute(name));
    const alignment = child(style, 'alignment');
    return {
      ...fonts[id('fontId')],
      numberFormat: numberFormats[id('numFmtId')],
      fill: fills[id('fillId')],
      align: ALIGNMENTS.find((align) => align === alignment?.getAttribute('horizontal')),
      wrap: flag(alignment, 'wrapText') || undefined,
    };
  });
}

/** By style index. Damaged styles give none, since a model is solved as well without them. */
export function readCellFormats(book: OpenedPackage): CellFormat[] {
  const read = (): CellFormat[] | undefined => {
    const part = findRelated(book.parts, book.path, 'styles');
    return part && formatsIn(book, book.parts.readXml(part.path));
  };
  return unlessDamaged(read) ?? [];
}
