import { setTimeout as sleep } from 'node:timers/promises';
import type { CellValue } from '../../src/workbook/cells';
import { Refusal } from './api/kind';
import { area } from './area';
import { Batch, minor, UNKNOWN, type Action, type Request } from './batch';
import { ExcelState, type ExcelEvent } from './excel-state';
import type { Spreadsheet } from './spreadsheet';
import { UNDO_GROUP } from './undo-stack';
import { User } from './user';

export interface HostOptions {
  /** The newest requirement set. Newer calls are refused. */
  excelApi?: string;
  /** Added to each sync. */
  delayMs?: number;
  theme?: keyof typeof THEMES;
}

/** The sync fails with this code, after carrying out `afterActions` of its actions (none by default). */
export interface Fault {
  code: string;
  afterActions?: number;
}

type SyncHook = (sync: {
  number: number;
  actions: Action[];
  undoGroup?: string;
}) => Fault | void | Promise<Fault | void>;

const STATUS = { cellEditMode: 5004, requestTooLarge: 5103, responseTooLarge: 5104 };
const WRITES = 1;
const DELAY_FOR_CELL_EDIT = 64;
const THEMES = {
  light: {
    bodyBackgroundColor: 0xffffff,
    bodyForegroundColor: 0,
    controlBackgroundColor: 0xffffff,
    controlForegroundColor: 0,
  },
  dark: {
    bodyBackgroundColor: 0x262626,
    bodyForegroundColor: 0xffffff,
    controlBackgroundColor: 0x363636,
    controlForegroundColor: 0xffffff,
  },
};

/** Stands where Excel stands, behind Microsoft's office.js. docs/developers/testing.md tells how it works. */
export class TestHost {
  readonly excel: ExcelState;
  readonly user: User;
  delayMs: number;
  payloadLimit = 5_000_000;
  syncCount = 0;
  /** Calls that were unknown or too new, kept here in case the add-in swallows the error. */
  readonly refusedCalls: string[] = [];
  /** The calls of each request that had the write flag, which clears Undo before ExcelApi 1.20. */
  readonly writeRequests: string[][] = [];
  /** Runs before each sync. It may act as the user, take its time, or return a fault. */
  beforeSync?: SyncHook;
  private readonly faults = new Map<number, Fault>();
  private readonly excelApi: string;
  private queue: Promise<unknown> = Promise.resolve();
  private deliver?: (event: ExcelEvent) => unknown;

  private constructor(
    readonly spreadsheet: Spreadsheet,
    private readonly options: HostOptions,
  ) {
    this.excel = new ExcelState(spreadsheet);
    this.user = new User(this.excel, (action) =>
      this.inTurn(async () => {
        await action();
        this.excel.knownNames = undefined;
      }),
    );
    this.delayMs = options.delayMs ?? 0;
    this.excelApi = options.excelApi ?? '1.17';
  }

  static async create(spreadsheet: Spreadsheet, options: HostOptions = {}): Promise<TestHost> {
    const host = new TestHost(spreadsheet, options);
    await host.excel.load();
    return host;
  }

  /** What the sheet truly holds, whatever the quirks. */
  values(address: string): Promise<CellValue[][]> {
    return this.inTurn(() => this.spreadsheet.readValues(area(address, this.excel.activeSheet.name)));
  }

  /** Fails a coming sync: 1 is the next. */
  failSync(ahead: number): void {
    this.faults.set(this.syncCount + ahead, { code: 'GeneralException' });
  }

  /** For external.js. */
  get environment() {
    return {
      requirementSets: { ExcelApi: this.excelApi, DelayForCellEdit: '1.1' },
      theme: THEMES[this.options.theme ?? 'light'],
    };
  }

  connect(deliver: (event: ExcelEvent) => unknown): void {
    this.deliver = deliver;
  }

  async sync(
    requestText: string,
    flags: number,
    customData?: string,
  ): Promise<{ status?: number; body?: string }> {
    const request: Request = JSON.parse(requestText);
    // office.js makes this call at a time of its own choosing, so it is kept out of the count and the faults.
    if (request.Actions.some(({ Name }) => Name === 'NotifyActionHandlerReady')) return this.answer(request);
    const undoGroup = customData?.startsWith(UNDO_GROUP) ? customData : undefined;
    const sync = { number: ++this.syncCount, actions: request.Actions, undoGroup };
    const fault = this.faults.get(sync.number) ?? (await this.beforeSync?.(sync));
    if (this.delayMs > 0) await sleep(this.delayMs);
    if (Buffer.byteLength(requestText) > this.payloadLimit) return { status: STATUS.requestTooLarge };
    if (this.user.editing && !(flags & DELAY_FOR_CELL_EDIT)) return { status: STATUS.cellEditMode };
    await this.user.editing;
    if (flags & WRITES) this.noteWrite(request, undoGroup);
    return this.answer(request, fault || undefined);
  }

  private noteWrite({ ObjectPaths, Actions }: Request, undoGroup?: string): void {
    this.writeRequests.push(
      [...Object.values(ObjectPaths), ...Actions].map(({ Name }) => Name).filter(Boolean),
    );
    if (minor(this.excelApi) >= 20) this.excel.undoStack.begin(undoGroup);
  }

  private async answer(request: Request, fault?: Fault) {
    const failure = fault
      ? {
          index: Math.min(fault.afterActions ?? 0, request.Actions.length - 1),
          refusal: new Refusal(fault.code, 'The test made this sync fail.'),
        }
      : undefined;
    const response = await this.inTurn(() => new Batch(this.excel, this.excelApi, request).run(failure));
    if (response.Error && [UNKNOWN, 'ApiNotFound'].includes(response.Error.Code)) {
      this.refusedCalls.push(response.Error.Message);
    }
    const body = JSON.stringify(response);
    return Buffer.byteLength(body) > this.payloadLimit ? { status: STATUS.responseTooLarge } : { body };
  }

  /** Excel does one thing at a time, and sends the events afterwards. */
  private async inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const turn = this.queue.then(work);
    this.queue = turn.catch(() => undefined);
    const result = await turn;
    for (const event of this.excel.pendingEvents.splice(0)) await this.deliver?.(event);
    return result;
  }
}
