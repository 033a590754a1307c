import { areaOf } from '../workbook/address';
import { Labels } from '../model/labels';
import type { Plan } from '../model/plan';
import { snapshotReader } from '../workbook/snapshot-reader';
import type { Workbook } from '../workbook/workbook';
import type { Candidate } from '../optimize/candidate';
import type { Point } from '../optimize/problem';
import { RunControl } from '../optimize/run/run-control';
import { isLive } from '../solve/live/excel-evaluator';
import { CheckCancelled } from '../solve/live/model-check';
import type { SolveOptions } from '../solve/options';
import { BrokenRun } from '../solve/recovery/broken-run';
import type { TrialSession } from '../solve/recovery/trial-session';
import { RetryPolicy, type Wait } from '../solve/recovery/retry-policy';
import type { Study } from '../solve/study/study';
import { restoreOriginal, writeValues } from '../solve/write-back';
import { addResultSheet, type ResultSheet } from './add-result-sheet';
import { messageOf } from '../solve/message-of';
import { RecoveryStore } from './recovery/recovery-store';
import { FileWatch } from './run/file-watch';
import { findChange } from './run/find-change';
import { RunListeners } from './run/run-listeners';
import { NO_RUN, type RunState } from './run-state';
import { Store } from './store';
import { openEngineInWorker, workerCount } from './worker/open-engine';

export class RunStore extends Store<RunState> {
  control = new RunControl();
  readonly recovery: RecoveryStore;
  /** In Excel, every write goes through this. */
  private session?: TrialSession;
  /** In the session's place, where the workbook is a file. */
  private fileWatch?: FileWatch;
  private runListeners?: RunListeners;
  private mayAutoSave = false;
  /** Writes and looks for a change take turns, so that no look sees a write half done. */
  private queue: Promise<unknown> = Promise.resolve();
  private isLookQueued = false;
  private readonly onWait = (wait?: Wait): void => this.set({ wait });

  constructor(
    private readonly workbook: Workbook,
    private readonly onSheetAdded?: (added: string, modelSheet: string) => void,
  ) {
    super(NO_RUN);
    this.recovery = new RecoveryStore(workbook, this.onWait);
  }

  async start(plans: Plan[]): Promise<void> {
    const [plan] = plans;
    this.runListeners = new RunListeners(this, (changes) => this.set(changes));
    const options = this.begin({ plan });
    try {
      await this.recovery.makeWayForRun();
      if (!(await this.mayWriteTrials(new RetryPolicy(this.onWait)))) return this.set(NO_RUN);
      const labels = await Labels.read(snapshotReader(plan.snapshot), plan.targets.map(areaOf));
      this.set({ targetLabels: plan.targets.map((cell) => labels.ofResult(cell)) });
      const { runStudy } = await import('../solve/solve');
      await this.show(await runStudy(this.workbook, plans, options));
    } catch (error) {
      await this.failSearch(error);
    }
  }

  /** On the first run's session and plan, so that Restore gives the values from before that run. */
  keepProving(): Promise<void> {
    return this.write('The proof could not go on.', async ({ best }) => {
      await this.noteChange();
      if (this.state.change !== undefined) return;
      const { plan, outcome } = best;
      const { targetLabels, modelKind, timeline } = this.state;
      const progress = { ...outcome, fraction: undefined };
      const options = this.begin({
        plan,
        targetLabels,
        modelKind,
        timeline,
        progress,
        keepsProving: true,
        busy: true,
      });
      try {
        const { keepProving } = await import('../solve/solve');
        await this.show(await keepProving(best, this.session, options));
      } catch (error) {
        await this.failSearch(error);
      }
    });
  }

  private begin(state: Partial<RunState>): SolveOptions {
    const control = (this.control = new RunControl());
    control.subscribe((wish) => this.set({ wish, paused: false }));
    this.set({ ...NO_RUN, ...state });
    return {
      control,
      openEngine: openEngineInWorker,
      workers: workerCount(),
      onWait: this.onWait,
      onSession: (session) => (this.session = session),
      onCheck: (check) => this.set({ check }),
      ...this.runListeners?.options(),
    };
  }

  private async show(study: Study): Promise<void> {
    const { plan, outcome } = study.best;
    if (!isLive(this.workbook)) {
      if (outcome.best) await writeValues(this.workbook, plan, outcome.best.point);
      this.fileWatch = await FileWatch.start(this.workbook, plan);
    }
    // Without them the result speaks in sentences and addresses.
    const words = await import('./words/result-words')
      .then(({ ResultWords }) => ResultWords.read(this.workbook, plan))
      .catch(() => undefined);
    this.set({ study, words, timeline: this.runListeners?.timelineWith(outcome) });
  }

  private failSearch(error: unknown): Promise<void> {
    if (error instanceof BrokenRun && error.isRestored && error.cause instanceof CheckCancelled)
      return this.fail();
    const what = isLive(this.workbook) && !this.session ? 'did not start' : 'broke off';
    return this.fail(
      `The search ${what}. ${messageOf(error)}`,
      error instanceof BrokenRun ? error.best : undefined,
    );
  }

  /** With AutoSave on, the user is asked, until they agree once. */
  private async mayWriteTrials(retryPolicy: RetryPolicy): Promise<boolean> {
    const { live } = this.workbook;
    if (!live || this.mayAutoSave || !(await retryPolicy.persist(() => live.readSettings())).autoSave)
      return true;
    this.mayAutoSave = await new Promise<boolean>((answerAutoSave) => this.set({ answerAutoSave }));
    this.set({ answerAutoSave: undefined });
    return this.mayAutoSave;
  }

  /** Back to the model, with an offer for whatever the run has left. */
  private fail(failure?: string, best?: Point): Promise<void> {
    this.session = undefined;
    this.set({ ...NO_RUN, failure });
    return this.recovery.lookAfterMishap(best);
  }

  /** Keeps what the sheet shows. */
  close(): void {
    if (this.session) void this.write('The run could not be closed.', () => this.end());
    else this.set(NO_RUN);
  }

  private async end(): Promise<void> {
    try {
      await this.session?.close();
      this.session = undefined;
      this.set(NO_RUN);
    } catch (error) {
      await this.fail(`The values stay as they are, but the run could not be closed. ${messageOf(error)}`);
    }
  }

  /** One at a time. `failed` begins the message if it goes wrong. */
  private async write(failed: string, action: (study: Study) => Promise<void>): Promise<void> {
    const { study, busy } = this.state;
    if (!study || busy) return;
    this.set({ busy: true, failure: undefined, addedSheet: undefined });
    await (this.queue = this.queue
      .then(() => action(study))
      .catch((error) => this.set({ failure: `${failed} ${messageOf(error)}` })));
    this.set({ busy: false });
  }

  restore(): Promise<void> {
    return this.write('The original values could not be put back.', async ({ best }) => {
      await (this.session?.leaveAt(undefined) ?? restoreOriginal(this.workbook, best.plan));
      await this.end();
    });
  }

  choose(candidate: Candidate): Promise<void> {
    return this.write('The point could not be put into the sheet.', async ({ best: { plan } }) => {
      await (this.session?.leaveAt(candidate.point) ?? writeValues(this.workbook, plan, candidate.point));
      this.set({
        chosen: { candidate, targets: await (this.session ?? this.fileWatch!).readTargets() },
      });
    });
  }

  /** Edits come in bursts, so those that arrive during one look share the next. */
  lookForChange(): void {
    if (this.isLookQueued) return;
    this.isLookQueued = true;
    this.queue = this.queue.then(() => {
      this.isLookQueued = false;
      // A look that fails changes nothing, and there is another before any report.
      return this.noteChange().catch(() => undefined);
    });
  }

  private async noteChange(): Promise<void> {
    const { study, chosen } = this.state;
    const watch = this.session ?? this.fileWatch;
    if (!study || !watch) return;
    const { plan, outcome } = study.best;
    const targets = chosen?.targets ?? this.fileWatch?.answerTargets ?? outcome.best?.outputs;
    const change = await findChange(watch, plan, {
      point: (chosen?.candidate ?? outcome.best)?.point,
      targets:
        outcome.evaluator.kind === 'compiled' && !plan.sampling && !plan.snapshot.iteration
          ? targets
          : undefined,
    });
    this.set({ change });
  }

  addSheet(kind: ResultSheet): Promise<void> {
    return this.write('The sheet could not be added.', async (study) => {
      await this.noteChange();
      if (this.state.change !== undefined) return;
      const workbook = this.session?.workbookAsPlanned ?? this.workbook;
      const addedSheet = await addResultSheet(workbook, kind, study, this.state.chosen?.candidate);
      this.onSheetAdded?.(addedSheet, study.best.plan.model.sheet);
      this.set({ addedSheet });
    });
  }
}
