import { Button, makeStyles } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { formatArea } from '../../workbook/address';
import { listSome } from '../../model/wording';
import { needsDecision, type Leftover } from '../../solve/recovery/leftover';
import { Notice } from '../components/notice';
import { useStore } from '../store';
import type { RecoveryState, RecoveryStore } from './recovery-store';

const useStyles = makeStyles({
  buttons: { display: 'flex', flexWrap: 'wrap', gap: '6px', margin: '8px 0 4px' },
});

function describe(
  { isNewer, isUnreadable, cells, mode }: Leftover,
  { best, showsBest }: RecoveryState,
): string {
  if (isNewer)
    return 'A newer evosheet left a run unfinished here, so the changing cells may hold trial values. Update evosheet to restore them.';
  if (isUnreadable)
    return "A run was neither kept nor undone, so the changing cells may hold trial values. To restore your own, first turn off the R1C1 reference style in Excel's options.";
  if (!cells && !mode && !best)
    return 'An unfinished run left hidden names here, but nothing to put back. Dismiss removes them.';
  const addresses = cells && listSome(cells.map((area) => formatArea(area)));
  if (showsBest && cells)
    return `The best point of the search that broke off is in ${addresses}. Excel has not confirmed it.`;
  return [
    cells && `A run was neither kept nor undone, so ${addresses} may hold trial values in place of your own.`,
    mode && 'A run left calculation on Manual; any choice here puts your own mode back.',
    best && 'The best point of the search that broke off is still at hand.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function RecoveryOffer({
  recovery,
  onChoice,
}: {
  recovery: RecoveryStore;
  onChoice: () => void;
}): ReactElement | null {
  const state = useStore(recovery);
  const styles = useStyles();
  const { leftover, best, busy, failure } = state;
  if (!leftover) return null;
  const mayRestore = leftover.cells !== undefined || leftover.isUnreadable;
  const choice = (label: string, act: () => Promise<void>, isMain = false): ReactElement => (
    <Button
      size="small"
      appearance={isMain ? 'primary' : 'secondary'}
      disabledFocusable={busy}
      onClick={() => {
        onChoice();
        void act();
      }}
    >
      {label}
    </Button>
  );
  return (
    <>
      <Notice intent={needsDecision(leftover) ? 'warning' : 'info'}>
        {describe(leftover, state)}
        <div className={styles.buttons}>
          {mayRestore && choice('Restore original values', () => recovery.restore(), true)}
          {best && choice('Put best point in sheet', () => recovery.putBest())}
          {choice(mayRestore || leftover.isNewer ? 'Keep these values' : 'Dismiss', () => recovery.dismiss())}
        </div>
      </Notice>
      {failure && <Notice intent="error">{failure}</Notice>}
    </>
  );
}
