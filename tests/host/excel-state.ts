import { areaOf, formatArea } from '../../src/workbook/address';
import type { Area, Cell, CellValue, DefinedName, Table } from '../../src/workbook/cells';
import type { CalculationMode } from '../../src/workbook/workbook';
import { Refusal, type ApiObject } from './api/kind';
import type { Entry, Spreadsheet, Style } from './spreadsheet';
import { UndoStack } from './undo-stack';

export interface Sheet {
  id: string;
  name: string;
  showsGridlines: boolean;
}

export const EVENT_TYPES = { changed: 10, activated: 11, deleted: 15, renamed: 25 };
/** Office's own event, which needs no subscription in Excel. */
const SELECTION_EVENT = { type: 2, target: 'Document', details: {} };
export type EventName = keyof typeof EVENT_TYPES;

export interface ExcelEvent {
  type: number;
  target: string;
  details: object;
}

/** Ways to misbehave, which a test may switch at any time. */
export interface Quirks {
  /** Changes each value on its way out: a host that disagrees on purpose. */
  alterValue?: (value: CellValue, cell: Cell) => CellValue;
  /** Within one sync, a range that is read again gives what it gave the first time. */
  staleInBatches?: boolean;
  /** "Automatic except for data tables" is reported as `Automatic`, as by some desktop builds. */
  misreadsCalculationMode?: boolean;
  /** What is written to this cell is silently dropped. */
  dropsWrite?: (cell: Cell) => boolean;
  /** The letters for row and column, such as `RC` or the German `ZS`, in which names then come back. */
  r1c1Letters?: string;
  /** Members, such as `ChartAxis.ScaleType`, that this build refuses. */
  refuses?: string[];
  /** Names' formulas have `;` and decimal commas, as on a German desktop. */
  localizesNames?: boolean;
  /** A sheet's names include the workbook's, as on the web. */
  repeatsWorkbookNames?: boolean;
}

/** What Excel knows beyond the spreadsheet's cells. */
export class ExcelState {
  sheets: Sheet[] = [];
  selection: Area[] = [];
  calculationMode: CalculationMode = 'Automatic';
  eventsEnabled = true;
  autoSave = false;
  /** What has the focus in place of this workbook's cells. */
  inFront?: 'chart' | 'chart sheet' | 'another workbook';
  /** Whole rows that a filter hides. */
  filteredRows: Area[] = [];
  /** Rows that are hidden by hand, and the tables whose own filter hides `filteredRows`. */
  hiddenRows: Area[] = [];
  filteredTables: string[] = [];
  readonly undoStack: UndoStack;
  /** The names as last listed, since LibreOffice lists them slowly. What the user does makes it stale. */
  knownNames?: DefinedName[];
  /** These four are only reported; the back ends do not calculate with them. */
  tables: Table[] = [];
  precisionAsDisplayed = false;
  date1904 = false;
  iteration = { enabled: false, maxIteration: 100, maxChange: 0.001 };
  readonly quirks: Quirks = {};
  /** Every cell that the add-in wrote, and every format that it set, in order. */
  readonly writes: (Cell & { entry: Entry })[] = [];
  readonly styles: { area: Area; style: Style }[] = [];
  /** The objects that the add-in has asked Excel to keep. */
  readonly references = new Map<string, ApiObject>();
  readonly pendingEvents: ExcelEvent[] = [];
  private readonly subscriptions = new Set<number>();
  private readonly hiddenNames = new Set<string>();
  private readonly remembered = new Map<string, Promise<unknown>>();
  private lastRead?: { area: Area; values: Promise<CellValue[][]> };
  private sheetCount = 0;

  constructor(readonly spreadsheet: Spreadsheet) {
    this.undoStack = new UndoStack(spreadsheet);
  }

  async load(): Promise<void> {
    for (const name of await this.spreadsheet.sheetNames()) this.register(name);
    for (const name of await this.spreadsheet.names()) this.setHidden(name, name.hidden);
    this.selection = [areaOf({ sheet: this.sheets[0].name, row: 0, column: 0 })];
  }

  get activeSheet(): Sheet {
    return this.sheet(this.selection[0].sheet);
  }

  sheet(nameOrId: string): Sheet {
    const sheet = this.findSheet(nameOrId);
    if (!sheet) throw new Refusal('ItemNotFound', `There is no sheet ${nameOrId}.`);
    return sheet;
  }

  async addSheet(name: string): Promise<Sheet> {
    if (this.findSheet(name)) throw new Refusal('ItemAlreadyExists', `There is a sheet ${name} already.`);
    await this.spreadsheet.addSheet(name);
    return this.register(name);
  }

  activate(sheet: Sheet): void {
    if (sheet !== this.activeSheet) this.select([areaOf({ sheet: sheet.name, row: 0, column: 0 })]);
  }

  select(areas: Area[]): void {
    const sheet = this.sheet(areas[0].sheet);
    if (sheet !== this.activeSheet) this.announce('activated', sheet);
    this.pendingEvents.push(SELECTION_EVENT);
    this.selection = areas;
    this.inFront = undefined;
  }

  setCalculationMode(mode: CalculationMode): Promise<void> {
    this.calculationMode = mode;
    return this.spreadsheet.setAutomatic(mode !== 'Manual');
  }

  async listNames(): Promise<DefinedName[]> {
    return (this.knownNames = await this.spreadsheet.names());
  }

  async removeName(defined: DefinedName): Promise<void> {
    await this.spreadsheet.removeName(defined);
    this.knownNames = this.knownNames?.filter((other) => this.nameKey(other) !== this.nameKey(defined));
  }

  isHidden(name: Omit<DefinedName, 'formula'>): boolean {
    return this.hiddenNames.has(this.nameKey(name));
  }

  setHidden(name: DefinedName, hidden: boolean): void {
    this.hiddenNames[hidden ? 'add' : 'delete'](this.nameKey(name));
  }

  /** The properties of one load share a single read. */
  readValues(area: Area): Promise<CellValue[][]> {
    if (this.lastRead?.area !== area) {
      const read = () => this.readAltered(area);
      const values = this.quirks.staleInBatches ? this.oncePerSync(`read ${formatArea(area)}`, read) : read();
      this.lastRead = { area, values };
    }
    return this.lastRead.values;
  }

  oncePerSync<Result>(key: string, compute: () => Promise<Result>): Promise<Result> {
    if (!this.remembered.has(key)) this.remembered.set(key, compute());
    return this.remembered.get(key) as Promise<Result>;
  }

  beginSync(): void {
    this.remembered.clear();
  }

  beginAction(): void {
    this.lastRead = undefined;
  }

  subscribe(type: number): void {
    this.subscriptions.add(type);
  }

  announce(event: EventName, sheet: Sheet, details = {}): void {
    const type = EVENT_TYPES[event];
    if (!this.eventsEnabled || !this.subscriptions.has(type)) return;
    this.pendingEvents.push({
      type,
      target: 'Workbook',
      details: { worksheetId: sheet.id, source: 'Local', ...details },
    });
  }

  changed(area: Area, changeType: string): void {
    this.announce('changed', this.sheet(area.sheet), { changeType, address: formatArea(area, area.sheet) });
  }

  private async readAltered(area: Area): Promise<CellValue[][]> {
    const values = await this.spreadsheet.readValues(area);
    const { alterValue } = this.quirks;
    if (!alterValue) return values;
    return values.map((row, y) =>
      row.map((value, x) =>
        alterValue(value, { sheet: area.sheet, row: area.top + y, column: area.left + x }),
      ),
    );
  }

  private findSheet(key: string): Sheet | undefined {
    return this.sheets.find(({ id, name }) => id === key || name.toLowerCase() === key.toLowerCase());
  }

  private register(name: string): Sheet {
    const sheet = { id: `{sheet-${++this.sheetCount}}`, name, showsGridlines: true };
    this.sheets.push(sheet);
    return sheet;
  }

  private nameKey({ sheet, name }: Omit<DefinedName, 'formula'>): string {
    return `${sheet ? this.sheet(sheet).id : ''}!${name.toLowerCase()}`;
  }
}
