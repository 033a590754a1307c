import { parseA1Ref, parseStructRef, type RangeA1 } from '@borgar/fx';
import { contains } from '../../workbook/address';
import { type Cell, COLUMN_COUNT, type Outline, ROW_COUNT, type Table } from '../../workbook/cells';
import { REF_ERROR } from '../values';
import { EXTERNAL_LINK, findLinkedName, findLinkedSheet } from './links';
import { type NameResolver, tableArea } from './name-resolver';
import { call, trimmed } from './nodes';
import { type AreaSyntax, type Edge, fixedArea, type Syntax, THIS_ROW } from './syntax';

const BROKEN: Syntax = { kind: 'value', value: REF_ERROR };

/** `B2`, `Data!A:A` or `Jan:Mar!B2:C3`, as seen from `at`. */
export function bindRange(text: string, at: Cell, resolver: NameResolver): Syntax {
  const reference = parseA1Ref(text);
  if (!reference || !('range' in reference)) throw new Error('Not a range');
  const { context = [], range } = reference;
  if (context.length > 1) {
    const linked = findLinkedSheet(resolver.outline, context);
    return linked === undefined || range.trim ? EXTERNAL_LINK : areaSyntax(linked, range, at);
  }
  const on = (sheet: string): Syntax =>
    range.trim ? trimmed(areaSyntax(sheet, range, at), range.trim) : areaSyntax(sheet, range, at);
  if (context.length === 0) return on(at.sheet);
  const sheets = resolver.outline.sheets.map(({ name }) => name);
  const ends = context[0].split(':').map((end) => sheets.indexOf(resolver.sheet(end) ?? ''));
  if (ends.includes(-1)) {
    return { kind: 'foreign', cause: `refers to "${context[0]}", which is not a worksheet of this workbook` };
  }
  const spanned = sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
  const args = spanned.map(on);
  return args.length === 1 ? args[0] : call(',', ...args);
}

/** `[1]!Rate`, where it stands for cells whose values the file keeps. */
export function bindLinkedName(context: string[], name: string, { outline }: NameResolver): Syntax {
  const target = context.length > 1 && parseA1Ref(findLinkedName(outline, context, name) ?? '');
  if (!target || !('range' in target) || target.context?.length !== 1) return EXTERNAL_LINK;
  const sheet = findLinkedSheet(outline, [context[0], target.context[0]]);
  return sheet === undefined ? EXTERNAL_LINK : areaSyntax(sheet, target.range, { sheet, row: 0, column: 0 });
}

function areaSyntax(sheet: string, range: RangeA1, at: Cell): AreaSyntax {
  const edge = (index: number | null | undefined, isFixed: unknown, origin: number, open: number): Edge =>
    typeof index === 'number' && !isFixed
      ? { index: index - origin, isRelative: true }
      : { index: index ?? open, isRelative: false };
  return {
    kind: 'area',
    sheet,
    top: edge(range.top, range.$top, at.row, 0),
    left: edge(range.left, range.$left, at.column, 0),
    bottom: edge(range.bottom, range.$bottom, at.row, ROW_COUNT - 1),
    right: edge(range.right, range.$right, at.column, COLUMN_COUNT - 1),
  };
}

export function tableAround(cell: Cell, { tables }: Outline): Table | undefined {
  return tables.find(({ area }) => contains(area, cell));
}

/** `Sales[Price]`, `[@Price]` or `Sales[[#Totals],[A]:[C]]`. */
export function bindTableReference(text: string, at: Cell, resolver: NameResolver): Syntax {
  const reference = parseStructRef(text);
  if (!reference) throw new Error('Not a table reference');
  const { context = [], table: name, columns = [], sections = [] } = reference;
  if (context.length > 1) return EXTERNAL_LINK;
  const table = name ? resolver.table(name) : tableAround(at, resolver.outline);
  const part = table && tablePart(table, sections, columns);
  return part ?? { kind: 'foreign', cause: `refers to ${text}, which is not in this workbook` };
}

/** Undefined where the table lacks one of the columns. */
export function tablePart(table: Table, sections: string[], columns: string[]): Syntax | undefined {
  const cells = tableArea(table, sections, columns);
  if (typeof cells === 'string') return cells === 'section' ? BROKEN : undefined;
  const area = fixedArea(cells);
  if (!sections.includes('this row')) return area;
  const ownRow = { index: 0, isRelative: true };
  const thisRow = { ...area, top: ownRow, bottom: ownRow };
  return call(THIS_ROW, area, thisRow);
}
