import { rc4 } from '../../../../src/xlsx/convert/xls/decrypt';
import { readSnapshot } from '../../../support/read-snapshot';
import { encryptXls } from './encrypt-xls';
import { fixture, zeros } from '../raw-binary';

const plain = fixture('.xls');

test('RC4 gives the first bytes of RFC 6229', () => {
  const pad = rc4(Uint8Array.of(1, 2, 3, 4, 5), zeros(16));
  expect(Buffer.from(pad).toString('hex')).toBe('b2396305f03dc027ccc3524a0a1118a8');
});

describe.each([undefined, 40, 128])('an .xls file that is encrypted with a key of %s bits', (bits) => {
  test("opens where the password is Excel's own", async () => {
    const [{ cells, names }, expected] = await Promise.all(
      [encryptXls(plain, 'VelvetSweatshop', bits), plain].map(readSnapshot),
    );
    expect([cells, names]).toEqual([expected.cells, expected.names]);
  });

  test('is refused with any other', async () => {
    await expect(readSnapshot(encryptXls(plain, 'mine', bits))).rejects.toThrow(/password-protected/);
  });
});
