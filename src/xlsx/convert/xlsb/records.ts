import type { Rectangle } from '../../../workbook/cells';
import type { Package } from '../../package/package';
import { ByteReader } from '../binary/byte-reader';
import type { Tokens } from '../binary/token-format';

/** A record of an .xlsb file. */
export class XlsbRecord extends ByteReader {
  /** An absent text is empty. */
  text(): string {
    return this.characters(this.int32());
  }

  area(): Rectangle {
    return { top: this.uint32(), bottom: this.uint32(), left: this.uint32(), right: this.uint32() };
  }

  formula(): Tokens {
    return { tokens: this.take(this.uint32()), extras: this.take(this.uint32()) };
  }
}

/** By record type. */
export type RecordReaders = Record<number, ((record: XlsbRecord) => unknown) | undefined>;

/** Seven bits to a byte, and the eighth says that more follow. */
function readVarying(reader: ByteReader, mostBytes: number): number {
  let number = 0;
  for (let index = 0; index < mostBytes; index++) {
    const byte = reader.uint8();
    number |= (byte & 0x7f) << (7 * index);
    if (byte < 0x80) break;
  }
  return number;
}

/** [MS-XLSB] 2.1.4. */
export function readPart(parts: Package, path: string, readers: RecordReaders): void {
  const reader = new ByteReader(parts.readBytes(path));
  while (reader.remaining > 0) {
    const [type, bytes] = [readVarying(reader, 2), reader.take(readVarying(reader, 4))];
    readers[type]?.(new XlsbRecord(bytes));
  }
}
