import { Field, Link, Select } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { Field as FieldName, Finding } from '../../model/findings';
import type { Recipe } from '../../model/model';
import { GENERATOR, RUN_SETTINGS } from '../../model/resolve/run-settings';
import { describeMethod, DESCRIPTIONS, type MethodDescription } from '../../optimize/methods/descriptions';
import { TextField } from '../components/text-field';
import { validationOf } from './field-finding';
import { SettingField } from './setting-field';

/** For the model's own method and settings, or a scenario's. */
export interface RecipeProps {
  recipe: Recipe;
  findings: Finding[];
  /** With no field, the change bears on all of them. */
  onChange: (changes: Partial<Recipe>, field?: FieldName) => void;
}

const MANUAL = 'manual/methods.html';

const optionOf = ({ name, title }: MethodDescription): ReactElement => (
  <option key={name} value={name}>
    {title}
  </option>
);

export function MethodField({ recipe, findings, onChange }: RecipeProps): ReactElement {
  const { auto, de, ...others } = DESCRIPTIONS;
  const hint = (
    <>
      {describeMethod(recipe.method)?.whenToUse}{' '}
      <Link inline href={MANUAL} target="_blank">
        More in the manual
      </Link>
    </>
  );
  return (
    <Field label="Method" hint={hint} {...validationOf(findings, 'method')}>
      <Select value={recipe.method} onChange={(_, { value }) => onChange({ method: value })}>
        {[auto, de].map(optionOf)}
        <optgroup label="Other methods">{Object.values(others).map(optionOf)}</optgroup>
      </Select>
    </Field>
  );
}

export function MethodSettingFields({ recipe, findings, onChange }: RecipeProps): ReactElement[] {
  return (describeMethod(recipe.method)?.settings ?? []).map((setting) => (
    <SettingField
      key={setting.name}
      setting={setting}
      value={recipe.settings[setting.name] ?? ''}
      onChange={(value) =>
        onChange({ settings: { ...recipe.settings, [setting.name]: value } }, `setting:${setting.name}`)
      }
      {...validationOf(findings, `setting:${setting.name}`)}
    />
  ));
}

const STOP = {
  name: 'stop',
  label: 'Stop formula',
  help: 'Ends a run when true. Use FE (evaluations), TIME_MIN, BEST_REMAINS_FE, BEST_1, AVERAGE_1, WORST_1, MIN_1 or MAX_1.',
} as const;

const TEXT_FIELDS = [STOP, ...RUN_SETTINGS];
export const RUN_FIELDS = ['maxSeconds', 'maxEvaluations', 'stop', 'seed', 'generator'] as const;

/** Of the settings that every method takes, those that are named. */
export function RunFields({
  recipe,
  findings,
  onChange,
  names,
}: RecipeProps & { names: readonly (typeof RUN_FIELDS)[number][] }): ReactElement[] {
  return names.map((name) => {
    const props = {
      value: recipe[name],
      onChange: (value: string) => onChange({ [name]: value }, name),
      ...validationOf(findings, name),
    };
    const described = TEXT_FIELDS.find((field) => field.name === name);
    return described ? (
      <TextField key={name} label={described.label} hint={described.help} {...props} />
    ) : (
      <SettingField key={name} setting={GENERATOR} {...props} />
    );
  });
}
