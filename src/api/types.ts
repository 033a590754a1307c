// The types of the package's public contract. Add to it; never rename or remove.
import type { ResultRecord, WorkbookRecord } from '../solve/record-types';

export type {
  Allowable,
  ConflictRecord,
  ConstraintRecord,
  ResultRecord as SearchResult,
  UncertaintyRecord,
  VariableRecord,
  WorkbookRecord,
} from '../solve/record-types';

/** Make the target as small or as large as it can be, or bring it to this value. */
export type Goal = 'min' | 'max' | number;

export interface SearchOptions {
  /** As `evosheet solve --help methods` lists them. `auto`, unless a workbook's own model names another. */
  method?: string;
  /** The method's settings, by name. */
  settings?: Record<string, number | string>;
  /** The same seed, model and `maxEvaluations` give the same answer. Drawn if left out. */
  seed?: number;
  maxEvaluations?: number;
  maxSeconds?: number;
  /** An answer within this share of the proved bound is `optimal`. By default 0 for a linear model, else 1e-4. */
  gap?: number;
  /** Aborting ends the search, which then resolves with the best answer so far. */
  signal?: AbortSignal;
}

/** NaN or an infinity ranks the point last. An exception ends the search and is passed on. */
export type PointFunction = (x: number[]) => number;

export interface Constraint {
  left: PointFunction;
  relation: '<=' | '>=' | '=';
  right: number;
}

export interface OptimizeOptions extends SearchOptions {
  /** `[low, high]` for each variable. Either may be infinite. */
  bounds: readonly (readonly number[])[];
  /** `min` if left out. */
  goal?: Goal;
  /** Each may be missed by 1e-6. */
  constraints?: readonly Constraint[];
  /** The variables that take whole numbers, counted from 0. */
  integers?: readonly number[];
  /** A first guess. */
  start?: readonly number[];
}

export interface OptimizeResult extends ResultRecord {
  /** Empty where the status is `failed`. */
  variables: number[];
}

/** In the notation of the command line's flags. */
export interface WorkbookModel {
  /** Such as `B2`. With none, any feasible point will do. */
  target?: string;
  /** Needed with a target. */
  goal?: Goal;
  /** Such as `B5:B9,D5:D9`. */
  changing: string;
  /** A range or a number. */
  low?: string | number;
  high?: string | number;
  /** Such as `G5:G9 <= H5:H9`, `B5:B6 int` or, with random functions, `D1 >= 0 in 90%`. */
  constraints?: readonly string[];
}

export interface WorkbookOptions extends SearchOptions {
  /** The sheet that holds the model. Needed where several could. */
  sheet?: string;
  /** Takes the place of the model that evosheet or Solver stored in the workbook. */
  model?: WorkbookModel;
  /** With random functions: how many draws every trial is judged on. 1,000 by default. */
  draws?: number;
  /** What to optimize of a random target: `mean` (the default), `stdev`, or a percentile such as `p5`. */
  statistic?: string;
}

export interface SolvedWorkbook {
  record: WorkbookRecord;
  /** A copy of the file with `record.variables` in it. Absent where there are none. */
  bytes?: Uint8Array;
}
