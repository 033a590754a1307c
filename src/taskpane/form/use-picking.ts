import { useEffect, useRef, useState, type RefObject } from 'react';
import { stopAll } from '../listeners';
import type { ModelStore } from '../model-store';

interface Picking {
  isPicking: boolean;
  start: () => void;
  stop: () => void;
  /** Stops, and puts back what the field held. */
  cancel: () => void;
}

/**
 * Lets the sheet's selection fill a field. It outlasts the field's focus, which a click in the
 * sheet takes away, and ends when the user turns to anything else in the pane.
 */
export function usePicking(
  models: ModelStore,
  box: RefObject<HTMLElement | null>,
  field: { takes: 'cell' | 'areas'; value: string; onChange: (value: string) => void },
): Picking {
  const [before, setBefore] = useState<string>();
  const stop = (): void => setBefore(undefined);
  const cancel = (): void => {
    if (before !== undefined && before !== field.value) field.onChange(before);
    stop();
  };
  const latest = useRef({ field, cancel });
  useEffect(() => void (latest.current = { field, cancel }));

  const isPicking = before !== undefined;
  useEffect(() => {
    if (!isPicking) return undefined;
    const ended = new AbortController();
    const stopIfElsewhere = ({ target }: Event): void => {
      if (!(target instanceof Element) || box.current?.contains(target)) return;
      // Another field's button shows that the cells were selected for that one.
      if (target.closest('[data-takes-selection]')) latest.current.cancel();
      else setBefore(undefined);
    };
    for (const event of ['pointerdown', 'focusin'])
      box.current?.closest('[data-page]')?.addEventListener(event, stopIfElsewhere, { signal: ended.signal });
    const pick = async (): Promise<void> => {
      const text = await models.readSelection(latest.current.field.takes, { unasked: true });
      if (text !== undefined && !ended.signal.aborted) latest.current.field.onChange(text);
    };
    return stopAll([
      models.host.onSelectionChange(() => void pick()),
      // Whoever types into a cell selected it for that, not for the field.
      models.host.onCellEdit(() => latest.current.cancel()),
      models.hold((readdress) => setBefore((text) => text && readdress(text))),
      () => ended.abort(),
    ]);
  }, [isPicking, models, box]);

  const start = (): void => setBefore((text) => text ?? field.value);
  return { isPicking, start, stop, cancel };
}
