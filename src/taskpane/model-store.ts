import { insertExample, type Example } from '../examples/example';
import type { ExcelHost, Selection } from '../excel/host';
import { formatCell } from '../workbook/address';
import type { CellShift } from '../workbook/cell-shift';
import type { Area, Cell, Outline } from '../workbook/cells';
import { findModel, sheetsWithModels } from '../model/find-model';
import type { Finding } from '../model/findings';
import { followShift, readdressModel, type Readdress } from '../model/follow-shift';
import { InputError } from '../workbook/input-error';
import { emptyModel, type Model } from '../model/model';
import type { Plan } from '../model/plan';
import { saveModel, UnreadableModel } from '../model/stored-model';
import { formatAreas } from '../model/wording';
import { CHANGED_WHILE_READ } from '../solve/recovery/model-watch';
import { messageOf } from '../solve/message-of';
import type { ModelState } from './model-state';
import { planShown, type RunKind } from './plan-shown';
import { Store } from './store';
import { CaptionStore } from './words/caption-store';

const MILLISECONDS_BEFORE_SAVING = 400;
const NO_CELLS = 'Excel cannot pass on this selection. Select cells in one block, then try again.';

function newModel(sheet: string, activeCell?: Cell): Model {
  const cell = activeCell ? formatCell(activeCell, sheet) : '';
  return { ...emptyModel(sheet), targets: [{ cell, goal: 'max', value: '' }] };
}

/** The model on show, kept in step with the workbook in both directions. */
export class ModelStore extends Store<ModelState> {
  private unsaved?: Model;
  private saveTimer?: ReturnType<typeof setTimeout>;
  private queue: Promise<unknown> = Promise.resolve();
  /** Editors that are open and may pick cells on other sheets. */
  private readonly editors = new Set<(readdress: Readdress) => void>();
  /** Cells have moved this many times that the model on show has yet to follow. */
  private pendingShifts = 0;
  /** The failure on show is that the stored model could not be read. */
  private wasUnreadable = false;
  /** For each report or log that the pane added, the sheet of the model that it is about. */
  private readonly modelSheets = new Map<string, string>();

  readonly captions: CaptionStore;

  constructor(readonly host: ExcelHost) {
    super({ origin: 'new', otherSheets: [], findings: [], pinned: false, busy: false });
    this.captions = new CaptionStore(host.workbook, () => (this.state.busy ? undefined : this.state.model));
  }

  /** False for a file in a browser. */
  get hasExcel(): boolean {
    return this.host.workbook.live !== undefined;
  }

  fail(error: unknown): void {
    this.set({ failure: messageOf(error) });
  }

  /** One at a time, so that a reload cannot overtake a save. A failure is shown, and gives undefined. */
  private inTurn<T>(task: () => Promise<T>): Promise<T | undefined> {
    const result = this.queue.then(task).catch((error) => void this.fail(error));
    this.queue = result;
    return result;
  }

  private async whileBusy<T>(task: () => Promise<T>): Promise<T | undefined> {
    this.set({ busy: true, failure: undefined });
    const result = await this.inTurn(task);
    this.set({ busy: false });
    this.captions.refresh();
    return result;
  }

  private async save(): Promise<void> {
    clearTimeout(this.saveTimer);
    const model = this.unsaved;
    if (!model) return;
    try {
      await saveModel(this.host.workbook, model);
    } catch (error) {
      // Saved later, it would replace a model that the user has not seen.
      if (error instanceof UnreadableModel) this.unsaved = undefined;
      this.set({ failure: `The model could not be stored in the workbook. ${messageOf(error)}` });
      return;
    }
    // If cells moved meanwhile, it may have been stored with their old addresses.
    if (this.unsaved === model && this.pendingShifts === 0) this.unsaved = undefined;
    this.set({ origin: 'evosheet' });
  }

  /** The model of the `wanted` sheet, if that is still there, or else of the active one. */
  private async load(wanted?: string): Promise<void> {
    await this.save();
    await this.show(await this.host.readSelection(), await this.host.workbook.readOutline(), wanted);
  }

  private async show(selection: Partial<Selection>, outline: Outline, wanted?: string): Promise<void> {
    if (this.pendingShifts > 0) return;
    const shown = this.state.model;
    const withModels = sheetsWithModels(outline);
    const present = (sought?: string): string | undefined =>
      outline.sheets.find(({ name }) => name === sought)?.name;
    // On a chart sheet, no worksheet is active.
    const active = selection.sheet ?? present(shown?.sheet) ?? withModels.at(0) ?? outline.sheets[0].name;
    const reportedOn = withModels.includes(active) ? undefined : this.modelSheets.get(active);
    const sheet = present(wanted ?? reportedOn) ?? active;
    const sameSheet = sheet === shown?.sheet;
    // What the user typed meanwhile, or what could not be stored, is newer than the workbook's copy.
    if (sameSheet && this.unsaved) return;
    await this.save();
    if (!sameSheet) {
      this.unsaved = undefined;
      this.set({ findings: [], unconfirmed: undefined, pinned: false, failure: undefined });
    }
    this.set({ otherSheets: withModels.filter((name) => name !== sheet) });
    const fresh =
      sameSheet && this.state.origin === 'new' && shown ? shown : newModel(sheet, selection.activeCell);
    try {
      this.set(findModel(outline, sheet) ?? { model: fresh, origin: 'new' });
      if (this.wasUnreadable) this.set({ failure: undefined });
      this.wasUnreadable = false;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.wasUnreadable = error instanceof UnreadableModel;
      this.set({ model: fresh, origin: 'new', failure: error.message });
    }
  }

  /** Shows the active sheet's model, with its addresses as they are now. */
  async refresh(shift?: Promise<CellShift | undefined>): Promise<void> {
    if (shift) {
      this.pendingShifts++;
      void this.inTurn(() => this.follow(shift).finally(() => this.pendingShifts--));
    }
    await this.inTurn(() =>
      this.load(this.state.pinned || this.editors.size > 0 ? this.state.model?.sheet : undefined),
    );
  }

  /** Excel moves the addresses in the stored model, but not those that are only in the pane so far. */
  private async follow(pending: Promise<CellShift | undefined>): Promise<void> {
    const [shift, outline] = [await pending, await this.host.workbook.readOutline()];
    const shown = this.state.model;
    if (!shift || !shown) return;
    const readdress = followShift(shift, { outline, sheet: shown.sheet });
    const model = readdressModel(shown, readdress);
    this.unsaved &&= model;
    this.set({ model });
    for (const editor of this.editors) editor(readdress);
  }

  /** Stores an edit without waiting for more. */
  flush(): void {
    void this.inTurn(() => this.save());
  }

  /** While the added sheet is active, the pane shows the model that it is about. */
  noteResultSheet(added: string, modelSheet: string): void {
    this.modelSheets.set(added, modelSheet);
  }

  /** `mended` says which findings the edit makes stale. */
  edit(changes: Partial<Model>, mended: (finding: Finding) => boolean = () => false): void {
    const { model: shown, findings } = this.state;
    if (!shown) return;
    this.unsaved = { ...shown, ...changes };
    this.set({
      model: this.unsaved,
      unconfirmed: undefined,
      findings: findings.filter((finding) => !mended(finding)),
    });
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.flush(), MILLISECONDS_BEFORE_SAVING);
  }

  setPinned(pinned: boolean): void {
    this.set({ pinned });
    if (!pinned) void this.refresh();
  }

  async pinTo(sheet: string): Promise<void> {
    await this.inTurn(() => this.load(sheet));
    this.set({ pinned: true });
  }

  /** Keeps the pane on this model, and tells the editor when cells move, until the returned function is called. */
  hold(editor: (readdress: Readdress) => void): () => void {
    this.editors.add(editor);
    return () => void this.editors.delete(editor);
  }

  /** Shows cells to the user. The pane stays with its model if they are on another sheet. */
  select(area: Area): void {
    if (area.sheet !== this.state.model?.sheet) this.set({ pinned: true });
    void this.inTurn(() => this.host.select(area));
  }

  /** `unasked` is for a field that follows the selection: a chart, or a cell being edited, is then no mistake. */
  readSelection(what: 'cell' | 'areas', { unasked = false } = {}): Promise<string | undefined> {
    return this.inTurn(async () => {
      const reading = this.host.readSelection();
      const { activeCell, areas } = await (unasked ? reading.catch((): Partial<Selection> => ({})) : reading);
      const sheet = this.state.model?.sheet;
      if (unasked && activeCell && activeCell.sheet !== sheet) this.set({ pinned: true });
      const picked =
        what === 'cell' ? activeCell && formatCell(activeCell, sheet) : areas && formatAreas(areas, sheet);
      if (picked === undefined && !unasked) throw new InputError(NO_CELLS);
      if (this.state.failure === NO_CELLS) this.set({ failure: undefined });
      return picked;
    });
  }

  async insert(example: Example | Promise<Example>): Promise<void> {
    await this.whileBusy(async () => {
      await this.save();
      await insertExample(this.host.workbook, await example);
      await this.load();
    });
  }

  /** Undefined where the findings have a mistake, or a warning that asks first and is not among the `accepted`. */
  plan(kind: RunKind, accepted: Finding[] = []): Promise<Plan[] | undefined> {
    return this.whileBusy(async () => {
      if (this.state.origin === 'new') this.unsaved = this.state.model;
      const wanted = this.state.model?.sheet;
      await this.save();
      const outline = await this.host.workbook.readOutline({ withDateSystem: true });
      const isThere = outline.sheets.some(({ name }) => name === wanted);
      await this.show(isThere ? {} : await this.host.readSelection(), outline, wanted);
      const model = this.state.model as Model;
      if (model.sheet !== wanted)
        throw new InputError(
          `The sheet "${wanted}" is gone or has a new name. Check the model on show, then solve again.`,
        );
      const isStored = !this.unsaved && this.state.origin !== 'new';
      const { plans, findings } = await planShown(this.host.workbook, outline, model, kind, isStored);
      if (this.pendingShifts > 0) throw new InputError(CHANGED_WHILE_READ);
      const mustAsk = findings.some(
        ({ asksFirst, message }) => asksFirst && !accepted.some((known) => known.message === message),
      );
      this.set({ findings, unconfirmed: plans && mustAsk ? kind : undefined });
      return mustAsk ? undefined : plans;
    });
  }
}
