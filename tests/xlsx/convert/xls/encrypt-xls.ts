import { createHash } from 'node:crypto';
import { CFB } from '@e965/xlsx';
import { rc4 } from '../../../../src/xlsx/convert/xls/decrypt';
import { compoundFile, join, u16, u32, xlsRecord, zeros, type Bytes } from '../raw-binary';

const digest = (kind: string, ...bytes: Bytes[]) => createHash(kind).update(join(bytes)).digest();
const [SALT, VERIFIER] = [Buffer.alloc(16, 'salt'), Buffer.alloc(16, 'check')];

function excel97(password: Buffer) {
  const base = digest('md5', Array(16).fill([digest('md5', password).subarray(0, 5), SALT])).subarray(0, 5);
  const keyOf = (block: number) => digest('md5', base, u32(block));
  return { keyOf, header: [u16(1, 1, 1), SALT, rc4(keyOf(0), join(VERIFIER, digest('md5', VERIFIER)))] };
}

function cryptoApi(password: Buffer, bits: number) {
  const keyOf = (block: number) =>
    join(
      digest('sha1', digest('sha1', SALT, password), u32(block)).subarray(0, bits / 8),
      zeros(16 - bits / 8),
    );
  const check = rc4(keyOf(0), join(VERIFIER, digest('sha1', VERIFIER)));
  const cipher = [u32(4, 0, 0x6801, 0x8004, bits, 1, 0, 0), u16(0)];
  const verifier = [u32(16), SALT, check.subarray(0, 16), u32(20), check.subarray(16)];
  return { keyOf, header: [u16(1, 4, 2), u32(4, join(cipher).length), cipher, verifier] };
}

/** After [MS-OFFCRYPTO]. With `keyBits`, in the scheme of Excel 2002 and later. */
export function encryptXls(file: Uint8Array, password: string, keyBits?: number): Buffer {
  const letters = Buffer.from(password, 'utf16le');
  const { keyOf, header } = keyBits ? cryptoApi(letters, keyBits) : excel97(letters);
  const plain = Buffer.from(CFB.find(CFB.read(file, { type: 'buffer' }), 'Workbook').content);
  const filePass = xlsRecord(0x2f, header);
  const stream = join(plain.subarray(0, 20), filePass, plain.subarray(20));
  const pad = join(
    Array.from({ length: stream.length / 1024 + 1 }, (_, block) => rc4(keyOf(block), zeros(1024))),
  );
  for (let at = 0, end; at + 4 <= stream.length; at = end) {
    const type = stream.readUInt16LE(at);
    end = at + 4 + stream.readUInt16LE(at + 2);
    if (type === 0x85) stream.writeUInt32LE(stream.readUInt32LE(at + 4) + filePass.length, at + 4);
    if ([0x809, 0x2f, 0xe1].includes(type)) continue;
    for (let index = at + (type === 0x85 ? 8 : 4); index < end; index++) stream[index] ^= pad[index];
  }
  return compoundFile('Workbook', stream);
}
