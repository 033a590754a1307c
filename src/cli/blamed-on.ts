import { InputError } from '../workbook/input-error';

/** Puts the flag or the file that bad input came from before its message. Any other error stays as it is. */
export function blamedOn(source: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
}
