import { Caption1, makeStyles, tokens } from '@fluentui/react-components';
import { useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { Notice } from '../components/notice';
import { useStore } from '../store';
import { MISTAKE_ID } from './content-field';
import { EntryStore } from './entry-store';
import type { FileHost } from './file-host';
import { FormulaBar } from './formula-bar';
import { Grid } from './grid';
import { RoleLegend } from './role-legend';
import type { Picked } from './selection';

const useStyles = makeStyles({
  footer: {
    display: 'flex',
    alignItems: 'center',
    gap: '12px',
    minHeight: '22px',
    padding: '4px 8px',
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  hint: {
    marginLeft: 'auto',
    color: tokens.colorNeutralForeground3,
    '@media (max-width: 1000px)': { display: 'none' },
  },
});

/** The formula bar and the grid, between which the focus passes as a value is typed. */
export function SheetEditor({ host }: { host: FileHost }): ReactElement {
  const styles = useStyles();
  const [entry] = useState(() => new EntryStore(host));
  const { cells, picked, roles } = useStore(host);
  const { draft, mistake } = useStore(entry);
  const field = useRef<HTMLInputElement>(null);
  const grid = useRef<HTMLDivElement>(null);

  function edit(typed?: string): void {
    if (!flushSync(() => entry.begin(typed, typed !== undefined))) return;
    const caret = typed?.length ?? field.current!.value.length;
    field.current!.focus();
    field.current!.setSelectionRange(caret, caret);
  }

  function onKey(event: KeyboardEvent): void {
    const { key } = event;
    // Windows reports AltGr, by which € is typed, as Ctrl and Alt.
    const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
    if (isShortcut && key === 'z') entry.undo();
    else if (isShortcut) return;
    else if (key === 'Delete') entry.clear();
    else if (key === 'Backspace') edit('');
    else if (key === 'F2' || key === 'Enter') edit();
    else if (key === 'Escape' && mistake) entry.cancel();
    else if (/^\S$/u.test(key)) edit(key);
    else return;
    event.preventDefault();
  }

  function pick(next: Picked): void {
    if (entry.state.draft) entry.leave();
    else entry.cancel();
    void host.pick(next);
  }

  return (
    <>
      <FormulaBar host={host} entry={entry} inputRef={field} onDone={() => grid.current?.focus()} />
      <Grid
        key={picked.active.sheet}
        scroller={grid}
        {...{ cells, picked, roles, draft }}
        onPick={pick}
        onOtherKey={onKey}
        onEdit={() => edit()}
      />
      {/* Below the grid, so that no cell moves under the pointer when it appears. */}
      {mistake && (
        <div id={MISTAKE_ID}>
          <Notice intent="error">{mistake}</Notice>
        </div>
      )}
      <div className={styles.footer}>
        {roles.length > 0 && <RoleLegend roles={roles} />}
        <Caption1 className={styles.hint}>
          Select a cell and type to change its number. Charts show in Excel.
        </Caption1>
      </div>
    </>
  );
}
