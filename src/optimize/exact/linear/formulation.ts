import type { Polynomial } from '../../../expression/polynomial';
import type { Point, Problem } from '../../problem';
import { isAllowed, nearestAllowed } from '../../space/allowed-values';
import { rowOfConstraint, sumOfPolynomial } from '../program/from-polynomials';
import { type Column, type LinearProgram, type Sum, valueOf, type Values } from '../program/linear-program';
import { withSlack } from '../program/variants';

/** With more binaries for choices and all-different groups than this, the general search does better. */
const MOST_INDICATORS = 40_000;

/** For each variable that takes one of a list of values, that list. */
function listedValues({ variables, allDifferent }: Problem): Map<number, number[]> | undefined {
  const lists = new Map<number, number[]>();
  let count = allDifferent.reduce((total, group) => total + group.length ** 2, 0);
  variables.forEach(({ choices }, j) => {
    if (choices) lists.set(j, choices);
    count += choices?.length ?? 0;
  });
  if (count > MOST_INDICATORS) return undefined;
  for (const group of allDifferent) {
    const ranks = group.map((_, place) => place + 1);
    for (const j of group) {
      const isOpen = (rank: number): boolean =>
        Number.isInteger(rank) && rank >= 1 && rank <= group.length && isAllowed(variables[j], rank);
      lists.set(j, (lists.get(j) ?? ranks).filter(isOpen));
    }
  }
  return lists;
}

/**
 * The program of a problem that is linear as written. Its first columns are the variables and its first rows the
 * constraints, in their order and in the user's units.
 */
export class Formulation {
  readonly program: LinearProgram;
  /** The target without its constant; empty where there is none. */
  readonly target: Sum = { columns: [], factors: [] };
  /** A candidate's objective less the program's cost. */
  readonly offset: number = 0;
  /** For a listed variable, the binary column of each of its values. */
  private readonly indicators = new Map<number, Map<number, number>>();

  /** Undefined where the program would be huge. */
  static of(problem: Problem): Formulation | undefined {
    const lists = listedValues(problem);
    return lists && new Formulation(problem, lists);
  }

  private constructor(
    readonly problem: Problem,
    lists: Map<number, number[]>,
  ) {
    const { variables, goals, constraints } = problem;
    const structure = problem.structure as Polynomial[];
    const columns = variables.map(({ low, high, integer }): Column => ({ low, high, integer, cost: 0 }));
    const rows = constraints.map((kind, i) => rowOfConstraint(structure[goals.length + i], kind));
    this.program = { columns, rows };
    for (const [variable, values] of lists) this.addList(variable, values);
    for (const group of problem.allDifferent) this.addGroup(group);

    const goal = goals.at(0);
    if (!goal) return;
    this.target = sumOfPolynomial(structure[0]);
    if (goal.kind === 'value') {
      const wanted = goal.value - structure[0].constant;
      const last = rows.push({ ...this.target, low: wanted, high: wanted }) - 1;
      this.program = withSlack(this.program, [last]);
    } else {
      const sign = goal.kind === 'min' ? 1 : -1;
      for (const { variable, factor } of structure[0].linear) columns[variable].cost = sign * factor;
      this.offset = sign * structure[0].constant;
    }
  }

  /** Whether each all-different group holds the values 1 to n. */
  hasDifferentValues(point: Point): boolean {
    const isListed = (j: number): boolean => this.indicators.get(j)!.has(point[j]);
    return this.problem.allDifferent.every(
      (group) => group.every(isListed) && new Set(group.map((j) => point[j])).size === group.length,
    );
  }

  /** The point with integers, choices and bounds exact. */
  pointOf(values: Values): Point {
    return this.problem.variables.map((variable, j) =>
      nearestAllowed(
        variable,
        this.indicators.has(j) && !variable.choices ? Math.round(values[j]) : values[j],
      ),
    );
  }

  /** The columns' values at an allowed point. */
  valuesOf(point: Point): Values {
    const { columns, rows } = this.program;
    const values = columns.map((_, j) => point[j] ?? 0);
    for (const [variable, byValue] of this.indicators) values[byValue.get(point[variable])!] = 1;
    if (this.problem.goals.at(0)?.kind === 'value') {
      const row = rows.at(-1)!;
      const gap = row.high - valueOf(row, values);
      const slack = row.columns.length - (gap > 0 ? 1 : 2);
      values[row.columns[slack]] = gap / row.factors[slack];
    }
    return values;
  }

  private addList(variable: number, values: number[]): void {
    const { columns, rows } = this.program;
    const binaries = values.map(() => columns.push({ low: 0, high: 1, integer: true, cost: 0 }) - 1);
    this.indicators.set(variable, new Map(values.map((value, k) => [value, binaries[k]])));
    this.addExactlyOne(binaries);
    rows.push({
      columns: [variable, ...binaries.filter((_, k) => values[k] !== 0)],
      factors: [-1, ...values.filter((value) => value !== 0)],
      low: 0,
      high: 0,
    });
  }

  private addGroup(group: number[]): void {
    for (let rank = 1; rank <= group.length; rank++) {
      this.addExactlyOne(group.flatMap((j) => this.indicators.get(j)!.get(rank) ?? []));
    }
  }

  private addExactlyOne(binaries: number[]): void {
    this.program.rows.push({ columns: binaries, factors: binaries.map(() => 1), low: 1, high: 1 });
  }
}
