import type { Moment, Snapshot } from '../../workbook/cells';
import { MILLISECONDS_A_DAY, START_OF_1904, UNIX_EPOCH } from '../../workbook/serial-dates';

const moments = new WeakMap<Snapshot, Moment>();

export function momentOf(snapshot: Snapshot): Moment {
  if (!moments.has(snapshot)) moments.set(snapshot, snapshot.moment ?? findMoment(snapshot));
  return moments.get(snapshot)!;
}

/** That of a cell that holds just `=NOW()` or `=TODAY()`, or else the local time when the cells were read. */
function findMoment({ cells, date1904, readAt = Date.now() }: Snapshot): Moment {
  const shownBy = (call: RegExp): number | undefined =>
    cells.find(({ formula = '', value }) => typeof value === 'number' && value > 0 && call.test(formula))
      ?.value as number | undefined;
  const local = readAt - new Date(readAt).getTimezoneOffset() * 60_000;
  const clock = local / MILLISECONDS_A_DAY + (UNIX_EPOCH - (date1904 ? START_OF_1904 : 0));
  const today = shownBy(/^[\s+]*TODAY\(\s*\)\s*$/i);
  const shown = shownBy(/^[\s+]*NOW\(\s*\)\s*$/i) ?? (today === undefined ? undefined : today + (clock % 1));
  return { now: shown ?? clock, isShown: shown !== undefined };
}
