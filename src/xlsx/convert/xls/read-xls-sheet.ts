import type { Position, Rectangle } from '../../../workbook/cells';
import { ByteReader, itemAt } from '../binary/byte-reader';
import type { SheetBuilder } from '../binary/sheet-builder';
import type { Tokens } from '../binary/token-format';
import { readError, readRkNumber } from '../binary/values';
import type { Calculation, CellData, SheetData } from '../book-data';
import type { XlsRecord } from './records';

type RecordReader = (record: XlsRecord, builder: SheetBuilder, calculation: Calculation) => unknown;

/** The only token of a cell that belongs to a shared formula or an array, or to a data table. */
const MEMBER_TOKENS = [0x01, 0x02];
const ROW_IS_HIDDEN = 0x20;
const TABLE_HAS_TWO_INPUTS = 0x08;

const readPosition = (reader: ByteReader): Position => ({ row: reader.uint16(), column: reader.uint16() });

function readBlock(record: XlsRecord): Rectangle {
  return { top: record.uint16(), bottom: record.uint16(), left: record.uint8(), right: record.uint8() };
}

function readTokens(record: XlsRecord): Tokens {
  return { tokens: record.take(record.uint16()), extras: record.take() };
}

function cell(readValue: (record: XlsRecord, builder: SheetBuilder) => CellData['value']): RecordReader {
  return (record, builder) =>
    builder.addCell(readPosition(record), record.uint16(), readValue(record, builder));
}

/** What is no number is marked in the last two bytes. A text follows in a record of its own. */
function readResult(record: XlsRecord): CellData['value'] {
  const bytes = record.take(8);
  const result = new ByteReader(bytes);
  if (bytes[6] !== 0xff || bytes[7] !== 0xff) return result.float64();
  return [undefined, bytes[2] !== 0, readError(result.skip(2)), ''][bytes[0]];
}

function readFormula(record: XlsRecord, builder: SheetBuilder): void {
  builder.addCell(readPosition(record), record.uint16(), readResult(record));
  const saved = readTokens(record.skip(6));
  if (MEMBER_TOKENS.includes(saved.tokens[0]))
    builder.joinGroup(readPosition(new ByteReader(saved.tokens).skip(1)));
  else builder.setFormula(saved);
}

function readNumbers(record: XlsRecord, builder: SheetBuilder): void {
  const { row, column: first } = readPosition(record);
  for (let column = first; record.remaining > 2; column++)
    builder.addCell({ row, column }, record.uint16(), readRkNumber(record));
}

function readDataTable(record: XlsRecord, builder: SheetBuilder): void {
  const [area, flags] = [readBlock(record), record.uint16()];
  // LibreOffice gives a row four bytes here.
  const hasWideRows = record.remaining > 8;
  const readInput = (): Position => ({
    row: hasWideRows ? record.uint32() : record.uint16(),
    column: record.uint16(),
  });
  const first = readInput();
  builder.addDataTable(area, flags & TABLE_HAS_TWO_INPUTS ? [first, readInput()] : [first], flags >> 2);
}

function readMerges(record: XlsRecord, { sheet, context }: SheetBuilder): void {
  for (record.skip(2); record.remaining > 0;) {
    context.budget.spendCells(1);
    sheet.merged.push({
      top: record.uint16(),
      bottom: record.uint16(),
      left: record.uint16(),
      right: record.uint16(),
    });
  }
}

const readLabel = cell((record) => record.text(record.uint16()));

/** [MS-XLS] 2.3.2. Each sheet repeats the workbook's settings for iteration. */
const READERS: Record<number, RecordReader | undefined> = {
  /* Number */ 0x0203: cell((record) => record.float64()),
  /* RK */ 0x027e: cell(readRkNumber),
  /* MulRk */ 0x00bd: readNumbers,
  /* LabelSst */ 0x00fd: cell((record, { context }) => itemAt(context.texts, record.uint32())),
  /* Label */ 0x0204: readLabel,
  /* RString */ 0x00d6: readLabel,
  /* BoolErr */ 0x0205: cell((record) => {
    const bytes = record.take(2);
    return bytes[1] ? readError(new ByteReader(bytes)) : bytes[0] !== 0;
  }),
  /* Formula */ 0x0006: readFormula,
  /* Formula, as some programs number it */ 0x0406: readFormula,
  /* String */ 0x0207: (record, { lastCell }) => (lastCell.value = record.text(record.uint16())),
  /* ShrFmla */ 0x04bc: (record, builder) => builder.startSharedFormula(readTokens(record.skip(8))),
  /* Array */ 0x0221: (record, builder) => builder.addArray(readBlock(record), readTokens(record.skip(6))),
  /* Table */ 0x0236: readDataTable,
  /* MergeCells */ 0x00e5: readMerges,
  /* ColInfo */ 0x007d: (record, builder) =>
    builder.addColumns(
      record.uint16(),
      Math.min(record.uint16(), 255),
      record.uint16(),
      record.skip(2).uint8(),
    ),
  /* Row */ 0x0208: (record, { sheet }) => {
    const row = record.uint16();
    if (record.skip(10).uint8() & ROW_IS_HIDDEN) sheet.hiddenRows.push(row);
  },
  /* FilterMode */ 0x009b: (_, { sheet }) => (sheet.isFiltered = true),
  /* CalcIter */ 0x0011: (record, _, calculation) => (calculation.iterate = record.uint16() !== 0),
  /* CalcCount */ 0x000c: (record, _, calculation) => (calculation.iterateCount = record.uint16()),
  /* CalcDelta */ 0x0010: (record, _, calculation) => (calculation.iterateDelta = record.float64()),
};

export function readXlsSheet(
  records: Iterable<XlsRecord>,
  builder: SheetBuilder,
  calculation: Calculation,
): SheetData {
  for (const record of records) READERS[record.type]?.(record, builder, calculation);
  return builder.finish();
}
