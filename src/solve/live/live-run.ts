import type { ComputedCell } from '../../formula/compiled-model';
import { isErrorValue } from '../../workbook/cells';
import type { Plan, ResolvedModel } from '../../model/plan';
import { rectanglesOf } from '../../workbook/rectangles';
import { compare, type Candidate } from '../../optimize/candidate';
import type { Point } from '../../optimize/problem';
import type { Progress } from '../../optimize/run/search-request';
import { isUncompilable, jobOf, type Engine } from '../engine';
import { useConvergedValues } from './circles';
import { confirmRuns } from './confirm-runs';
import { ExcelEvaluator, type Probe } from './excel-evaluator';
import type { RunContext } from '../options';
import { ordersFor, toSearchRequest, type Order } from '../study/orders';
import type { EvaluatorChoice } from '../outcome';
import { warnOfLuck } from './luck';
import { ModelCheck, throughExcel } from './model-check';
import { breakOff } from '../recovery/broken-run';
import type { LiveWorkbook } from '../recovery/guarded-writer';
import type { TrialSession } from '../recovery/trial-session';
import { runOnEngines, runOrders, type Done, type Runner } from '../study/run-orders';
import { toStudy, type Run, type Study } from '../study/study';
import { describeUnchecked } from '../uncertainty/describe-unchecked';
import { withoutClaims } from '../without-claims';
import { checkBatching, findDisagreement } from './verify';

/** A study on a workbook that is open in Excel, which has the last word on every number. */
export class LiveRun {
  private readonly warnings: string[] = [];
  private readonly check: ModelCheck;
  private readonly context: RunContext;
  /** The best point heard of, which outlasts a search that breaks off. */
  private best?: Candidate;
  /** What went wrong during a pause, and so stopped the search. */
  private mishap?: { error: unknown };

  private constructor(
    private readonly plan: ResolvedModel,
    private readonly excel: ExcelEvaluator,
    context: RunContext,
  ) {
    this.check = new ModelCheck(plan, excel, context);
    const onProgress = (progress: Progress): void => {
      this.remember(progress.best);
      context.onProgress?.(progress);
    };
    this.context = { ...context, onProgress, onPause: (progress) => this.pause(progress, context) };
  }

  static async complete(workbook: LiveWorkbook, plans: Plan[], context: RunContext): Promise<Study> {
    const [plan] = plans;
    context.onCheck?.({ step: 'Saving the original values' });
    const run = new LiveRun(plan, await ExcelEvaluator.create(workbook, plan, context.onWait), context);
    return run.guarded(plans, () => run.search(ordersFor(plans)));
  }

  /** `checked` tells how the compiled formulas were checked for the run that the order resumes. */
  static async resume(
    session: TrialSession,
    order: Order,
    checked: EvaluatorChoice,
    context: RunContext,
  ): Promise<Study> {
    const run = new LiveRun(order.plan, await ExcelEvaluator.within(session, order.plan), context);
    run.remember(order.earlier?.best);
    return run.guarded([order.plan], () => run.searchOn(order, checked));
  }

  /** Leaves the workbook at the best answer, or as it was if the search breaks off. */
  private async guarded(plans: Plan[], search: () => Promise<Run[]>): Promise<Study> {
    const { session } = this.excel;
    const { onSession } = this.context;
    onSession?.(session);
    let study: Study;
    try {
      study = toStudy(plans, await search());
      await session.leaveAt(study.best.outcome.best?.point);
    } catch (error) {
      const broken = await breakOff(session, error, this.best?.point);
      // The first error is the one to report.
      if (broken.isRestored && !onSession) await session.close().catch(() => undefined);
      throw broken;
    } finally {
      this.check.close();
    }
    if (!onSession) await session.close();
    study.best.outcome.warnings.push(...session.notes);
    return study;
  }

  private remember(candidate: Candidate | undefined): void {
    if (candidate && !candidate.failed && (!this.best || compare(candidate, this.best) < 0))
      this.best = candidate;
  }

  /** The user sees the best point so far, and may well change the workbook. */
  private async pause(progress: Progress, { control, onPause }: RunContext): Promise<void> {
    try {
      await this.excel.session.leaveAt(progress.best?.point);
      await onPause?.(progress);
      await control.waitWhilePaused();
      if (control.state !== 'stopped') await this.excel.session.check();
    } catch (error) {
      // A stop reaches every worker and keeps what they found, which an exception would not.
      this.mishap = { error };
      control.stop();
    }
  }

  private async search(orders: Order[]): Promise<Run[]> {
    if (this.plan.model.evaluator !== 'excel')
      return this.searchWith(await this.check.chooseEvaluator(), orders);
    await this.check.probeAll();
    const runs = await this.searchExcel(throughExcel("The model's settings ask for it."), orders);
    return orders.length === 1 ? this.proveAfterwards(runs[0]) : runs;
  }

  /** Excel can search but not prove, so a search that has ended by itself is handed to the compiled formulas. */
  private async proveAfterwards(run: Run): Promise<Run[]> {
    const { plan, outcome } = run;
    const hasEnded = outcome.stop === 'converged' || outcome.stop === 'stalled';
    if (plan.sampling || !plan.method.seeksProof || plan.targets.length > 1 || !outcome.best || !hasEnded)
      return [run];
    const choice = await this.check.compile();
    if (choice.kind === 'excel') return [{ plan, outcome: { ...outcome, evaluator: choice } }];
    const reason = `${choice.reason} They served for the proof, after a search through Excel.`;
    return this.searchWith({ ...choice, reason }, [{ plan, seed: outcome.seed, earlier: outcome }]);
  }

  /** The only point that is tried first is the one that the sheet already shows. */
  private async searchOn(order: Order, checked: EvaluatorChoice): Promise<Run[]> {
    if (this.best) this.check.probes.push(await this.check.probe(this.best.point));
    const choice = await this.check.compile();
    return this.searchWith(choice.kind === 'compiled' ? checked : choice, [order]);
  }

  private searchWith(choice: EvaluatorChoice, orders: Order[]): Promise<Run[]> {
    const { engine } = this.check;
    return engine && choice.kind === 'compiled'
      ? this.searchCompiled(engine, choice, orders)
      : this.searchExcel(choice, orders);
  }

  private async searchCompiled(engine: Engine, evaluator: EvaluatorChoice, orders: Order[]): Promise<Run[]> {
    await this.excel.session.leaveAt(orders[0].earlier?.best?.point);
    this.context.onEvaluator?.(evaluator);
    let done: Done[];
    try {
      done = await runOnEngines(orders, engine, jobOf(this.plan), this.context);
    } catch (error) {
      // OFFSET and its like can lead, at some point, to a cell that only Excel can compute.
      if (!isUncompilable(error)) throw error;
      engine.close();
      return this.searchExcel(throughExcel(error.message), orders);
    }
    const answers = await this.probeAnswers(done);
    const disagreement = await findDisagreement({ excel: this.excel, engine, plan: this.plan }, [
      ...answers.values(),
    ]);
    if (disagreement !== undefined) {
      const stopped = this.context.control.state === 'stopped';
      const whatIsShown = this.plan.sampling ? 'The figures may be wrong.' : "Excel's value is shown.";
      this.warnings.push(
        `At the answer, ${disagreement} ${stopped ? whatIsShown : 'The search went on through Excel.'}`,
      );
      if (!stopped) return this.searchExcel(throughExcel(disagreement), orders);
      for (const run of done) run.result = withoutClaims(run.result);
    } else if (this.plan.snapshot.iteration && !this.plan.sampling) {
      this.warnings.push(...(await useConvergedValues(engine, [...answers.values()], this.plan)));
    }
    const { sampling, snapshot, model } = this.plan;
    if (sampling) this.warnings.push(...describeUnchecked(snapshot, sampling, model.sheet));
    return confirmRuns(done, answers, { evaluator, warnings: this.warnings }, async (point) =>
      engine.findErrorSource(point),
    );
  }

  private async searchExcel(evaluator: EvaluatorChoice, orders: Order[]): Promise<Run[]> {
    const { sampling } = this.plan;
    // Nothing can show that a batch of random values is fresh.
    if (sampling) this.excel.batching = false;
    const warning = sampling
      ? warnOfLuck(this.plan, sampling, evaluator.reason)
      : await checkBatching(this.excel, this.check.probes, this.plan);
    if (warning) this.warnings.push(warning);
    this.context.onEvaluator?.(evaluator);
    const runner: Runner = async (request, hooks) =>
      (await import('../../optimize/run/run-search')).runSearch(
        await toSearchRequest(request),
        this.excel,
        hooks,
      );
    const done = await runOrders(orders, [runner], this.context);
    return confirmRuns(done, await this.probeAnswers(done), { evaluator, warnings: this.warnings }, (point) =>
      this.findErrorInExcel(point),
    );
  }

  /** Excel's own values at each distinct answer, by the answer's coordinates. */
  private async probeAnswers(done: Done[]): Promise<Map<string, Probe>> {
    for (const { result } of done) this.remember(result.best);
    if (this.mishap) throw this.mishap.error;
    await this.excel.session.check();
    const answers = new Map<string, Probe>();
    for (const { result } of done) {
      const point = result.best?.point;
      if (point && !answers.has(point.join())) answers.set(point.join(), await this.check.probe(point));
    }
    return answers;
  }

  private async findErrorInExcel(point: Point): Promise<ComputedCell | undefined> {
    await this.check.probe(point);
    const cells = this.plan.outputs.filter((output) => 'row' in output);
    const contents = (await this.excel.session.readCells(rectanglesOf(cells))) ?? [];
    const wrong = contents.filter((content) => typeof content.value !== 'number');
    const source = wrong.find(({ value }) => isErrorValue(value)) ?? wrong.at(0);
    return source && { ...source, value: source.value ?? null };
  }
}
