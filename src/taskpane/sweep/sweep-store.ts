import type { Readdress } from '../../model/follow-shift';
import type { Plan } from '../../model/plan';
import { RunControl } from '../../optimize/run/run-control';
import { addSweepSheet } from '../../report/sweep/add-sweep-sheet';
import { SweepView } from '../../report/sweep/sweep-view';
import { planSweep } from '../../solve/sweep/plan-sweep';
import { runSweep } from '../../solve/sweep/run-sweep';
import { SweptInputError, type TypedInput } from '../../solve/sweep/swept-input';
import { messageOf } from '../../solve/message-of';
import type { ModelStore } from '../model-store';
import { Store } from '../store';
import { openEngineInWorker, workerCount } from '../worker/open-engine';
import { SweepWatch } from './sweep-watch';

export const BLANK_INPUT: TypedInput = { cell: '', values: '' };

export interface SweepState {
  inputs: TypedInput[];
  /** Present while the sweep is under way. Its total is 0 until the model has been checked. */
  progress?: { finished: number; total: number };
  view?: SweepView;
  /** What has changed in the workbook since the sweep, so that its results no longer hold. */
  change?: string;
  mistake?: SweptInputError;
  failure?: string;
  isAddingSheet?: boolean;
  addedSheet?: string;
}

export class SweepStore extends Store<SweepState> {
  private control = new RunControl();
  private watch?: SweepWatch;
  private lookCount = 0;

  constructor(private readonly models: ModelStore) {
    super({ inputs: [BLANK_INPUT] });
  }

  edit(inputs: TypedInput[]): void {
    this.set({ inputs, mistake: undefined });
  }

  follow(readdress: Readdress): void {
    if (this.watch) this.watch.hasShifted = true;
    this.set({ inputs: this.state.inputs.map((input) => ({ ...input, cell: readdress(input.cell) })) });
  }

  async start(): Promise<void> {
    this.showForm();
    const control = (this.control = new RunControl());
    this.set({ progress: { finished: 0, total: 0 }, mistake: undefined });
    try {
      const plan = await this.planModel();
      const sweep = await runSweep(
        planSweep(plan, this.state.inputs, { isFromExcel: this.models.hasExcel }),
        {
          control,
          openEngine: openEngineInWorker,
          workers: workerCount(),
          onProgress: (finished, total) => this.set({ progress: { finished, total } }),
        },
      );
      if (sweep.points.length > 0) {
        this.watch = new SweepWatch(this.models.host.workbook, sweep);
        const [view] = await Promise.all([
          SweepView.of(sweep, this.models.host.workbook),
          this.lookForChange(),
        ]);
        this.set({ view });
      }
    } catch (error) {
      this.set(error instanceof SweptInputError ? { mistake: error } : { failure: messageOf(error) });
    }
    this.set({ progress: undefined });
  }

  /** A look that fails changes nothing, and there is another before a sheet is added. */
  async lookForChange(): Promise<void> {
    const { watch } = this;
    const count = ++this.lookCount;
    const change = await watch?.findChange().catch(() => this.state.change);
    if (count === this.lookCount && watch === this.watch) this.set({ change });
  }

  stop(): void {
    this.control.stop();
  }

  showForm(): void {
    this.watch = undefined;
    this.set({ view: undefined, change: undefined, addedSheet: undefined, failure: undefined });
  }

  async addSheet(): Promise<void> {
    const { view, isAddingSheet } = this.state;
    if (!view || isAddingSheet) return;
    this.set({ isAddingSheet: true, failure: undefined });
    try {
      await this.lookForChange();
      if (this.state.change !== undefined) return this.set({ isAddingSheet: false });
      const addedSheet = await addSweepSheet(this.models.host.workbook, view);
      this.models.noteResultSheet(addedSheet, view.sweep.plan.model.sheet);
      this.set({ addedSheet });
    } catch (error) {
      this.set({ failure: `The sheet could not be added. ${messageOf(error)}` });
    }
    this.set({ isAddingSheet: false });
  }

  /** A warning that would ask first is accepted: nothing is written, and other values may mend it. */
  private async planModel(): Promise<Plan> {
    const { models } = this;
    let plans = await models.plan('solve');
    if (!plans && models.state.unconfirmed) plans = await models.plan('solve', models.state.findings);
    if (plans) return plans[0];
    const { failure, findings } = models.state;
    const mistake = findings.find(({ severity }) => severity === 'error');
    throw new Error(failure ?? `Go back and mend the model first. ${mistake?.message ?? ''}`);
  }
}
