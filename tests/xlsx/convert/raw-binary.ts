/** Binary workbooks, byte by byte after [MS-XLS] and [MS-XLSB], made without the code under test. */

import { readFileSync } from 'node:fs';
import { CFB } from '@e965/xlsx';
import { relationships, zip, type Parts } from '../raw-xlsx';

export type Bytes = number | Uint8Array | Bytes[];

/** Made by LibreOffice from one workbook. */
export const fixture = (ending: string) => readFileSync(`tests/xlsx/convert/fixtures/features${ending}`);

export function join(...pieces: Bytes[]): Buffer {
  return Buffer.concat(
    pieces.map((piece) =>
      typeof piece === 'number' ? Uint8Array.of(piece) : Array.isArray(piece) ? join(...piece) : piece,
    ),
  );
}

export const u16 = (...numbers: number[]) => new Uint8Array(Uint16Array.from(numbers).buffer);
export const u32 = (...numbers: number[]) => new Uint8Array(Uint32Array.from(numbers).buffer);
export const f64 = (number: number) => new Uint8Array(Float64Array.of(number).buffer);
export const zeros = (count: number) => new Uint8Array(count);
export const latin = (text: string) => Buffer.from(text, 'latin1');
export const wide = (text: string) => [u32(text.length), Buffer.from(text, 'utf16le')];
/** Marks both the row and the column as relative. */
export const RELATIVE = 0xc000;

/** Tokens that both formats have. */
export const int = (number: number) => [0x1e, u16(number)];
export const SUM = [0x19, 0x10, u16(0)];

export function compoundFile(stream: string, content: Uint8Array = zeros(8)): Buffer {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, stream, content);
  return CFB.write(file, { type: 'buffer' });
}

export function xlsRecord(type: number, ...content: Bytes[]): Buffer {
  return join(u16(type, join(content).length), content);
}

/** The bare records of a workbook with one sheet, "Model". */
export function rawXls(globals: Bytes[], cells: Bytes[], version = 0x0600): Buffer {
  const begin = (kind: number) => xlsRecord(0x0809, u16(version, kind), zeros(version === 0x0600 ? 12 : 4));
  const name = [5, version === 0x0600 ? 0 : [], latin('Model')];
  const head = (offset: number) =>
    join(begin(5), xlsRecord(0x85, u32(offset), 0, 0, name), globals, xlsRecord(0x0a));
  return join(head(head(0).length), begin(0x10), cells, xlsRecord(0x0a));
}

export function xlsFormula(row: number, column: number, value: number, tokens: Bytes[]): Buffer {
  return xlsRecord(0x06, u16(row, column, 0), f64(value), zeros(6), u16(join(tokens).length), tokens);
}

/** `tab` counts from 1, and is 0 for a name of the whole workbook. */
export const xlsName = (name: string, tab: number, tokens: Bytes[]) =>
  xlsRecord(0x18, u16(0), 0, name.length, u16(join(tokens).length, 0, tab), zeros(4), 0, latin(name), tokens);

const varying = (number: number): number[] =>
  number < 0x80 ? [number] : [(number & 0x7f) | 0x80, ...varying(number >> 7)];

export function xlsbRecord(type: number, ...content: Bytes[]): Buffer {
  return join(varying(type), varying(join(content).length), content);
}

export const xlsbTokens = (tokens: Bytes[], extras: Bytes[] = []) => [
  u32(join(tokens).length),
  tokens,
  u32(join(extras).length),
  extras,
];
export const xlsbRow = (row: number, isHidden = false) =>
  xlsbRecord(0x00, u32(row, 0), u16(300), 0, isHidden ? 0x10 : 0, 0, u32(0));
export const xlsbNumber = (column: number, value: number) => xlsbRecord(0x05, u32(column, 0), f64(value));
export const xlsbFormula = (column: number, value: number, tokens: Bytes[], extras?: Bytes[]) =>
  xlsbRecord(0x09, u32(column, 0), f64(value), u16(0), xlsbTokens(tokens, extras));
export const xlsbName = (name: string, tab: number, flags: number, tokens: Bytes[]) =>
  xlsbRecord(0x27, u32(flags), 0, u32(tab), wide(name), xlsbTokens(tokens), u32(-1));

/** The sheets are `xl/s0.bin` and so on. A link to another workbook is `xl/link.bin`, and the last relationship. */
export function rawXlsb(sheets: Record<string, Bytes[]>, globals: Bytes[], more: Parts = {}): Uint8Array {
  const names = Object.keys(sheets);
  const tabs = names.map((name, index) =>
    xlsbRecord(0x9c, u32(0, index + 1), wide(`rId${index + 1}`), wide(name)),
  );
  const part = (cells: Bytes[]) =>
    join(xlsbRecord(0x81), xlsbRecord(0x91), cells, xlsbRecord(0x92), xlsbRecord(0x82));
  return zip({
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/></Types>',
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.bin']]),
    'xl/workbook.bin': join(
      xlsbRecord(0x83),
      xlsbRecord(0x8f),
      tabs,
      xlsbRecord(0x90),
      globals,
      xlsbRecord(0x84),
    ),
    'xl/_rels/workbook.bin.rels': relationships([
      ...names.map((_, index): [string, string] => ['worksheet', `s${index}.bin`]),
      ['externalLink', 'link.bin'],
    ]),
    ...Object.fromEntries(names.map((name, index) => [`xl/s${index}.bin`, part(sheets[name])])),
    ...more,
  });
}
