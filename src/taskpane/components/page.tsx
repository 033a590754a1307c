import { makeStyles, Subtitle2, tokens } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';
import { ButtonRow } from './button-row';

const useStyles = makeStyles({
  page: { height: '100%', display: 'flex', flexDirection: 'column' },
  header: {
    display: 'flex',
    alignItems: 'center',
    gap: '2px',
    minHeight: '32px',
    padding: '6px 8px 6px 12px',
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  title: { flex: 1, margin: 0, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  main: {
    flex: 1,
    display: 'flex',
    flexDirection: 'column',
    gap: '12px',
    padding: '12px',
    overflowY: 'auto',
    // Whatever the font: a word may break, and a field is as wide as its place, not as its longest option.
    overflowWrap: 'break-word',
    '& .fui-Field': { gridTemplateColumns: 'minmax(0, 1fr)' },
    '& select': { minWidth: 0, textOverflow: 'ellipsis' },
  },
  footer: {
    padding: '10px 12px',
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

interface PageProps {
  title: string;
  tools?: ReactNode;
  /** The buttons that stay in view however long the page is. */
  actions: ReactNode;
  children: ReactNode;
}

export function Page({ title, tools, actions, children }: PageProps): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.page} data-page>
      <header className={styles.header}>
        <Subtitle2 as="h1" className={styles.title} title={title}>
          {title}
        </Subtitle2>
        {tools}
      </header>
      <main className={styles.main}>{children}</main>
      <footer className={styles.footer}>
        <ButtonRow>{actions}</ButtonRow>
      </footer>
    </div>
  );
}
