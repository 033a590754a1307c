/**
 * What the user asked for, in the user's own notation. Fields are text, so a half-typed model can be
 * shown and stored; `resolve/` finds out what the text means.
 */
export interface Model extends Recipe {
  /** The sheet that owns the model, and the one meant by a reference that names none. */
  sheet: string;
  /** With none, any feasible point will do. */
  targets: Target[];
  /** One or more areas or defined names, such as `B5:B9,D5:D9`. */
  changing: string;
  /** A number, one cell, or as many cells as there are changing cells. Empty for no bound. */
  low: string;
  high: string;
  constraints: Constraint[];
  /** Changing cells with no low bound of their own stay at or above 0. */
  nonNegative: boolean;
  /** How far a constraint may be missed; empty for the default. */
  tolerance: string;
  /** An answer within this share of the proved bound is optimal; empty for the default. */
  gap: string;
  /** With random functions: how many draws a search uses. Absent or empty for the default. */
  draws?: string;
  /** What to optimize of a random target: `mean`, `stdev` or such as `p5`. Absent or empty for the mean. */
  statistic?: string;
  /** The sets of method and settings that a study runs in turn. */
  scenarios: Scenario[];
  /** `excel` keeps to Excel's recalculation even where compiled formulas would serve. */
  evaluator: 'fastest' | 'excel';
}

/** How to search. */
export interface Recipe {
  method: string;
  /** By setting name. A setting that is left out takes the method's default. */
  settings: Record<string, string>;
  /** Empty to draw a new seed for each run. */
  seed: string;
  /** Budgets, empty for none. */
  maxEvaluations: string;
  maxSeconds: string;
  /** A formula such as `FE>=20000` that ends a run when it comes true; empty for none. */
  stop: string;
  /** Of random numbers; empty for the default. */
  generator: string;
}

/** Users read "method set-up", since to them a scenario is a set of inputs. Flags and JSON say `scenario`. */
export interface Scenario extends Recipe {
  name: string;
  active: boolean;
  /** How many times it is run, with the seeds `seed`, `seed + 1` and so on. */
  runs: string;
}

export const MOST_TARGETS = 3;

export interface Target {
  cell: string;
  goal: 'min' | 'max' | 'value';
  /** The number to reach when the goal is `value`. */
  value: string;
}

const COMPARISONS = ['<=', '>=', '='] as const;
export const RELATIONS = [...COMPARISONS, 'int', 'bin', 'alldifferent', 'oneof'] as const;
export type Relation = (typeof RELATIONS)[number];
export type ComparisonRelation = (typeof COMPARISONS)[number];

export function isComparison(relation: Relation): relation is ComparisonRelation {
  return (COMPARISONS as readonly Relation[]).includes(relation);
}

export interface Constraint {
  left: string;
  relation: Relation;
  /** A number, cells or an expression; the allowed values for `oneof`; empty for the other kinds. */
  right: string;
  /** Such as `90%`: in how many draws a random comparison must hold. Without it, it must hold on average. */
  share?: string;
  /** It is kept with the model, but no run heeds it. */
  isOff?: boolean;
}

export function emptyModel(sheet: string): Model {
  return {
    sheet,
    targets: [],
    changing: '',
    low: '',
    high: '',
    constraints: [],
    nonNegative: false,
    tolerance: '',
    gap: '',
    method: 'auto',
    settings: {},
    seed: '',
    maxEvaluations: '',
    maxSeconds: '',
    stop: '',
    generator: '',
    scenarios: [],
    evaluator: 'fastest',
  };
}

/** Without a model's other fields, which must not get into a scenario that is kept in the model. */
function recipeOf({ method, settings, seed, maxEvaluations, maxSeconds, stop, generator }: Recipe): Recipe {
  return { method, settings, seed, maxEvaluations, maxSeconds, stop, generator };
}

/** What Solve does: the model's own method and settings, once. */
export function singleRunOf(model: Model): Scenario {
  return { name: '', active: true, runs: '1', ...recipeOf(model) };
}

/** It starts from the model's own method and settings. */
export function newScenario(model: Model): Scenario {
  const taken = new Set(model.scenarios.map(({ name }) => name));
  let number = model.scenarios.length + 1;
  while (taken.has(`Set-up ${number}`)) number++;
  return {
    ...singleRunOf(model),
    name: `Set-up ${number}`,
    runs: '10',
    stop: 'OR(FE>=20000, TIME_MIN>10)',
  };
}
