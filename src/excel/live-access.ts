import type { AnchoredWrite, LiveAccess } from '../workbook/workbook';
import { AnchoredWriter } from './anchored-writer';
import { changeNames } from './change-names';
import { ExcelTrials } from './excel-trials';
import { readWorkbookNames } from './read-names';
import { restoreSettings } from './restore-settings';
import { inSession, supports, type Session } from './session';
import type { SharedReads } from './shared-reads';
import { UndoGroup } from './undo-group';

async function readSettings(session: Session): ReturnType<LiveAccess['readSettings']> {
  const { workbook } = session.context;
  const application = workbook.application.load('calculationMode');
  const tellsAutoSave = supports('1.9');
  if (tellsAutoSave) workbook.load('autoSave');
  await session.sync();
  return { mode: application.calculationMode, autoSave: tellsAutoSave && workbook.autoSave };
}

function write(session: Session, writes: AnchoredWrite[], fencingToken: string): Promise<void> {
  const writer = new AnchoredWriter(writes.map(({ anchor }) => anchor));
  return writer.write(
    session,
    writes.flatMap(({ values }) => values),
    fencingToken,
  );
}

export function createLiveAccess(reads: SharedReads): LiveAccess {
  const undoGroup = new UndoGroup();
  return {
    readSettings: () => inSession(readSettings),
    readNames: () => reads.read(readWorkbookNames),
    changeNames: (changes, fencingToken) =>
      inSession((session) => {
        if (fencingToken !== undefined) session.requireName(fencingToken);
        return changeNames(session, session.context.workbook.names, changes);
      }),
    restoreSettings,
    write: (writes, fencingToken) => undoGroup.join((session) => write(session, writes, fencingToken)),
    trials: (inputs, outputs) => new ExcelTrials(inputs, outputs, undoGroup),
  };
}
