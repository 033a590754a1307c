import type { Package } from '../../package/package';
import { readRelationships } from '../../package/relationships';
import type { ByteReader } from '../binary/byte-reader';
import { referenceText } from '../binary/reference-text';
import type { Place } from '../binary/token-format';
import { sheetPrefix } from '../spelling';
import { UnreadableFormula } from '../untranslated';
import { readPart } from './records';
import { COLUMN_COUNT, ROW_COUNT, type Rectangle } from '../../../workbook/cells';

export interface TableExtent {
  id: number;
  sheet: string;
  area: Rectangle;
  headerRows: number;
  totalsRows: number;
}

const TABLE_TOKEN = 0x19;
const FLAGS = {
  column: 0x01,
  columns: 0x02,
  all: 0x04,
  headers: 0x08,
  data: 0x10,
  totals: 0x20,
  thisRow: 0x40,
  invalid: 0x1000,
  linked: 0x2000,
};

export function readTables(parts: Package, sheetPath: string, sheet: string): TableExtent[] {
  const tables: TableExtent[] = [];
  for (const { kind, path } of readRelationships(parts, sheetPath)) {
    if (kind !== 'table') continue;
    readPart(parts, path, {
      /* BrtBeginList */ 0x0157: (record) => {
        const [area, id] = [record.area(), record.skip(4).uint32()];
        tables.push({ id, sheet, area, headerRows: record.uint32(), totalsRows: record.uint32() });
      },
    });
  }
  return tables;
}

/** The first comes after the last where the table lacks that section. */
function rowsOf({ area: { top, bottom }, headerRows, totalsRows }: TableExtent, flags: number): number[] {
  const [first, last] = [top + headerRows, bottom - totalsRows];
  if (flags & FLAGS.all) return [top, bottom];
  if (flags & FLAGS.headers) return [top, flags & FLAGS.data ? last : first - 1];
  if (flags & FLAGS.totals) return [flags & FLAGS.data ? first : last + 1, bottom];
  return [first, last];
}

/** A reference such as `Sales[Price]`, as a plain one, since the copy has no tables. [MS-XLSB] 2.5.98.52. */
export function readTableReference(tokens: ByteReader, tables: TableExtent[], place: Place): string {
  if (tokens.uint8() !== TABLE_TOKEN) throw new UnreadableFormula('has a part of an unknown kind');
  const [flags, id, from, to] = [tokens.skip(2).uint16(), tokens.uint32(), tokens.uint16(), tokens.uint16()];
  if (flags & FLAGS.linked) throw new UnreadableFormula('refers to a table in another workbook');
  const table = tables.find((each) => each.id === id);
  if (!table || flags & FLAGS.invalid) return '#REF!';
  const { left, right } = table.area;
  const isRowRelative = (flags & FLAGS.thisRow) > 0;
  const rows = isRowRelative ? [0, 0] : rowsOf(table, flags);
  if (rows[0] > rows[1]) return '#REF!';
  const hasColumns = flags & (FLAGS.column | FLAGS.columns);
  const columns = hasColumns ? [left + from, left + (flags & FLAGS.columns ? to : from)] : [left, right];
  const ends = rows[0] === rows[1] && columns[0] === columns[1] ? [0] : [0, 1];
  const corners = ends.map((end) => ({
    row: rows[end],
    column: columns[end],
    isRowRelative,
    isColumnRelative: false,
  }));
  return (
    sheetPrefix(table.sheet) +
    referenceText(corners, { rowCount: ROW_COUNT, columnCount: COLUMN_COUNT }, place)
  );
}
