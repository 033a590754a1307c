// A result as plain JSON, for the command line and the API alike. Programs rely on these names: add to them, and
// never rename or remove. The package's type declarations include this file and all that it imports, so it imports nothing.

export interface ResultRecord {
  /** `optimal` is proved and `feasible` the best found. With `infeasible` the answer is the nearest miss. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'failed';
  /** Why the search ended, such as `converged`, `max-evals`, `max-time` or `stopped`. */
  stop: string;
  /** The target's value; null where there is no target or no answer. */
  objective: number | null;
  /** Only where the goal is a value: whether the target has it. `status` does not tell. */
  reached?: boolean;
  /** No feasible point has a better target. Null where none is proved, as always for a function. */
  bound: number | null;
  /** How far the answer is from `bound`, as a share of it. Null also beside a bound of 0. */
  gap: number | null;
  /** The most by which the answer misses a constraint. */
  violation: number | null;
  evaluations: number;
  /** How many evaluations gave no finite number. */
  failures: number;
  seconds: number;
  method: string;
  seed: number;
  warnings: string[];
}

/** How far a number may move, alone. Only for a linear model without integers; null means without limit. */
export interface Allowable {
  allowableIncrease?: number | null;
  allowableDecrease?: number | null;
}

/** While its coefficient moves by no more than is allowable, the answer stays the same. */
export interface VariableRecord extends Allowable {
  cell: string;
  value: number;
  /** The change in the target for each unit that the cell is made to rise. For a smooth model, the reduced gradient. */
  reducedCost?: number;
  /** The cell's factor in a linear target. */
  objectiveCoefficient?: number;
}

/** While its limit moves by no more than is allowable, the shadow price holds. */
export interface ConstraintRecord extends Allowable {
  constraint: string;
  slack: number | null;
  state: string;
  /** The change in the target for each unit that the limit rises. For a smooth model, the Lagrange multiplier. */
  shadowPrice?: number;
  /** Beside a shadow price: the value of the side that is fixed, if one is. */
  limit?: number;
}

export interface ConflictRecord {
  /** Such as `G5 <= H5`, `B5 >= 0` or `B5 int`. */
  constraint: string;
  /** Where the model says it: `constraint`, `low`, `high` or `nonNegative`. */
  source: string;
  /** How far it alone must give for the whole model to be feasible. Null where no amount is known to be enough. */
  relaxBy: number | null;
}

/** The answer to a model with random functions, on fresh draws that the search never saw. */
export interface UncertaintyRecord {
  /** The target's statistic; null where there is no target, or no draw gave a number. */
  objective: number | null;
  standardError: number | null;
  /** The share of the fresh draws in which every constraint holds. */
  allHold: number;
  statistic: string;
  /** How many draws the search used. */
  draws: number;
  freshDraws: number;
  /** How many of the fresh draws gave an error. */
  failures: number;
  /** The random ones. `holds` is a share of the draws, and `met` tells whether it holds as the model asks. */
  constraints: { constraint: string; holds: number; meanSlack: number; met: boolean }[];
  /** These describe a random target. A bin holds the draws from `from` up to, but without, `to`. */
  mean?: number;
  stdev?: number;
  p5?: number;
  p95?: number;
  histogram?: { from: number; to: number; count: number }[];
}

/** What `evosheet solve --json` prints. */
export interface WorkbookRecord extends ResultRecord {
  /** Why there is no proof, where one was tried. */
  unproved?: string;
  variables: VariableRecord[];
  constraints: ConstraintRecord[];
  /** With `infeasible`: constraints and bounds that cannot hold together. */
  conflict?: ConflictRecord[];
  /** Whether that is proved. Otherwise a search found no point that meets them all. */
  conflictProved?: boolean;
  /** Whether it was shown that without any one of them the others can hold. */
  conflictIrreducible?: boolean;
  /** With random functions. `objective` and `constraints` are then those of the search's own draws. */
  uncertainty?: UncertaintyRecord;
  /** Automatic's independent starts, and how many of them ended at the answer's value. */
  restarts?: number;
  agreeingRestarts?: number;
  /** With several targets: their cells, and the points of the trade-off. */
  targets?: string[];
  front?: { targets: number[]; variables: number[] }[];
}
