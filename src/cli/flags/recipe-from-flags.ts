import { InputError } from '../../workbook/input-error';
import { singleRunOf, type Model, type Recipe, type Scenario } from '../../model/model';
import { findMethod, METHODS } from '../../optimize/methods/catalog';

export interface RecipeFlags {
  method?: string;
  set?: string[];
  seed?: string;
  maxEvals?: string;
  maxTime?: string;
  stop?: string;
  generator?: string;
  runs?: string;
  study?: boolean;
  scenario?: string[];
}

/** In a `--scenario`, the keys that stand for flags. All others are the method's settings. */
const SCENARIO_KEYS: Record<string, keyof RecipeFlags> = {
  method: 'method',
  seed: 'seed',
  'max-evals': 'maxEvals',
  'max-time': 'maxTime',
  stop: 'stop',
  generator: 'generator',
  runs: 'runs',
};

function settingsFrom(assignments: string[], methodName: string, flag: string): Record<string, string> {
  const method = findMethod(methodName);
  if (!method) return {};
  const entries = assignments.map((assignment): [string, string] => {
    const [, key, value] = /^\s*([^=]*?)\s*=(.+)$/s.exec(assignment) ?? [];
    if (key === undefined)
      throw new InputError(`${flag}: write "${assignment.trim()}" as KEY=VALUE, such as population=50.`);
    const isKey = ({ name }: { name: string }): boolean => name.toLowerCase() === key.toLowerCase();
    const setting = method.settings.find(isKey);
    if (setting) return [setting.name, value];
    const owners = METHODS.filter(({ settings }) => settings.some(isKey)).map(
      ({ name }) => `--method ${name}`,
    );
    const mend =
      owners.length > 0
        ? `Add ${owners.join(' or ')}.`
        : `It has ${method.settings.map(({ name }) => name).join(', ') || 'none'}.`;
    throw new InputError(`${flag}: method ${method.name} has no setting "${key}". ${mend}`);
  });
  return Object.fromEntries(entries);
}

/** `settingsFlag` is where the user typed the settings, for an error to name. */
export function withRecipeFlags(base: Recipe, flags: RecipeFlags, settingsFlag = '--set'): Recipe {
  const method = flags.method?.trim().toLowerCase() ?? base.method;
  return {
    method,
    settings: {
      ...(method === base.method ? base.settings : {}),
      ...settingsFrom(flags.set ?? [], method, settingsFlag),
    },
    seed: flags.seed ?? base.seed,
    maxEvaluations: flags.maxEvals ?? base.maxEvaluations,
    maxSeconds: flags.maxTime ?? base.maxSeconds,
    stop: flags.stop ?? base.stop,
    generator: flags.generator ?? base.generator,
  };
}

function amended(scenario: Scenario, flags: RecipeFlags, settingsFlag?: string): Scenario {
  return {
    ...scenario,
    ...withRecipeFlags(scenario, flags, settingsFlag),
    runs: flags.runs ?? scenario.runs,
  };
}

/** `Name: key=value; key=value`, on top of the other flags. */
function parseScenario(text: string, base: Scenario): Scenario {
  const [, name, rest] = /^([^:]*):(.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InputError(
      `--scenario: begin "${text}" with a name and a colon, as in "Wide: method=de; runs=30".`,
    );
  const set: string[] = [];
  const flags: RecipeFlags = { set };
  for (const part of rest.split(';').filter((piece) => piece.trim() !== '')) {
    const [key, ...value] = part.split('=');
    const flag = Object.entries(SCENARIO_KEYS).find(([known]) => known === key.trim().toLowerCase())?.[1];
    if (flag) Object.assign(flags, { [flag]: value.join('=').trim() });
    else set.push(part);
  }
  return amended({ ...base, name: name.trim() }, flags, `--scenario "${text}"`);
}

/** Those given by flags, or with `--study` the workbook's own, to which the flags then apply. None for a plain run. */
export function scenariosFrom(model: Model, flags: RecipeFlags): Scenario[] {
  const base = { ...singleRunOf(model), runs: flags.runs ?? '1' };
  if (flags.scenario) return flags.scenario.map((text) => parseScenario(text, base));
  if (!flags.study) return [];
  if (model.scenarios.some(({ active }) => active))
    return model.scenarios.map((scenario) => amended(scenario, flags));
  throw new InputError(
    `--study: the model on sheet "${model.sheet}" has no active method set-up. Add some in the pane, or give them with --scenario.`,
  );
}
