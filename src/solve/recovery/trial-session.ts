import { areaOf, cellKey, firstCell, valuesByKey } from '../../workbook/address';
import type { Area, CellContent, CellValue } from '../../workbook/cells';
import type { ResolvedModel } from '../../model/plan';
import { formatAreas } from '../../model/wording';
import { snapshotReader } from '../../workbook/snapshot-reader';
import type { Anchor, Trials, Workbook } from '../../workbook/workbook';
import type { Point } from '../../optimize/problem';
import { GuardedWriter, type LiveWorkbook } from './guarded-writer';
import { findLeftover, needsDecision } from './leftover';
import { ModelWatch } from './model-watch';
import type { WaitListener } from './retry-policy';
import { RecordDraft } from './record';

const UNDECIDED =
  "An earlier run was never finished, so the changing cells' values may not be your own. " +
  'Restore or keep them first.';

/**
 * A run's use of the changing cells, under a recovery record. The calculation mode is left alone:
 * some builds report "automatic except for data tables" as automatic, so it could not be put back.
 */
export class TrialSession {
  private readonly draft: RecordDraft;
  private readonly targets: Anchor[];
  private readonly watch: ModelWatch;
  private readonly trials: Trials;
  /** How often a cell had been found in edit mode at the last check. Undefined once the user has had the workbook. */
  private checkedAt?: number;
  /** What the last batch left in the changing cells and read back, and the same count at that time. */
  private confirmed?: { values: CellValue[]; editsMet: number };

  private constructor(
    private readonly writer: GuardedWriter,
    private readonly plan: ResolvedModel,
    outputs: Area[],
  ) {
    const { workbook } = writer;
    this.draft = new RecordDraft(plan.changing, plan.original);
    this.targets = this.draft.anchor(plan.targets.map(areaOf));
    const outputAnchors = this.draft.anchor(outputs);
    this.watch = new ModelWatch(workbook, plan, this.draft, outputAnchors);
    this.trials = workbook.live.trials(this.draft.changing, outputAnchors);
  }

  /** Saves the record, and writes no cell. */
  static async open(
    workbook: LiveWorkbook,
    plan: ResolvedModel,
    outputs: Area[],
    onWait?: WaitListener,
  ): Promise<TrialSession> {
    const writer = new GuardedWriter(workbook, onWait);
    const leftover = await findLeftover(writer);
    if (needsDecision(leftover)) throw new Error(UNDECIDED);
    if (leftover) await writer.close();
    const session = new TrialSession(writer, plan, outputs);
    try {
      await session.saveRecord();
      await writer.retryPolicy.persist(() => session.watch.checkStart());
      session.checkedAt = writer.retryPolicy.met.editing;
    } catch (error) {
      // The first error is the one to report, and the pane clears what stays.
      await writer.close().catch(() => undefined);
      throw error;
    }
    return session;
  }

  get capacity(): number {
    return this.trials.capacity;
  }

  /** What happened on the way and did no harm. */
  get notes(): string[] {
    const moved =
      'Cells were moved or a sheet was renamed during the run, which followed them. The changing cells are now ' +
      `${formatAreas(this.watch.changing, this.plan.model.sheet)}; other addresses here are as they were at the start.`;
    return [...this.writer.retryPolicy.notes, ...(this.watch.hasMoved ? [moved] : [])];
  }

  /** For a report, whose addresses are the plan's: once cells have moved, it is given the plan's copy of them, with no formats. */
  get workbookAsPlanned(): Workbook {
    const { snapshot } = this.plan;
    const readCells = async (areas: Area[]): Promise<CellContent[]> =>
      (await this.readCells(areas)) ?? snapshotReader(snapshot).readCells(areas);
    const { workbook } = this.writer;
    const readNumberFormats: Workbook['readNumberFormats'] = (areas) =>
      this.watch.hasMoved ? Promise.resolve([]) : workbook.readNumberFormats(areas);
    return Object.assign(Object.create(workbook) as Workbook, { readCells, readNumberFormats });
  }

  /** The output cells at each point, and how long the round trip alone took. */
  evaluate(points: Point[], { thenRestore = false } = {}): Promise<{ rows: CellValue[][]; seconds: number }> {
    const { retryPolicy } = this.writer;
    const endAt = thenRestore ? this.plan.original : undefined;
    this.confirmed = undefined;
    return this.writer.change(async (fencingToken) => {
      if (this.checkedAt !== retryPolicy.met.editing) await this.checkOnce();
      const startedAt = performance.now();
      const rows = await this.trials.evaluate(points, fencingToken, endAt);
      const values = endAt ?? points.at(-1);
      this.confirmed = values && { values: [...values], editsMet: retryPolicy.met.editing };
      return { rows, seconds: (performance.now() - startedAt) / 1000 };
    });
  }

  /** Throws `ModelChanged` unless the model is still the plan's. */
  check(): Promise<void> {
    return this.writer.retryPolicy.persist(() => this.checkOnce());
  }

  /** By the plan's addresses, so undefined once cells have moved. */
  readCells(areas: Area[]): Promise<CellContent[] | undefined> {
    return this.writer.retryPolicy.persist(async () => {
      await this.watch.locate();
      return this.watch.hasMoved ? undefined : this.writer.workbook.readCells(areas);
    });
  }

  readTargets(): Promise<CellValue[]> {
    return this.writer.retryPolicy.persist(async () => {
      const { places } = await this.watch.locate();
      const areas = this.targets.map(({ name }) => places.get(name));
      const contents = await this.writer.workbook.readCells(areas.filter((area) => area !== undefined));
      const values = valuesByKey(contents);
      return areas.map((area) =>
        area ? (values.get(cellKey(firstCell(area))) ?? null) : { error: '#REF!' },
      );
    });
  }

  /** Hands the workbook to the user, at the original values where there is no point. Trials may follow. */
  async leaveAt(point: Point | undefined): Promise<void> {
    const isThere = this.hasJustConfirmed(point ?? this.plan.original);
    this.checkedAt = this.confirmed = undefined;
    try {
      if (!isThere) await this.writer.put(point);
    } finally {
      await this.writer.retryPolicy.persist(() => this.trials.finish());
    }
  }

  /** After a mishap. Tells whether the workbook is as it was, which a refused write need not rule out. */
  async rescue(): Promise<boolean> {
    try {
      await this.leaveAt(undefined);
      return true;
    } catch {
      return findLeftover(this.writer).then(
        (leftover) => leftover?.takesPoint === true && !needsDecision(leftover),
        () => false,
      );
    }
  }

  /** The values in the changing cells are the user's own from now on. */
  close(): Promise<void> {
    return this.writer.close();
  }

  private hasJustConfirmed(values: CellValue[]): boolean {
    const { confirmed } = this;
    return (
      confirmed?.editsMet === this.writer.retryPolicy.met.editing &&
      values.every((value, index) => value === confirmed.values[index])
    );
  }

  private async saveRecord(): Promise<void> {
    const { live } = this.writer.workbook;
    let begun: string[] = [];
    await this.writer.change(async (fencingToken) => {
      const add = this.draft.names();
      if (begun.length > 0) await live.changeNames({ add: [], remove: begun }, fencingToken);
      begun = add.map(({ name }) => name).reverse();
      await live.changeNames({ add, remove: [] }, fencingToken);
    });
  }

  private async checkOnce(): Promise<void> {
    await this.watch.check();
    this.checkedAt = this.writer.retryPolicy.met.editing;
  }
}
