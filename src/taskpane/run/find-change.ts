import type { Plan } from '../../model/plan';
import { describeValue } from '../../model/wording';
import type { Point } from '../../optimize/problem';
import { ModelChanged } from '../../solve/recovery/model-watch';
import type { TrialSession } from '../../solve/recovery/trial-session';
import { valuesAgree } from '../../solve/values';
import { cellKey, formatCell, valuesByKey } from '../../workbook/address';
import type { Cell, CellValue } from '../../workbook/cells';

/** What the pane says that the sheet shows. */
export interface Shown {
  point?: Point;
  /** Absent where they may change by themselves, as with RAND or a circular reference. */
  targets?: CellValue[];
}

function firstDifference(
  cells: Cell[],
  shown: CellValue[],
  now: CellValue[],
  sheet: string,
): string | undefined {
  const index = now.findIndex((value, at) => !valuesAgree(shown[at], value));
  return index < 0 ? undefined : `${formatCell(cells[index], sheet)} now holds ${describeValue(now[index])}.`;
}

/** A sentence on what has changed in the workbook since the run, if its result rests on that. */
export async function findChange(
  session: Pick<TrialSession, 'check' | 'readCells' | 'readTargets'>,
  { changing, inputs, targets, model }: Plan,
  shown: Shown,
): Promise<string | undefined> {
  try {
    await session.check();
  } catch (error) {
    if (error instanceof ModelChanged) return error.message;
    throw error;
  }
  const contents = shown.point && (await session.readCells(changing));
  if (shown.point && contents) {
    const values = valuesByKey(contents);
    const now = inputs.map((cell) => values.get(cellKey(cell)) ?? null);
    const edit = firstDifference(inputs, shown.point, now, model.sheet);
    if (edit !== undefined) return edit;
  }
  // This catches a change that reaches the target through a defined name, OFFSET or INDIRECT.
  return shown.targets && firstDifference(targets, shown.targets, await session.readTargets(), model.sheet);
}
