import { compileModel } from '../formula/compile-model';
import {
  UncompilableError,
  type CompiledModel,
  type ComputedCell,
  type Tolerances,
} from '../formula/compiled-model';
import { MEDIAN_DRAW } from '../formula/dependencies/random-streams';
import type { DirectEvaluator } from '../optimize/evaluator';
import type { StartThread } from '../optimize/exact/highs/highs-task';
import type { Point, Problem } from '../optimize/problem';
import type { ModelKind } from '../optimize/run/model-kind';
import { RunControl, type RunState } from '../optimize/run/run-control';
import type { SearchHooks, SearchIsland } from '../optimize/run/search-request';
import { runSearch } from '../optimize/run/run-search';
import { classify } from './classify';
import type { Engine, EngineListener, EngineResult, Loaded } from './engine';
import { explained } from './explain';
import { incrementalEvaluator } from './incremental-evaluator';
import type { Job } from '../model/plan';
import { readFormulas, type Reading } from '../model/problem-structure';
import { toSearchRequest, type PlainRequest } from './study/orders';
import { readOut } from './readout';

export interface LoadedModel {
  job: Job;
  compiled: CompiledModel;
  reading?: Reading;
}

/** Compiles a model's formulas and searches on them, in the thread that it is created in. */
export class CompiledEngine implements Engine {
  protected loaded?: LoadedModel;
  protected readonly control = new RunControl();

  constructor(private readonly startHighsThread?: StartThread) {}

  protected get current(): LoadedModel {
    if (!this.loaded) throw new Error('The engine has no model loaded.');
    return this.loaded;
  }

  load(job: Job): Loaded {
    try {
      const compiled = compileModel(job.snapshot, job, { allowsRandom: job.sampling !== undefined });
      this.loaded = { job, compiled };
      return { formulaCount: compiled.formulaCount, usesGeneratedCode: compiled.usesGeneratedCode };
    } catch (error) {
      if (error instanceof UncompilableError) return { refusal: error.message };
      throw error;
    }
  }

  computeOutputs(points: Point[]): number[][] {
    const { job, compiled } = this.current;
    return points.map((point) => {
      const values = job.outputs.map(() => NaN);
      compiled.evaluate([...point, ...compiled.streams.map(() => MEDIAN_DRAW)], values);
      return values;
    });
  }

  computeCells(point: Point): ComputedCell[] {
    return this.current.compiled.inspect(point).cells;
  }

  findTolerances(point: Point): Tolerances {
    return this.current.compiled.tolerancesAt(point);
  }

  findErrorSource(point: Point): ComputedCell | undefined {
    return this.current.compiled.findErrorSource(point);
  }

  classify(problem: Problem): Promise<ModelKind> {
    const { job, compiled } = this.current;
    return classify(job, compiled, problem);
  }

  async search(
    search: PlainRequest,
    listener: EngineListener,
    searchIsland?: SearchIsland,
  ): Promise<EngineResult> {
    const { job, compiled } = this.current;
    const { method, problem, ...rest } = await toSearchRequest(search);
    const values = job.outputs.map(() => NaN);
    const evaluator: DirectEvaluator = {
      kind: 'direct',
      evaluate(point) {
        compiled.evaluate(point, values);
        return readOut(job.readout, point, values);
      },
    };
    const hooks: SearchHooks = {
      control: this.control,
      onProgress: (progress) => void listener('progress', progress),
      onPause: (progress) => listener('pause', progress),
      startThread: this.startHighsThread,
      searchIsland,
    };
    const { sampling } = job;
    if (sampling) {
      const { searchOnDraws } = await import('./uncertainty/search-on-draws');
      return searchOnDraws(compiled, { ...job, sampling }, { ...rest, method, problem }, hooks);
    }
    // The runs of one model all have the same variables.
    const reading = (this.current.reading ??= readFormulas(
      compiled.formulas,
      job.readout,
      problem.variables,
    ));
    const usesStructure = method.seeksProof || problem.constraints.length > 0;
    const structure = usesStructure ? reading.structure() : undefined;
    const readProblem = { ...problem, structure, formulas: reading.formulas };
    const found = await runSearch(
      { ...rest, method, problem: readProblem },
      incrementalEvaluator(
        { ...compiled.formulas, graph: reading.formulas.graph },
        problem.variables,
        evaluator,
      ),
      hooks,
    );
    // An island's result is only a part of its run's.
    if (search.island) return found;
    const result = await explained(found, {
      request: search,
      problem: readProblem,
      formulas: compiled.formulas,
      readout: job.readout,
      evaluator,
      hooks,
    });
    const node = result.noProof?.node;
    return node === undefined ? result : { ...result, noProofOrigin: reading.formulas.graph.origins[node] };
  }

  setState(state: RunState): void {
    this.control.set(state);
  }

  close(): void {
    this.loaded = undefined;
  }
}
