import { Field, Input, type FieldProps } from '@fluentui/react-components';
import type { ReactElement } from 'react';

interface TextFieldProps extends Pick<FieldProps, 'validationState' | 'validationMessage'> {
  label: string;
  hint?: string;
  value: string;
  onChange: (value: string) => void;
}

export function TextField({ value, onChange, ...field }: TextFieldProps): ReactElement {
  return (
    <Field {...field}>
      <Input
        value={value}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
