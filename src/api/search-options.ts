import type { Finding } from '../model/findings';
import { InputError } from '../workbook/input-error';
import type { Model } from '../model/model';
import { findMethod } from '../optimize/methods/catalog';
import { RunControl } from '../optimize/run/run-control';
import { check, checkKeys, isObject } from './check-argument';
import type { SearchOptions } from './types';

const NUMBERS = ['seed', 'maxEvaluations', 'maxSeconds', 'gap'] as const;

export function checkOptions(options: SearchOptions, ownKeys: string[]): void {
  checkKeys('options', options, [...ownKeys, 'method', 'settings', ...NUMBERS, 'signal']);
  const { method = '', settings = {}, signal } = options;
  check(typeof method === 'string', 'method', "a method's name", method);
  check(isObject(settings), 'settings', 'an object', settings);
  check(signal === undefined || signal instanceof AbortSignal, 'signal', 'an AbortSignal', signal);
  for (const name of NUMBERS)
    check(options[name] === undefined || Number.isFinite(options[name]), name, 'a number', options[name]);
}

/** In a field for whole numbers, the text `1.125` means 1125. With a fourth decimal, the fraction is refused. */
export function asText(value: number | string): string {
  return typeof value === 'number' ? String(value).replace(/^-?\d+\.\d{3}$/, '$&0') : value;
}

function settingsAsText(methodName: string, { settings = {} }: SearchOptions): Model['settings'] {
  const known = findMethod(methodName)?.settings.map(({ name }) => name);
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (known && !known.includes(name)) {
      throw new InputError(
        `settings: method ${methodName} has no setting "${name}". It has ${known.join(', ') || 'none'}.`,
      );
    }
    check(typeof value === 'string' || Number.isFinite(value), `settings.${name}`, 'a number or text', value);
  }
  return Object.fromEntries(given.map(([name, value]) => [name, asText(value)]));
}

/** A model holds text, so that the options get the same checks as the pane's fields. */
export function withSearchOptions(model: Model, options: SearchOptions): Model {
  const method = options.method ?? model.method;
  return {
    ...model,
    method,
    settings: { ...(method === model.method && model.settings), ...settingsAsText(method, options) },
    ...Object.fromEntries(NUMBERS.map((name) => [name, asText(options[name] ?? model[name])])),
  };
}

function optionOf({ field }: Finding): string {
  const [kind, detail] = field.split(':');
  if (kind === 'constraint') return `constraints[${detail}]`;
  if (kind === 'setting') return `settings.${detail}`;
  return kind === 'value' ? 'goal' : kind;
}

/** One line for each error, under the option that sets its field. */
export function optionError(findings: Finding[]): InputError {
  const errors = findings.filter(({ severity }) => severity === 'error');
  return new InputError(errors.map((finding) => `${optionOf(finding)}: ${finding.message}`).join('\n'));
}

export async function untilAborted<Result>(
  signal: AbortSignal | undefined,
  run: (control: RunControl) => Promise<Result>,
): Promise<Result> {
  const control = new RunControl();
  const stop = (): void => control.stop();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    return await run(control);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}
