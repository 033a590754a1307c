/** A problem in terms of forms. It knows nothing of columns and rows yet. */
import type { Interval } from '../../../../expression/enclosure';
import type { NodeId } from '../../../../expression/graph';
import { nodeValues } from '../../../../expression/node-values';
import { clamp } from '../../../geometry';
import type { Point, Problem, Variable } from '../../../problem';
import { rowOfConstraint } from '../../program/from-polynomials';
import { impliedBounds } from '../../program/implied-bounds';
import type { Budget } from '../budget';
import { type Form, isConstant, scaled, sumOf, type TermId, ZERO } from '../form';
import { shortened } from '../near';
import { kink } from '../piecewise';
import type { Term } from '../terms';
import { applied } from './functions';
import { NodeForms } from './node-forms';
import { TermList } from './term-list';

export interface ReadOptions {
  /** Goes on past nodes that stay nonlinear. */
  keepsNonlinear?: boolean;
  /** By how much each constraint may be missed. With Infinity, the constraints narrow nothing. */
  leeway?: number;
  /** A point within the bounds, for the values of opaque nodes whose variables are all fixed. */
  point?: Point;
}

export interface Limit extends Interval {
  form: Form;
}

export interface Model {
  problem: Problem;
  terms: readonly Term[];
  /** A candidate's objective. */
  objective: Form;
  /** The problem's constraints in their order, and then what else must hold. */
  limits: Limit[];
  /** Ranges that hold at feasible points only. */
  known: ReadonlyMap<TermId, Interval>;
  /** The nodes that stay nonlinear. Without `keepsNonlinear`, the model is of no use if there is one. */
  nonlinear: NodeId[];
}

function narrowedTo(variable: Variable, range: Interval): Variable {
  const tidy = tidyRange(range);
  const endAt = (end: 'low' | 'high'): number =>
    range[end] === variable[end] ? variable[end] : clamp(tidy[end], variable.low, variable.high);
  return { ...variable, low: endAt('low'), high: endAt('high') };
}

/** The variables, with the bounds that the linear constraints imply. */
function narrowedVariables(
  { variables, goals, constraints, structure }: Problem,
  leeway: number,
): Variable[] {
  const rows = constraints.flatMap((kind, i) => {
    const residual = structure?.[goals.length + i];
    return residual?.quadratic.length === 0 ? rowOfConstraint(residual, kind, leeway) : [];
  });
  const box = impliedBounds({ columns: variables.map((variable) => ({ ...variable, cost: 0 })), rows });
  return variables.map((variable, j) => (variable.choices ? variable : narrowedTo(variable, box[j])));
}

/** A range without the hair by which propagation rounds it outward. */
export function tidyRange({ low, high }: Interval): Interval {
  const dust = high - low < Infinity ? 1e-12 * Math.min(1000, high - low) : 0;
  const [from, to] = [low, high].map((end) => (Math.abs(end) <= dust ? 0 : shortened(end)));
  return { low: from, high: to };
}

function differentValues(list: TermList, group: number[]): Limit[] {
  return group.map((_, place) => ({
    form: sumOf(group.map((j) => list.flagOf(j, place + 1))),
    low: 1,
    high: 1,
  }));
}

/** What the limits say of the sums that are arguments of functions. */
function knownRanges(list: TermList, limits: Limit[]): Map<TermId, Interval> {
  const known = new Map<TermId, Interval>();
  for (const { form, low, high } of limits) {
    if (isConstant(form) || list.findSum(form) === undefined) continue;
    const { term, factor } = list.asOneTerm(form);
    const ends = [low, high].map((end) => shortened((end - form.constant) / factor));
    const before = known.get(term) ?? list.terms[term].range;
    known.set(term, {
      low: Math.max(before.low, Math.min(...ends)),
      high: Math.min(before.high, Math.max(...ends)),
    });
  }
  return known;
}

/** For a problem with formulas, and one goal or none. It throws `TooLarge` when the budget is spent. */
export function readModel(problem: Problem, budget: Budget, options: ReadOptions = {}): Model {
  const { keepsNonlinear, leeway = 0, point } = options;
  const formulas = problem.formulas!;
  const { nodes, inputCount, outputs } = formulas.graph;
  const variables = narrowedVariables(problem, leeway);
  const list = new TermList(variables, budget);
  const forms = new NodeForms(formulas, list, variables, point && nodeValues(formulas, point));
  const model: Model = {
    problem,
    terms: list.terms,
    objective: ZERO,
    limits: [],
    known: new Map(),
    nonlinear: [],
  };
  for (let id = inputCount; id < nodes.length; id++) {
    if (forms.add(id)) continue;
    model.nonlinear.push(id);
    if (!keepsNonlinear) return model;
  }

  const goal = problem.goals.at(0);
  const target = goal ? forms.formOf(outputs[0]) : ZERO;
  const objective =
    goal?.kind === 'value'
      ? applied(list, kink(-1, 1), scaled(target, 1, -goal.value))
      : scaled(target, goal?.kind === 'max' ? -1 : 1);
  const slack = leeway < Infinity ? leeway : 0;
  const constraints = problem.constraints.map((kind, i) => ({
    form: forms.formOf(outputs[problem.goals.length + i]),
    low: kind === 'equality' ? 0 - slack : -Infinity,
    high: slack,
  }));
  const failures = new Set(outputs.flatMap((id) => [...forms.failuresOf(id)]));
  const limits = [
    ...constraints,
    ...[...failures].map((form) => ({ form, low: -Infinity, high: 0 })),
    ...problem.allDifferent.flatMap((group) => differentValues(list, group)),
    ...list.identities.map((form) => ({ form, low: 0, high: 0 })),
  ];
  return { ...model, objective, limits, known: knownRanges(list, leeway < Infinity ? constraints : []) };
}
