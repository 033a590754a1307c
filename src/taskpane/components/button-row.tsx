import { makeStyles } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';

const useStyles = makeStyles({
  row: { display: 'flex', flexWrap: 'wrap', gap: '8px', '& > *': { flex: '1 1 auto' } },
});

/** Buttons that share the whole width. */
export function ButtonRow({ children }: { children: ReactNode }): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}
