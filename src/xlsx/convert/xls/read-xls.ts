import { damaged, wrongFormat } from '../../file-errors';
import { ByteReader } from '../binary/byte-reader';
import { Directory, NAME_FLAGS, type SavedName } from '../binary/directory';
import { formatsOf, SheetBuilder } from '../binary/sheet-builder';
import { defaultCalculation, type BookData } from '../book-data';
import { Budget } from '../budget';
import { decrypted } from './decrypt';
import { linkReaders } from './read-links';
import { readXlsSheet } from './read-xls-sheet';
import { BEGIN, BOUND_SHEET, recordsFrom, type XlsRecord } from './records';
import { workbookStream } from './workbook-stream';
import { excel5Tokens, excel97Tokens } from './xls-tokens';

const EXCEL_97 = 0x0600;
const CODE_PAGE = 0x0042;
/** Those that are not called `windows-` and their number. */
const ENCODINGS: Record<number, string> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  32768: 'macintosh',
};
const BUILT_IN_NAMES =
  `Consolidate_Area Auto_Open Auto_Close Extract Database Criteria Print_Area Print_Titles Recorder
  Data_Form Auto_Activate Auto_Deactivate Sheet_Title _FilterDatabase`.split(/\s+/);

/** Undefined since Excel 97, which saves Unicode. */
function decoderFor(stream: Uint8Array): TextDecoder | undefined {
  if (new ByteReader(stream).skip(4).uint16() >= EXCEL_97) return undefined;
  let page = 0;
  for (const record of recordsFrom(stream, 0)) if (record.type === CODE_PAGE) page = record.uint16();
  const isWindows = page === 874 || (page >= 1250 && page <= 1258);
  return new TextDecoder(ENCODINGS[page] ?? `windows-${isWindows ? page : 1252}`);
}

/** Excel 5.0 and 95 give the sheet of a name as a place in a list of their own. */
function readName(record: XlsRecord, listedTabs: number[] | undefined): SavedName {
  const [flags, length, tokenBytes] = [record.uint16(), record.skip(1).uint8(), record.uint16()];
  const [listed, number] = [record.uint16(), record.uint16()];
  const text = record.skip(4).text(length);
  const builtIn = flags & NAME_FLAGS.builtIn ? BUILT_IN_NAMES.at(text.charCodeAt(0)) : undefined;
  const listedTab = listedTabs?.[listed - 1] ?? -1;
  const tab = listedTab < 0 ? number - 1 : listedTab;
  return {
    name: builtIn ? `_xlnm.${builtIn}${text.slice(1)}` : text,
    tab: tab < 0 ? undefined : tab,
    flags,
    tokens: record.take(tokenBytes),
    extras: record.take(),
  };
}

/** Excel 5.0 to 2003: [MS-XLS]. */
export function readXls(bytes: Uint8Array): BookData {
  const saved = workbookStream(bytes);
  if (new ByteReader(saved).uint16() !== BEGIN) throw wrongFormat('a file of Excel 4.0 or older');
  const stream = decrypted(saved);
  const decoder = decoderFor(stream);
  const [directory, budget, calculation] = [new Directory(), new Budget(), defaultCalculation()];
  const texts: string[] = [];
  const offsets: number[] = [];
  const formatNumbers: number[] = [];
  const codes = new Map<number, string>();
  const listedSheets: string[] = [];
  const nameRecords: XlsRecord[] = [];
  let isFromLibreOffice = false;

  const readers: Record<number, ((record: XlsRecord) => unknown) | undefined> = {
    /* WriteAccess */ 0x005c: (record) =>
      (isFromLibreOffice = /^...Calc *$/s.test(record.characters(record.remaining, false))),
    /* Date1904 */ 0x0022: (record) => (calculation.date1904 = record.uint16() !== 0),
    /* CalcPrecision */ 0x000e: (record) => (calculation.precisionAsDisplayed = record.uint16() === 0),
    /* Format */ 0x041e: (record) =>
      codes.set(record.uint16(), record.text(decoder ? record.uint8() : record.uint16())),
    /* XF */ 0x00e0: (record) => formatNumbers.push(record.skip(2).uint16()),
    /* Lbl */ 0x0018: (record) => nameRecords.push(record),
    [BOUND_SHEET]: (record) => {
      offsets.push(record.uint32());
      const [isHidden, hasCells] = [(record.uint8() & 3) > 0, record.uint8() === 0];
      directory.tabs.push({ name: record.text(record.uint8()), isHidden, hasCells });
    },
    /* SST */ 0x00fc: (record) => {
      for (let count = record.skip(4).uint32(); count > 0 && record.remaining > 0; count--)
        texts.push(record.text(record.uint16()));
    },
    ...(decoder
      ? { /* ExternSheet */ 0x0017: (record) => listedSheets.push(decoder.decode(record.take().subarray(2))) }
      : linkReaders(directory, budget)),
  };
  for (const record of recordsFrom(stream, 0, decoder)) readers[record.type]?.(record);
  const starts = offsets.filter((_, index) => directory.tabs[index].hasCells);
  if (new Set(starts).size < starts.length) throw damaged('two of its sheets are in one place');
  const listedTabs = listedSheets.map((sheet) => directory.tabs.findIndex(({ name }) => name === sheet));
  for (const record of nameRecords) directory.names.push(readName(record, decoder && listedTabs));

  const tokenFormat = decoder ? excel5Tokens(directory, decoder) : excel97Tokens(directory);
  const context = { tokenFormat, texts, formats: formatsOf(formatNumbers, codes), budget };
  const sheets = directory.tabs.flatMap((tab, index) =>
    tab.hasCells
      ? readXlsSheet(
          recordsFrom(stream, offsets[index], decoder),
          new SheetBuilder(tab, context),
          calculation,
        )
      : [],
  );
  return {
    sheets,
    names: directory.definedNames(tokenFormat, budget),
    links: directory.links(),
    calculation,
    mayHaveLostResults: isFromLibreOffice,
  };
}
