import { Input } from '@fluentui/react-components';
import type { KeyboardEvent, ReactElement, Ref } from 'react';
import { useStore } from '../store';
import { contentText } from './content-text';
import type { EntryStore } from './entry-store';
import type { FileHost } from './file-host';
import { afterKey } from './selection';

export const MISTAKE_ID = 'entry-mistake';

export interface ContentFieldProps {
  host: FileHost;
  entry: EntryStore;
  inputRef: Ref<HTMLInputElement>;
  /** The entry has ended by a key. */
  onDone: () => void;
  className?: string;
}

/** The arrow whose way the selection moves, for a key that ends an entry. */
function arrowFor({ key, shiftKey }: KeyboardEvent, replaces: boolean): string | undefined {
  if (key === 'Enter') return shiftKey ? 'ArrowUp' : 'ArrowDown';
  if (key === 'Tab') return shiftKey ? 'ArrowLeft' : 'ArrowRight';
  return replaces && key.startsWith('Arrow') ? key : undefined;
}

/** What the active cell holds. All typing goes on here, and the cell mirrors it. */
export function ContentField({ host, entry, inputRef, onDone, className }: ContentFieldProps): ReactElement {
  const { cells, picked } = useStore(host);
  const { draft, mistake } = useStore(entry);
  const { row, column } = picked.active;

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') {
      entry.cancel();
      return onDone();
    }
    const key = arrowFor(event, draft?.replaces ?? false);
    if (!key || (!draft && event.key === 'Tab')) return;
    event.preventDefault();
    if (!entry.commit()) return;
    void host.pick(afterKey(cells, picked, { key, shiftKey: false, ctrlKey: false, metaKey: false }, 0)!);
    onDone();
  }

  return (
    <Input
      ref={inputRef}
      size="small"
      className={className}
      aria-label="Formula or value"
      aria-invalid={draft && mistake !== undefined}
      aria-describedby={mistake && MISTAKE_ID}
      autoComplete="off"
      spellCheck={false}
      value={
        draft?.text ?? contentText(cells.at(row, column), cells.styles.formatAt(row, column).numberFormat)
      }
      onChange={(_, { value }) => entry.change(value)}
      onKeyDown={onKeyDown}
      // A look at another window leaves the entry as it is.
      onBlur={() => draft && document.hasFocus() && entry.leave()}
    />
  );
}
