import type { Output } from '../formula/compiled-model';
import type { Randomness } from '../formula/find-random';
import type { Method } from '../optimize/method';
import type { Problem } from '../optimize/problem';
import type { GeneratorName } from '../optimize/random';
import type { Restriction } from '../optimize/restriction';
import type { SettingValues } from '../optimize/settings';
import type { Limits } from '../optimize/run/stop-rules';
import type { Area, Cell, CellValue, Snapshot } from '../workbook/cells';
import type { Field } from './findings';
import type { ComparisonRelation, Model } from './model';
import type { Statistic } from './statistic';

/** Where one number comes from during a run. */
export type ValueSource =
  | { source: 'constant'; value: number }
  /** `index` is into the plan's `inputs` or `outputs`. */
  | { source: 'input' | 'output'; index: number };

/** One cell's worth of a constraint. */
export interface Comparison {
  field: Field;
  /** Such as `G5 <= H5`. */
  label: string;
  left: ValueSource;
  relation: ComparisonRelation;
  right: ValueSource;
  /** The share of the draws in which it must hold, if it is random. Absent for on average. */
  share?: number;
}

/** A restriction, with where the model states it. */
export interface StatedRestriction extends Restriction {
  /** Such as `B5 >= C5` or `B5 int`. */
  label: string;
  field: Field | 'nonNegative';
}

/** How the problem's targets and residuals are read off the outputs. */
export interface Readout {
  targets: ValueSource[];
  /** One for each of the problem's constraints. */
  constraints: Comparison[];
}

/** How a model with random functions is searched. */
export interface Sampling extends Randomness {
  draws: number;
  statistic: Statistic;
}

export interface RunSettings {
  /** The scenario's name; empty for the model's own settings. */
  scenario: string;
  runs: number;
  method: Method;
  settings: SettingValues;
  /** The first run's. Absent when a new one is to be drawn. */
  seed?: number;
  generator?: GeneratorName;
  limits: Limits;
  stopFormula?: string;
}

/** What a model's ranges stand for in its workbook. */
export interface ResolvedModel {
  model: Model;
  /** The cells that the outputs are computed from. */
  snapshot: Snapshot;
  changing: Area[];
  /** The changing cells, area by area and row by row: one for each variable. */
  inputs: Cell[];
  /** What the changing cells held beforehand. */
  original: CellValue[];
  targets: Cell[];
  /** The targets' values beforehand. */
  originalTargets: CellValue[];
  /** The cells and expressions that an evaluator computes. */
  outputs: Output[];
  /** Every cell and expression in the model, the bounds and limits too. */
  mentioned: Output[];
  readout: Readout;
  /** The constraints that became bounds of the variables. */
  boundRows: Comparison[];
  /** All that the model says of the variables' own values, `boundRows` included. */
  restrictions: StatedRestriction[];
  /** The variables whose only low bounds are constraints with a formula as the limit, or written backwards. */
  indirectLows: number[];
  problem: Problem;
  /** An answer within this share of the proved bound is optimal. Absent for the default. */
  gap?: number;
  /** Present where the target or a constraint depends on a random function. */
  sampling?: Sampling;
}

/** All that it takes to compute the problem's outputs, as plain data. */
export type Job = Pick<ResolvedModel, 'snapshot' | 'inputs' | 'outputs' | 'readout' | 'sampling'>;

/** A model that has been checked and is ready to run. */
export interface Plan extends ResolvedModel, RunSettings {}
