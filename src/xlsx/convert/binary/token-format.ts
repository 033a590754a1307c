import type { CellValue, Position } from '../../../workbook/cells';
import type { ByteReader } from './byte-reader';

export interface Corner extends Position {
  isRowRelative: boolean;
  isColumnRelative: boolean;
}

/** A formula as saved: its tokens in reverse Polish order, and apart from them, its array constants. */
export interface Tokens {
  tokens: Uint8Array;
  extras: Uint8Array;
}

/** Where a formula stands. */
export interface Place {
  /** Absent for a name of the whole workbook. */
  sheet?: string;
  /** Absent for a name. */
  cell?: Position;
  /** Whether several cells share the tokens. */
  isShared?: boolean;
}

/** The tokens whose bytes differ between versions of the file format, or which point into a workbook's lists. */
export interface TokenFormat {
  rowCount: number;
  columnCount: number;
  readCorner(tokens: ByteReader): Corner;
  readCorners(tokens: ByteReader): [Corner, Corner];
  readText(tokens: ByteReader): string;
  readArray(tokens: ByteReader, extras: ByteReader): CellValue[][];
  /** Excel notes in the extras what an intersection came to. */
  skipCachedAreas(extras: ByteReader): void;
  /** Such as `Sheet1!`; undefined where the sheet was deleted. */
  readSheetPrefix(tokens: ByteReader, place: Place): string | undefined;
  readName(tokens: ByteReader, place: Place): string;
  /** Of another sheet, another workbook or an add-in. */
  readOuterName(tokens: ByteReader, place: Place): string;
  /** The token that starts with 0x18. */
  readExtended(tokens: ByteReader, place: Place): string;
}

/** Since Excel 97, the two upper bits of the column say what is relative. */
export function cornerOf(row: number, column: number): Corner {
  return {
    row,
    column: column & 0x3fff,
    isRowRelative: column >= 0x8000,
    isColumnRelative: (column & 0x4000) > 0,
  };
}
