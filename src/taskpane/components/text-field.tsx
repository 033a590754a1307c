import { Field, Input, type FieldProps } from '@fluentui/react-components';
import type { ReactElement } from 'react';

interface TextFieldProps extends Pick<FieldProps, 'validationState' | 'validationMessage'> {
  label: string;
  hint?: string;
  placeholder?: string;
  /** Stands after the value. */
  unit?: string;
  value: string;
  onChange: (value: string) => void;
}

export function TextField({ placeholder, unit, value, onChange, ...field }: TextFieldProps): ReactElement {
  return (
    <Field {...field}>
      <Input
        value={value}
        placeholder={placeholder}
        contentAfter={unit}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
