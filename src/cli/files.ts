import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../workbook/input-error';
import { FileWorkbook } from '../xlsx/file-workbook';
import { blamedOn } from './blamed-on';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'there is no such folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check who may use it',
  EPERM: 'permission is denied. Close it if it is open in Excel',
  EBUSY: 'another program has it open. Close it there',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Make room or choose another place',
};

export function fileError(action: string, path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

export async function openWorkbook(path: string): Promise<FileWorkbook> {
  const bytes = await readFile(path).catch((error) => {
    throw fileError('read', path, error);
  });
  return FileWorkbook.open(bytes).catch((error) => {
    throw blamedOn(path, error);
  });
}

/** The file appears whole or not at all. */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${process.pid}.tmp`);
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
