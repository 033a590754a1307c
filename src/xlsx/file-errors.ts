import { InputError } from '../workbook/input-error';
import { inMegabytes, MAX_CELLS, MAX_UNPACKED_BYTES } from './limits';

export function damaged(cause: string): InputError {
  return new InputError(
    `The workbook is damaged: ${cause}. Get a fresh copy, or let Excel repair it and save it again.`,
  );
}

export function tooLarge(cause: string): InputError {
  return new InputError(
    `The workbook is too large: ${cause}. Save a copy with only the sheets that the model needs.`,
  );
}

export function tooManyCells(): InputError {
  return tooLarge(`it has more than ${MAX_CELLS.toLocaleString('en')} filled cells`);
}

export function unpacksToTooMuch(): InputError {
  return tooLarge(`it unpacks to more than ${inMegabytes(MAX_UNPACKED_BYTES)}`);
}

export function cutOff(): InputError {
  return new InputError('The file is cut off: its end is missing. Copy or download the workbook again.');
}

const WAYS_TO_UNLOCK = {
  '.xlsx': 'In Excel, clear the password under File > Info > Protect Workbook, and save a copy.',
  '.xls':
    'In Excel, clear the password or the protection of its structure under File > Info > Protect Workbook, and save a copy as an Excel Workbook (.xlsx).',
  '.ods': 'In LibreOffice, choose File > Save As, untick "Save with password", and save a copy.',
};

export function passwordProtected(format: keyof typeof WAYS_TO_UNLOCK): InputError {
  return new InputError(`The workbook is password-protected. ${WAYS_TO_UNLOCK[format]}`);
}

export function wrongFormat(kind: string): InputError {
  return new InputError(`This is ${kind}. Open it in Excel and save it as an Excel Workbook (.xlsx).`);
}

export function notAWorkbook(kind: string): InputError {
  return new InputError(`This is ${kind}. Choose an .xlsx, .xlsm, .xlsb, .xls or .ods file.`);
}

/** For a part that the workbook can do without. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
