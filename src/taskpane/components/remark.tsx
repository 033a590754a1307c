import { Caption1, makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';

const useStyles = makeStyles({
  remark: { margin: 0, color: tokens.colorNeutralForeground3, overflowWrap: 'anywhere' },
});

export function Remark({ children }: { children: ReactNode }): ReactElement {
  return (
    <Caption1 as="p" block className={useStyles().remark}>
      {children}
    </Caption1>
  );
}
