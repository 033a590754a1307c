import { constants } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { InputError } from '../../workbook/input-error';
import { fileError } from '../files';

const XLSX_FAMILY = /^\.xl[st][xm]$/;
const OTHER_FORMAT = /^\.(xlsb?|ods)$/;

/** Excel goes by a file's ending. The copy of a file in another format is an .xlsx, and any other keeps its kind. */
function checkEnding(output: string, input: string, isConverted: boolean): void {
  const [wanted, given] = [input, output].map((path) => extname(path).toLowerCase());
  if (!isConverted && XLSX_FAMILY.test(wanted)) {
    if (given === wanted) return;
    throw new InputError(
      `--out: Excel would not open the copy under that name. End it in ${wanted}, as the input does.`,
    );
  }
  if (isConverted ? given !== '.xlsx' : OTHER_FORMAT.test(given))
    throw new InputError('--out: the copy is an .xlsx file, whatever the input is. End its name in .xlsx.');
}

export async function checkOutputPath(output: string, input: string, isConverted: boolean): Promise<void> {
  const [existing, original] = await Promise.all([stat(output).catch(() => undefined), stat(input)]);
  if (existing?.ino === original.ino && existing.dev === original.dev) {
    throw new InputError(`--out: ${output} is the input file, which is never changed. Name another file.`);
  }
  if (existing && !existing.isFile())
    throw new InputError(`--out: ${output} is not a file. Name one, such as solved.xlsx.`);
  checkEnding(output, input, isConverted);
  await access(dirname(output), constants.W_OK).catch((error) => {
    throw fileError('write', `--out ${output}`, error);
  });
}
