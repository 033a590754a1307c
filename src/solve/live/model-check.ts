import type { ResolvedModel } from '../../model/plan';
import { counted } from '../../model/wording';
import type { Point } from '../../optimize/problem';
import { jobOf, type Engine, type Loaded } from '../engine';
import type { RunContext } from '../options';
import type { EvaluatorChoice } from '../outcome';
import { messageOf } from '../message-of';
import { RECALCULATIONS, withoutFailingPoints } from './circles';
import type { ExcelEvaluator, Probe } from './excel-evaluator';
import { probePoints } from './probes';
import { agreesAt, findDisagreement } from './verify';

/** Where one trial takes longer, a batch could be neither followed nor cancelled, and might pass for silence. */
const SLOW_TRIAL_MILLISECONDS = 1_000;

export const throughExcel = (reason: string): EvaluatorChoice => ({ kind: 'excel', reason });

/** The user stopped a run before its search began. */
export class CheckCancelled extends Error {
  constructor() {
    super('The run was stopped while the model was being checked.');
  }
}

/** Finds out whether the compiled formulas can stand in for Excel. */
export class ModelCheck {
  /** Excel's values at a few points, each as a trip of its own would give them. */
  readonly probes: Probe[] = [];
  private opening?: Promise<Engine>;
  engine?: Engine;

  constructor(
    private readonly plan: ResolvedModel,
    private readonly excel: ExcelEvaluator,
    private readonly context: RunContext,
  ) {}

  /** Before a first search. Throws `CheckCancelled` at a stop. */
  async chooseEvaluator(): Promise<EvaluatorChoice> {
    const [own, ...spread] = probePoints(this.plan.problem);
    const loaded = await this.unlessStopped(() => this.load());
    const iterates = this.plan.snapshot.iteration !== undefined && !('refusal' in loaded);
    const others = iterates ? await withoutFailingPoints(this.engine as Engine, spread) : spread;
    const startedAt = performance.now();
    await this.probeInTurn([own], others.length);
    const isQuick = performance.now() - startedAt < SLOW_TRIAL_MILLISECONDS;
    if (!('refusal' in loaded) && isQuick && others.length > 0 && !this.plan.sampling)
      await this.probeInOneBatch(others);
    if (this.probes.length === 1) await this.probeInTurn(others);
    return this.judge(loaded);
  }

  /** Before a search through Excel that the model asks for. Throws `CheckCancelled` at a stop. */
  probeAll(): Promise<void> {
    return this.probeInTurn(probePoints(this.plan.problem));
  }

  /** After a search, at the points that have been probed. */
  async compile(): Promise<EvaluatorChoice> {
    return this.judge(await this.load());
  }

  async probe(point: Point): Promise<Probe> {
    const count = this.plan.snapshot.iteration ? Math.min(RECALCULATIONS, this.excel.session.capacity) : 1;
    return (await this.excel.probe(Array.from({ length: count }, () => point)))[count - 1];
  }

  /** Also an engine that is still on its way. */
  close(): void {
    this.opening?.then(
      (engine) => engine.close(),
      () => undefined,
    );
  }

  private async load(): Promise<Loaded> {
    this.context.onCheck?.({ step: 'Compiling the formulas' });
    try {
      this.engine = await (this.opening = this.context.openEngine());
      return await this.engine.load(jobOf(this.plan));
    } catch (error) {
      const reason = messageOf(error);
      return { refusal: `The formulas could not be compiled: ${reason}` };
    }
  }

  private async judge(loaded: Loaded): Promise<EvaluatorChoice> {
    if ('refusal' in loaded) return throughExcel(loaded.refusal);
    const { excel, plan, probes } = this;
    const disagreement = await findDisagreement({ excel, engine: this.engine as Engine, plan }, probes);
    if (disagreement) return throughExcel(disagreement);
    const checked = `${counted(loaded.formulaCount, 'formula')}, checked against Excel at ${counted(probes.length, 'point')}${plan.sampling ? ', on the numbers that Excel drew' : ''}.`;
    const slower = loaded.usesGeneratedCode
      ? ''
      : ' This page may not generate code, so they run more slowly.';
    return { kind: 'compiled', reason: checked + slower };
  }

  private async probeInTurn(points: Point[], laterCount = 0): Promise<void> {
    const total = this.probes.length + points.length + laterCount;
    for (const point of points) {
      this.tellProbing(total);
      this.probes.push(await this.probe(point));
    }
    this.throwIfStopped();
  }

  /** A batch may hold stale values, so it counts only if the compiled formulas confirm it. */
  private async probeInOneBatch(points: Point[]): Promise<void> {
    this.tellProbing(this.probes.length + points.length);
    const probes = await this.excel.probe(points, { thenRestore: true });
    if (await agreesAt(this.engine as Engine, probes)) this.probes.push(...probes);
    this.throwIfStopped();
  }

  private tellProbing(total: number): void {
    this.throwIfStopped();
    const done = this.probes.length;
    this.context.onCheck?.({ step: `Trying point ${done + 1} of ${total} in Excel`, fraction: done / total });
  }

  private throwIfStopped(): void {
    if (this.context.control.state === 'stopped') throw new CheckCancelled();
  }

  /** Only for work that writes nothing, since it is not waited for. */
  private unlessStopped<Result>(work: () => Promise<Result>): Promise<Result> {
    this.throwIfStopped();
    return new Promise((resolve, reject) => {
      const unsubscribe = this.context.control.subscribe((state) => {
        if (state === 'stopped') reject(new CheckCancelled());
      });
      work().then(resolve, reject).finally(unsubscribe);
    });
  }
}
