import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { untrustedCertificate, type Certificate } from '../../scripts/start/certificate';
import { scratchFolder } from '../support/scratch-folder';

const folder = scratchFolder().path('certificate');
let first: Certificate;

beforeEach(async () => {
  jest.spyOn(console, 'log').mockImplementation(() => {});
  first = await untrustedCertificate(folder);
});

afterEach(() => jest.restoreAllMocks());

async function expectUsable({ cert, key, authorityToTrust }: Certificate) {
  const certificate = new X509Certificate(cert);
  expect(certificate.checkHost('localhost')).toBe('localhost');
  expect(certificate.checkPrivateKey(createPrivateKey(key))).toBe(true);
  expect(certificate.verify(new X509Certificate(await readFile(authorityToTrust!)).publicKey)).toBe(true);
}

test('the certificate serves localhost, and is kept for the next start', async () => {
  await expectUsable(first);
  expect(await untrustedCertificate(folder)).toEqual(first);
});

test.each([
  ['has expired', async () => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 400 * 86_400_000)],
  ['is damaged', () => writeFile(join(folder, 'localhost.crt'), 'rubbish')],
  ['has lost its key', () => rm(join(folder, 'localhost.key'))],
])('one that %s is replaced', async (_, spoil) => {
  await spoil();
  const second = await untrustedCertificate(folder);
  expect(second.cert).not.toEqual(first.cert);
  await expectUsable(second);
});
