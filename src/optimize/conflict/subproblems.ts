import type { Formulas } from '../../expression/graph';
import type { Polynomial } from '../../expression/polynomial';
import { subgraph } from '../../expression/subgraph';
import type { DirectEvaluator } from '../evaluator';
import type { Goal, Point, Problem, Variable } from '../problem';
import { affine } from '../region/algebra';
import { byVariable, type Restriction, variableUnder } from '../restriction';
import { type Condition, constraintsAmong, restrictionsAmong } from './conflict';

/** A problem with what it takes to leave parts of it out. */
export interface SeparableProblem {
  problem: Problem;
  /** Together they make the problem's variables. */
  restrictions: Restriction[];
  /** It is asked for points beyond the bounds, too. */
  evaluator: DirectEvaluator;
  /** The problem's own formulas hold only within its bounds. These hold within the given ones. */
  read: (variables: Variable[]) => { formulas: Formulas; structure(): (Polynomial | undefined)[] };
}

export interface Subproblem {
  problem: Problem;
  evaluator: DirectEvaluator;
}

/** A goal for a variable, or for a constraint's residual. */
export interface Aim {
  of: 'variable' | 'constraint';
  index: number;
  goal: Goal;
}

export function isLine(polynomial: Polynomial | undefined): polynomial is Polynomial {
  return polynomial?.quadratic.length === 0;
}

/** Makes problems that keep only some of a problem's conditions. */
export class Subproblems {
  /** Each constraint's residual, where it is a polynomial whatever the bounds. */
  readonly residuals: (Polynomial | undefined)[];

  /** All start from `start`. */
  constructor(
    readonly whole: SeparableProblem,
    private readonly start: Point,
  ) {
    const { goals, variables } = whole.problem;
    const free = variables.map(() => variableUnder([]));
    this.residuals = whole.read(free).structure().slice(goals.length);
  }

  /** With no aim, any feasible point will do. */
  of(conditions: Condition[], aim?: Aim): Subproblem {
    const { problem, restrictions, evaluator, read } = this.whole;
    const kept = restrictionsAmong(conditions, restrictions);
    const variables = byVariable(kept, problem.variables.length).map(variableUnder);
    const constraints = constraintsAmong(conditions);
    const used = aim?.of === 'constraint' ? [aim.index, ...constraints] : constraints;
    const aimed = aim?.of === 'variable' ? [aim.index] : [];
    const pick = <Item>(ofVariable: (j: number) => Item, outputs: readonly Item[]): Item[] => [
      ...aimed.map(ofVariable),
      ...used.map((i) => outputs[problem.goals.length + i]),
    ];
    const lineOf = (variable: number): Polynomial => affine(0, [{ variable, factor: 1 }]);
    const lines = used.map((i) => this.residuals[i]);
    const reading = lines.every(isLine) ? undefined : read(variables);
    const formulas = reading && {
      ...reading.formulas,
      graph: subgraph({ ...reading.formulas.graph, outputs: pick((j) => j, reading.formulas.graph.outputs) }),
    };
    return {
      problem: {
        variables,
        allDifferent: kept.filter((each) => each.allDifferent).map((each) => each.variables),
        goals: aim ? [aim.goal] : [],
        constraints: constraints.map((i) => problem.constraints[i]),
        tolerance: problem.tolerance,
        start: this.start,
        structure: reading ? pick(lineOf, reading.structure()) : [...aimed.map(lineOf), ...lines],
        formulas,
      },
      evaluator: { kind: 'direct', evaluate: (point) => pick((j) => point[j], evaluator.evaluate(point)) },
    };
  }
}
