import type { ComputedCell, Tolerances } from '../formula/compiled-model';
import type { ResolvedModel, Job } from '../model/plan';
import type { Conflict } from '../optimize/conflict/conflict';
import type { Point, Problem } from '../optimize/problem';
import type { ModelKind } from '../optimize/run/model-kind';
import type { RunControl, RunState } from '../optimize/run/run-control';
import type { Progress, SearchHooks, SearchResult } from '../optimize/run/search-request';
import type { PlainRequest } from './study/orders';
import type { Measurement } from './uncertainty/measurement';

type Eventually<T> = T | Promise<T>;

export type EngineListener = (event: 'progress' | 'pause', progress: Progress) => Eventually<void>;

export type RunHooks = SearchHooks & { control: RunControl };

export interface EngineResult extends SearchResult {
  /** Where the node that `noProof` names comes from, such as `Model!C4`. */
  noProofOrigin?: string;
  /** The user had the proof go on after the run's own end. */
  wasKeptProving?: boolean;
  conflict?: Conflict;
  /** Of a random model's answer, on fresh draws. `best` has its values on the search's own. */
  measurement?: Measurement;
}

/** `refusal` names the cell that only Excel can compute, and why. */
export type Loaded = { formulaCount: number; usesGeneratedCode: boolean } | { refusal: string };

/** Compiled formulas and the search on them. Only plain data crosses, so it can sit in a worker. */
export interface Engine {
  load(job: Job): Eventually<Loaded>;
  /** The values of the plan's outputs at each point; a random model's in the median draw. */
  computeOutputs(points: Point[]): Eventually<number[][]>;
  /** Every cell of the slice, in calculation order. */
  computeCells(point: Point): Eventually<ComputedCell[]>;
  /** How far Excel may differ at the point, because of circular references. */
  findTolerances(point: Point): Eventually<Tolerances>;
  findErrorSource(point: Point): Eventually<ComputedCell | undefined>;
  /** What kind of model the loaded one is, with these variables and constraints. */
  classify(problem: Problem): Eventually<ModelKind>;
  search(request: PlainRequest, listener: EngineListener): Promise<EngineResult>;
  setState(state: RunState): Eventually<void>;
  close(): void;
}

/** By name, since an error loses its class on the way out of a worker. */
export function isUncompilable(error: unknown): error is Error {
  return error instanceof Error && error.name === 'UncompilableError';
}

export function jobOf({ snapshot, inputs, outputs, readout, sampling }: ResolvedModel): Job {
  return { snapshot, inputs, outputs, readout, sampling };
}

/** `runSearch` on the far side of an engine, with the user's wishes passed on. */
export async function searchInEngine(
  engine: Engine,
  request: PlainRequest,
  { control, onProgress, onPause }: RunHooks,
): Promise<EngineResult> {
  const unsubscribe = control.subscribe((state) => void engine.setState(state));
  try {
    await engine.setState(control.state);
    const listener: EngineListener = (event, progress) =>
      (event === 'pause' ? onPause : onProgress)?.(progress);
    return await engine.search(request, listener);
  } finally {
    unsubscribe();
  }
}
