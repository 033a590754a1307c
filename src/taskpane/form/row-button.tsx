import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';

interface RowButtonProps {
  action: 'Edit' | 'Remove';
  /** What the row holds, which tells a screen reader's user one row's button from the next. */
  subject: string;
  icon: ReactElement;
  'aria-expanded'?: boolean;
  onClick: () => void;
}

export function RowButton({ action, subject, ...button }: RowButtonProps): ReactElement {
  return (
    <Button appearance="subtle" size="small" title={action} aria-label={`${action} ${subject}`} {...button} />
  );
}
