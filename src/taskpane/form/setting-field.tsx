import { Field, Select } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { describeDefault, describeRange, type Setting } from '../../optimize/settings';
import { TextField } from '../components/text-field';
import type { Validation } from './field-finding';

interface SettingFieldProps extends Validation {
  setting: Setting;
  value: string;
  onChange: (value: string) => void;
}

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function SettingField({ setting, value, onChange, ...validation }: SettingFieldProps): ReactElement {
  if (setting.kind === 'choice') {
    return (
      <Field label={setting.label} hint={setting.help} {...validation}>
        <Select value={value || setting.default} onChange={(_, data) => onChange(data.value)}>
          {setting.options.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </Select>
      </Field>
    );
  }
  return (
    <TextField
      label={setting.label}
      hint={`${setting.help} ${capitalized(describeRange(setting))}.`}
      {...validation}
      placeholder={describeDefault(setting)}
      value={value}
      onChange={onChange}
    />
  );
}
