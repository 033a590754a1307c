import { isRange, tokenize } from '@borgar/fx';
import { formatArea } from '../../workbook/address';
import type { Area } from '../../workbook/cells';
import { parseAddress, splitList, type AddressContext } from '../parse/parse-areas';
import { bare } from '../parse/parse-number';

/** A field's text with each address replaced by the number of an anchor, which Excel keeps up to date. */
export type AnchoredText = (string | number)[];

function splitAtAddresses(text: string, scope: AddressContext): (string | Area)[] {
  // A plain list is tried first, since people leave out the quotes that a formula would need.
  const list = splitList(bare(text)).map((part) => parseAddress(part, scope));
  if (list.length > 0 && list.every((area) => area !== undefined)) {
    return list.flatMap((area, index) => (index === 0 ? [area] : [',', area]));
  }
  const tokens = tokenize(text);
  if (tokens.map(({ value }) => value).join('') !== text) return [text];
  return tokens.map((token) => (isRange(token) && parseAddress(token.value, scope)) || token.value);
}

/** Appends the text's areas to `anchors`. */
export function anchorText(text: string, scope: AddressContext, anchors: Area[]): AnchoredText {
  const parts: AnchoredText = [];
  for (const piece of splitAtAddresses(text, scope)) {
    const last = parts.at(-1);
    if (typeof piece !== 'string') parts.push(anchors.push(piece) - 1);
    else if (typeof last === 'string') parts[parts.length - 1] = last + piece;
    else parts.push(piece);
  }
  return parts;
}

export function releaseText(parts: AnchoredText, sheet: string, anchors: (Area | undefined)[]): string {
  const address = (area: Area | undefined): string => (area ? formatArea(area, sheet) : '#REF!');
  return parts.map((part) => (typeof part === 'string' ? part : address(anchors[part]))).join('');
}

/** Not deleted, as far as can be told: Excel gave the anchor in a notation that is not known here. */
export function isUnreadable(formula: string): boolean {
  const code = formula.replace(/'[^']*'/g, '');
  // #REF! is spelled in the user's language. Without its `$`, `C2` may be a whole column in R1C1.
  return !code.includes('#') && !/!\$[A-Z\d$:]+$/i.test(code);
}

export function unreadableAdvice(formula: string): string {
  return (
    `Excel gives one of its cells as ${formula}, which evosheet cannot read, so it has been left as it is. ` +
    "Turn off the R1C1 reference style in Excel's options, then try again."
  );
}
