import { height, width } from '../workbook/address';
import type { Area } from '../workbook/cells';
import { ExcelError, explained, isRefusedCall } from './excel-error';
import { watched } from './watchdog';

/** Excel on the web takes 5 MB in a request or a response. The margin is for estimates that fall short. */
export const PAYLOAD_BYTES = 4_000_000;

/** A call with its answer is under 1 KB. */
const CALLS_PER_SYNC = 2_000;

export const BOUNDS = ['rowIndex', 'columnIndex', 'rowCount', 'columnCount'];

export function supports(excelApi: string): boolean {
  return Office.context.requirements.isSetSupported('ExcelApi', excelApi);
}

/** One `Excel.run`, addressed by areas. */
export class Session {
  private readonly sheets = new Map<string, Excel.Worksheet>();
  private taskCount = 1;
  /** The tasks that have asked for the next sync. */
  private readonly waiting: ((sync: Promise<void>) => void)[] = [];

  constructor(
    readonly context: Excel.RequestContext,
    private readonly waitsForCellEdit: boolean,
  ) {}

  sheet(name: string): Excel.Worksheet {
    const sheet = this.sheets.get(name) ?? this.context.workbook.worksheets.getItem(name);
    this.sheets.set(name, sheet);
    return sheet;
  }

  /** A new proxy, good until the next sync. Being untracked, it costs Excel no memory and no clean-up request. */
  range(area: Area): Excel.Range {
    return this.sheet(area.sheet).getRangeByIndexes(area.top, area.left, height(area), width(area)).untrack();
  }

  /** Makes the rest of the batch fail unless the workbook has this name. */
  requireName(name: string): void {
    this.context.workbook.names.getItem(name).load('name');
  }

  /** Not `range.calculate`, which misses indirect dependants. */
  calculate(): void {
    this.context.workbook.application.calculate('Recalculate');
  }

  sync(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.syncIfAllWait();
    });
  }

  /**
   * Runs tasks in step, so that they share their syncs. None may be left to sync alone: it would take
   * along the calls that another has queued, whose own sync would then return with nothing loaded.
   */
  together<Result>(tasks: (() => Promise<Result>)[]): Promise<PromiseSettledResult<Result>[]> {
    let unfinished = tasks.length;
    this.taskCount += Math.max(0, unfinished - 1);
    const finish = (): void => {
      // The last one hands its place back to the caller.
      if (--unfinished > 0) this.taskCount--;
      this.syncIfAllWait();
    };
    return Promise.allSettled(tasks.map((task) => task().finally(finish)));
  }

  private syncIfAllWait(): void {
    if (this.waiting.length < this.taskCount) return;
    const sync = watched(this.context.sync(), this.waitsForCellEdit ? isEditing : undefined);
    for (const resolve of this.waiting.splice(0)) resolve(sync);
  }

  /** Syncs, after any `work`, and tells whether Excel did it all. */
  async attempt(work?: () => unknown): Promise<boolean> {
    try {
      await work?.();
      await this.sync();
      return true;
    } catch (error) {
      if (isRefusedCall(error)) return false;
      throw error;
    }
  }

  /** For what is only nice to have: where Excel refuses one step, the others are still taken. */
  async attemptEach(steps: (() => unknown)[]): Promise<void> {
    if (await this.attempt(() => steps.forEach((step) => step()))) return;
    for (const step of steps) await this.attempt(step);
  }

  /** Queues a small call for each item, in as few syncs as fit. */
  async each<Item, Result>(items: Item[], queue: (item: Item) => Result): Promise<Result[]> {
    const results: Result[] = [];
    for (let start = 0; start < items.length; start += CALLS_PER_SYNC) {
      results.push(...items.slice(start, start + CALLS_PER_SYNC).map(queue));
      await this.sync();
    }
    return results;
  }
}

export type Work<Result> = (session: Session) => Promise<Result>;

/** Fails while a cell is being edited, so that the user can be told, unless `waitForCellEdit` is set. */
export async function inSession<Result>(
  work: Work<Result>,
  { waitForCellEdit = false, mergeUndoGroup = false } = {},
): Promise<Result> {
  try {
    return await Excel.run({ delayForCellEdit: waitForCellEdit, mergeUndoGroup }, (context) =>
      work(new Session(context, waitForCellEdit)),
    );
  } catch (error) {
    throw explained(error);
  }
}

function isEditing(): Promise<boolean> {
  return inSession((session) => {
    session.context.workbook.application.load('calculationMode');
    return session.sync();
  }).then(
    () => false,
    (error) => error instanceof ExcelError && error.trouble === 'editing',
  );
}

/** The range must have its `BOUNDS` loaded. */
export function areaOfRange(sheet: string, range: Excel.Range): Area {
  const { rowIndex: top, columnIndex: left } = range;
  return { sheet, top, left, bottom: top + range.rowCount - 1, right: left + range.columnCount - 1 };
}

/** Formatting alone does not count as use. */
export function loadUsedRange(sheet: Excel.Worksheet): Excel.Range {
  return sheet.getUsedRangeOrNullObject(true).load(BOUNDS).untrack();
}
