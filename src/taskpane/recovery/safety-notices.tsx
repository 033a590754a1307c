import { makeStyles } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';
import type { Wait } from '../../solve/recovery/retry-policy';
import { Notice } from '../components/notice';
import type { RunStore } from '../run-store';
import { useStore } from '../store';
import { RecoveryOffer } from './recovery-offer';

const useStyles = makeStyles({
  frame: { height: '100%', display: 'flex', flexDirection: 'column' },
  notices: {
    display: 'grid',
    gap: '8px',
    flexShrink: 0,
    maxHeight: '55%',
    overflowY: 'auto',
    padding: '8px',
    ':empty': { display: 'none' },
  },
  page: { flex: 1, minHeight: 0 },
});

const WAITS: Record<Wait, string> = {
  editing: 'Waiting: a cell is being edited. Press Enter or Esc in the sheet, and evosheet goes on.',
  slow: 'Waiting: Excel has not answered for a while. It may be calculating, or showing a dialog.',
};

/** Puts what concerns the workbook's safety above whichever page is on show. */
export function SafetyNotices({ runs, children }: { runs: RunStore; children: ReactNode }): ReactElement {
  const { wait, plan } = useStore(runs);
  const styles = useStyles();
  return (
    <div className={styles.frame}>
      <aside className={styles.notices} aria-label="The state of the workbook">
        {wait && <Notice intent="warning">{WAITS[wait]}</Notice>}
        {!plan && <RecoveryOffer recovery={runs.recovery} onChoice={() => runs.close()} />}
      </aside>
      <div className={styles.page}>{children}</div>
    </div>
  );
}
