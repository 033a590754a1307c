import { Element } from '@borgar/simple-xml';
import { LONGEST_TEXT, type CellValue } from '../../../workbook/cells';
import { timeInDays } from '../../../workbook/serial-dates';
import { children } from '../../package/xml';
import { readIsoDate } from '../../read/iso-date';

const SPACES: Record<string, string | undefined> = { s: ' ', tab: '\t', 'line-break': '\n' };
const INDENT = /^\r?\n\s*$/;
/** LibreOffice's own errors for an invalid argument, and for a calculation that does not converge. */
const NUMBER_ERRORS = /^Err:(502|503|523)$/;

/** Of at most about `room` characters, since one small element can stand for any number of spaces. */
function textOf(element: Element, room: number): string {
  const space = SPACES[element.localName];
  if (space) return space.repeat(Math.min(Math.max(Number(element.getAttribute('text:c')) || 1, 1), room));
  let text = '';
  for (const node of element.childNodes) {
    if (node instanceof Element) text += textOf(node, Math.max(0, room - text.length));
    else if (!INDENT.test(node.textContent)) text += node.textContent;
  }
  return text;
}

function shownText(cell: Element): string {
  let text = '';
  for (const paragraph of children(cell, 'p'))
    text += `\n${textOf(paragraph, Math.max(0, LONGEST_TEXT - text.length))}`;
  return text.slice(1);
}

function serialOf(date: string, dayZero: string): number {
  const [days, time] = readIsoDate(date, dayZero);
  return days + time;
}

function durationOf(text: string): number {
  const match = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(text);
  if (!match) return NaN;
  const [days, hours, minutes, seconds] = match.slice(2).map((part = '0') => Number(part));
  return (match[1] ? -1 : 1) * (days + timeInDays(hours, minutes, seconds));
}

/** LibreOffice saves any number in this way if its cell has the format for TRUE and FALSE. */
function logicalOf(text: string): boolean | number {
  if (/^(true|1)$/i.test(text)) return true;
  return Number(text) || false;
}

/** Undefined where the cell has none, and NaN where it cannot be read. `dayZero` is the date of serial number 0. */
export function readOdsValue(cell: Element, dayZero: string): CellValue | undefined {
  const saved = (kind: string): string => cell.getAttribute(`office:${kind}`) ?? '';
  const [type, shown] = [saved('value-type'), shownText(cell)];
  const isError =
    [type, cell.getAttribute('calcext:value-type')].includes('error') ||
    (cell.hasAttribute('table:formula') &&
      saved('string-value') === '' &&
      /^(#N\/A|#[A-Z/0]+[!?]|Err:\d+)$/.test(shown));
  if (isError) return { error: NUMBER_ERRORS.test(shown) ? '#NUM!' : shown };
  if (type === 'boolean') return logicalOf(saved('boolean-value'));
  if (type === 'date') return serialOf(saved('date-value'), dayZero);
  if (type === 'time') return durationOf(saved('time-value'));
  if (['float', 'percentage', 'currency'].includes(type))
    return saved('value') === '' ? undefined : Number(saved('value'));
  const text = (saved('string-value') || shown).slice(0, LONGEST_TEXT);
  return text !== '' || type === 'string' ? text : undefined;
}
