import type { Element } from '@borgar/simple-xml';
import { channelsOf, hexOf } from '../../workbook/color';
import type { OpenedPackage } from '../package/open-package';
import { findRelated } from '../package/relationships';
import { child, children, numberIn } from '../package/xml';

/** A style's `theme` index counts them in this order, which is not the theme part's own. */
const THEME_SLOTS = 'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(
  ' ',
);
const OFFICE_THEME = 'FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72';
const BASIC_COLORS = '000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF';
/** ECMA-376 part 1, 18.8.27. Higher indices stand for the window's own colours. */
const INDEXED_COLORS = `${BASIC_COLORS} ${BASIC_COLORS}
  800000 008000 000080 808000 800080 008080 C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF
  000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99
  3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`;

/** Gives `#RRGGBB` for an element such as `<fgColor theme="4" tint="0.6"/>`; undefined for an automatic colour. */
export type ColorReader = (element: Element | undefined) => string | undefined;

function readTheme({ parts, path }: OpenedPackage): (string | null | undefined)[] {
  const theme = findRelated(parts, path, 'theme');
  if (!theme) return OFFICE_THEME.split(' ');
  const scheme = child(child(parts.readXml(theme.path), 'themeElements'), 'clrScheme');
  return THEME_SLOTS.map((slot) => {
    const color = child(scheme, slot)?.children.at(0);
    return color?.getAttribute('lastClr') ?? color?.getAttribute('val');
  });
}

/** A tint moves the HSL lightness towards black (-1) or white (1), and keeps hue and saturation. */
function tinted(channels: number[], tint: number): number[] {
  const lightness = (Math.max(...channels) + Math.min(...channels)) / 2;
  const wanted = tint < 0 ? lightness * (1 + tint) : lightness + (255 - lightness) * tint;
  const room = (level: number): number => Math.min(level, 255 - level);
  const scale = room(lightness) === 0 ? 0 : room(wanted) / room(lightness);
  return channels.map((channel) => wanted + (channel - lightness) * scale);
}

export function colorReader(book: OpenedPackage, styles: Element): ColorReader {
  const theme = readTheme(book);
  const own = children(child(child(styles, 'colors'), 'indexedColors'), 'rgbColor');
  const indexed =
    own.length > 0 ? own.map((entry) => entry.getAttribute('rgb')) : INDEXED_COLORS.split(/\s+/);
  return (element) => {
    const hex =
      element?.getAttribute('rgb') ??
      theme[numberIn(element, 'theme')] ??
      indexed[numberIn(element, 'indexed')];
    if (!hex || !/^([\da-f]{2})?[\da-f]{6}$/i.test(hex)) return undefined;
    const tint = Math.abs(numberIn(element, 'tint')) <= 1 ? numberIn(element, 'tint') : 0;
    return hexOf(tinted(channelsOf(hex), tint));
  };
}
