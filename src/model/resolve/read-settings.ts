import type { GeneratorName } from '../../optimize/random';
import {
  allows,
  describeRange,
  type NumberSetting,
  type Setting,
  type SettingValues,
} from '../../optimize/settings';
import { InputError } from '../../workbook/input-error';
import type { Field, Findings } from '../findings';
import type { Model, Scenario } from '../model';
import { bare, parseNumber } from '../parse/parse-number';
import type { RunSettings } from '../plan';
import { DRAWS, GAP, GENERATOR, RUN_SETTINGS, RUNS, TOLERANCE } from './run-settings';

export interface ModelSize {
  variableCount: number;
  targetCount: number;
}

async function readNumber(
  setting: NumberSetting,
  typed: string,
  { variableCount }: ModelSize,
): Promise<number | undefined> {
  const whole = setting.kind === 'integer';
  const value = parseNumber(typed, { whole });
  if (value !== undefined || !/vars|[-+*/^(]/i.test(typed)) return value;
  const { parseNamedFormula } = await import('../parse/named-formula');
  const result = parseNamedFormula(typed, ['VARS']).evaluate([variableCount]);
  return whole ? Math.round(result) : result;
}

async function readValue(
  setting: Setting,
  text: string,
  size: ModelSize,
): Promise<number | string | undefined> {
  const typed = bare(text);
  if (typed === '') return undefined;
  const value = setting.kind === 'choice' ? typed.toLowerCase() : await readNumber(setting, typed, size);
  if (value !== undefined && allows(setting, value)) return value;
  const result =
    typeof value === 'number' && /vars/i.test(typed) && !Number.isNaN(value) ? `, which gives ${value},` : '';
  throw new InputError(`${setting.label} must be ${describeRange(setting)}; "${typed}"${result} is not.`);
}

async function readStopFormula(text: string, size: ModelSize): Promise<string | undefined> {
  if (bare(text) === '') return undefined;
  (await import('../parse/stop-formula')).parseStopFormula(text, size);
  return text;
}

const MODEL_SETTINGS = { tolerance: TOLERANCE, gap: GAP, draws: DRAWS };

/** Undefined where the field is empty or wrong. */
export function readModelSetting(
  model: Model,
  field: keyof typeof MODEL_SETTINGS,
  size: ModelSize,
  findings: Findings,
): Promise<number | undefined> {
  return findings.attemptAsync(
    field,
    () => readValue(MODEL_SETTINGS[field], model[field] ?? '', size) as Promise<number | undefined>,
  );
}

export async function readRunSettings(
  scenario: Scenario,
  size: ModelSize,
  findings: Findings,
): Promise<RunSettings | undefined> {
  const read = <Value>(field: Field, setting: Setting, text: string): Promise<Value | undefined> =>
    findings.attemptAsync(field, () => readValue(setting, text, size) as Promise<Value | undefined>);
  const [seed, maxEvaluations, maxSeconds] = await Promise.all(
    RUN_SETTINGS.map((setting) =>
      read<number>(setting.name, { ...setting, default: 0 }, scenario[setting.name]),
    ),
  );
  const runs = (await read<number>('runs', RUNS, scenario.runs)) ?? 1;
  const generator = await read<GeneratorName>('generator', GENERATOR, scenario.generator);
  const stopFormula = await findings.attemptAsync('stop', () => readStopFormula(scenario.stop, size));

  const { findMethod, METHODS } = await import('../../optimize/methods/catalog');
  // The user need not know that Automatic takes another way with several targets.
  const method = findMethod(scenario.method === 'auto' && size.targetCount > 1 ? 'pareto' : scenario.method);
  if (!method) {
    findings.error(
      'method',
      `There is no method "${scenario.method}". Choose one of ${METHODS.map(({ name }) => name).join(', ')}.`,
    );
    return undefined;
  }
  if (size.targetCount > 1 && method.name !== 'pareto') {
    findings.error(
      'method',
      `${method.title} takes one target. Choose Automatic, or remove the other targets.`,
    );
  }
  const settings: SettingValues = {};
  for (const setting of method.name === scenario.method ? method.settings : []) {
    const value = await read<number | string>(
      `setting:${setting.name}`,
      setting,
      scenario.settings[setting.name] ?? '',
    );
    if (value !== undefined) settings[setting.name] = value;
  }
  return {
    scenario: scenario.name,
    runs,
    method,
    settings,
    seed,
    generator,
    limits: { maxEvaluations, maxSeconds },
    stopFormula,
  };
}
