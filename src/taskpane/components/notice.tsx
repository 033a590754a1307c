import {
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
} from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';

const useStyles = makeStyles({ bar: { flexShrink: 0 }, body: { overflowWrap: 'anywhere' } });

const scrollTo = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

interface NoticeProps {
  intent: MessageBarIntent;
  actions?: ReactNode;
  /** Scrolls it into view when it appears. */
  reveal?: boolean;
  children: ReactNode;
}

export function Notice({ intent, actions, reveal, children }: NoticeProps): ReactElement {
  const styles = useStyles();
  return (
    <MessageBar
      ref={reveal ? scrollTo : undefined}
      intent={intent}
      layout="multiline"
      className={styles.bar}
      role={intent === 'error' ? 'alert' : 'status'}
    >
      <MessageBarBody className={styles.body}>{children}</MessageBarBody>
      {actions && <MessageBarActions>{actions}</MessageBarActions>}
    </MessageBar>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): ReactElement[] {
  return warnings.map((warning) => (
    <Notice key={warning} intent="warning">
      {warning}
    </Notice>
  ));
}

export function SheetAdded({ name }: { name: string }): ReactElement {
  return (
    <Notice intent="success" reveal>
      Added the sheet &quot;{name}&quot;.
    </Notice>
  );
}
