import { parseNumber } from '../../model/parse/parse-number';
import { InputError } from '../../workbook/input-error';
import { blamedOn } from '../blamed-on';

const MOST_WORKERS = 256;

export function readFlagNumber(
  flag: string,
  text: string | undefined,
  wanted: 'a number' | 'a whole number from 1',
): number | undefined {
  if (text === undefined) return undefined;
  const whole = wanted !== 'a number';
  let value: number | undefined;
  try {
    value = parseNumber(text, { whole });
  } catch (error) {
    throw blamedOn(flag, error);
  }
  if (value !== undefined && (!whole || (Number.isInteger(value) && value >= 1))) return value;
  throw new InputError(`${flag}: give ${wanted}; "${text}" is not one.`);
}

export function readWorkers(text: string | undefined): number | undefined {
  const workers = readFlagNumber('--workers', text, 'a whole number from 1');
  if (workers !== undefined && workers > MOST_WORKERS)
    throw new InputError(`--workers: give ${MOST_WORKERS} at most.`);
  return workers;
}
