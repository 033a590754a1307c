import type { Position } from '../../../workbook/cells';
import type { Package } from '../../package/package';
import { ByteReader, itemAt } from '../binary/byte-reader';
import type { SheetBuilder } from '../binary/sheet-builder';
import { readError, readRkNumber } from '../binary/values';
import type { CellData, SheetData } from '../book-data';
import { readPart, type XlsbRecord } from './records';

type ValueReader = (record: XlsbRecord) => CellData['value'];
type RecordReader = (record: XlsbRecord) => void;

/** The only token of a cell that belongs to a shared formula or an array. */
const MEMBER_TOKEN = 0x01;
const ROW_IS_HIDDEN = 0x10;
const STYLE_BITS = 0xffffff;

const nothing: ValueReader = () => undefined;
const number: ValueReader = (record) => record.float64();
const boolean: ValueReader = (record) => record.uint8() !== 0;
const text: ValueReader = (record) => record.text();
const readPosition = (record: XlsbRecord): Position => ({ row: record.uint32(), column: record.uint32() });

/** [MS-XLSB] 2.1.7.62. */
export function readXlsbSheet(parts: Package, path: string, builder: SheetBuilder): SheetData {
  const { sheet, context } = builder;
  const at = { row: 0, column: -1 };
  // The only note on a cell that Excel writes is the mark of a formula that spills, and it comes before the cell.
  const spills = { next: false, last: false };

  /** A short record leaves out the column, which is the next. */
  const cell =
    (readValue: ValueReader, isShort = false): RecordReader =>
    (record) => {
      at.column = isShort ? at.column + 1 : record.uint32();
      [spills.last, spills.next] = [spills.next, false];
      const [style, value] = [record.uint32() & STYLE_BITS, readValue(record)];
      if (value !== undefined) builder.addCell(at, style, value);
    };
  const formula =
    (readValue: ValueReader): RecordReader =>
    (record) => {
      cell(readValue)(record);
      const saved = record.skip(2).formula();
      if (saved.tokens[0] !== MEMBER_TOKEN) return builder.setFormula(saved);
      builder.joinGroup({
        row: new ByteReader(saved.tokens).skip(1).uint32(),
        column: new ByteReader(saved.extras).uint32(),
      });
    };
  const sharedText: ValueReader = (record) => itemAt(context.texts, record.uint32());
  const constants = [nothing, readRkNumber, readError, boolean, number, text, sharedText];

  readPart(parts, path, {
    /* BrtRowHdr */ 0x0000: (record) => {
      Object.assign(at, { row: record.uint32(), column: -1 });
      if (record.skip(7).uint8() & ROW_IS_HIDDEN) sheet.hiddenRows.push(at.row);
    },
    /* BrtCellBlank to BrtCellIsst */ ...Object.fromEntries(
      constants.map((read, index) => [0x01 + index, cell(read)]),
    ),
    /* BrtFmlaString to BrtFmlaError */ ...Object.fromEntries(
      [text, number, boolean, readError].map((read, index) => [0x08 + index, formula(read)]),
    ),
    /* BrtShortBlank to BrtShortIsst */ ...Object.fromEntries(
      constants.map((read, index) => [0x0c + index, cell(read, true)]),
    ),
    /* BrtCellRString */ 0x003e: cell((record) => record.skip(1).text()),
    /* BrtCellMeta */ 0x0031: () => (spills.next = true),
    /* BrtArrFmla */ 0x01aa: (record) =>
      builder.addArray(record.area(), record.skip(1).formula(), spills.last),
    /* BrtShrFmla */ 0x01ab: (record) => builder.startSharedFormula(record.skip(16).formula()),
    /* BrtTable */ 0x01ac: (record) =>
      builder.addDataTable(record.area(), [readPosition(record), readPosition(record)], record.uint8()),
    /* BrtMergeCell */ 0x00b0: (record) => {
      context.budget.spendCells(1);
      sheet.merged.push(record.area());
    },
    /* BrtColInfo */ 0x003c: (record) =>
      builder.addColumns(record.uint32(), record.uint32(), record.uint32(), record.skip(4).uint8()),
    /* BrtBeginFilterColumn */ 0x00a3: () => (sheet.isFiltered = true),
  });
  return builder.finish();
}
