/** Functions of one form. */
import type { Interval } from '../../../../expression/enclosure';
import { constantForm, type Form, isConstant, keyOf, ONE, scaled, termForm } from '../form';
import { snapped } from '../near';
import { composed, isStepFunction, type Piecewise, steps, throughPoints, valueAt } from '../piecewise';
import { valuesOf } from '../terms';
import type { TermList } from './term-list';

const HAIR = 1e-11;
/** The most values for which a function is tabulated. */
export const LONGEST_TABLE = 1024;

/** A number that is tested against thresholds. */
export interface Key {
  form: Form;
  /** Where rounding can tip a test on its threshold: a name for this way of computing the number. */
  blur?: string;
  /** What it can be as it is computed, rounding included. */
  computed?: Interval;
}

export function applied(list: TermList, outer: Piecewise, form: Form): Form {
  if (isConstant(form)) return constantForm(valueAt(outer, form.constant));
  const { argument, shape } = list.asUnivariate(form);
  list.budget.spend(outer.thresholds.length * shape.lines.filter(({ slope }) => slope !== 0).length);
  return list.functionOf(argument, composed(outer, shape));
}

/** Whether rounding carries it across a threshold on which its range ends, as 0.1 * x + 0.2 * x passes 0.3 at 1. */
function overshoots({ computed }: Key, thresholds: readonly number[]): boolean {
  const isByAHair = (excess: number, threshold: number): boolean =>
    excess > 0 && excess < HAIR * Math.max(1, Math.abs(threshold));
  return (
    !!computed && thresholds.some((x) => isByAHair(computed.high - x, x) || isByAHair(x - computed.low, x))
  );
}

/**
 * For a function that jumps. With whole x, 0.1 * x may come out on either side of 0.3 or on it. So such a key
 * gets a term of its own that counts as continuous, for which the program allows all three.
 */
export function tested(list: TermList, outer: Piecewise, key: Key): Form {
  const { form, blur } = key;
  if (!blur || isConstant(form) || !(list.isDiscrete(form) || overshoots(key, outer.thresholds)))
    return applied(list, outer, form);
  const argument = list.shared(`blurred ${blur}`, () => {
    const { low, high } = list.rangeOf(form);
    // Rounding may carry it just beyond its range too.
    return { kind: 'sum', form, isBlurred: true, range: { low: low - 1, high: high + 1 } };
  });
  return list.functionOf(argument, outer);
}

/** Rounds down. Unlike other step functions it needs one integer column, however many steps it has. */
export function floorOf(list: TermList, { form, blur }: Key): Form {
  if (isConstant(form)) return constantForm(Math.floor(snapped(form.constant)));
  const isBlurred = blur !== undefined && list.isDiscrete(form);
  const grain = isBlurred ? undefined : list.commonGrainOf([form, ONE]);
  if (grain === 1) return form;
  const id = list.shared(`floor ${keyOf(form)} ${isBlurred ? blur : ''}`, () => {
    const { low, high } = list.rangeOf(form);
    const range = {
      low: isBlurred ? Math.ceil(snapped(low)) - 1 : Math.floor(snapped(low)),
      high: Math.floor(snapped(high)),
    };
    return { kind: 'floor', operand: form, gap: grain ?? 0, range, grain: 1 };
  });
  return termForm(id);
}

export function ceilingOf(list: TermList, key: Key): Form {
  return scaled(floorOf(list, { ...key, form: scaled(key.form, -1) }), -1);
}

/** A value and whether it is an error, which is 0 or 1. Where it is one, the value is some number all the same. */
export interface Outcome {
  form: Form;
  fails: Form;
}

/** The values with each error replaced by a number that stands near it, so that their range stays narrow. */
export function withoutErrors(values: ArrayLike<number>): number[] {
  const list = Array.from(values);
  let last = list.find(Number.isFinite) ?? 0;
  return list.map((value) => (last = Number.isFinite(value) ? value : last));
}

export function errorFlags(values: ArrayLike<number>): number[] {
  return Array.from(values, (value) => Number(!Number.isFinite(value)));
}

/** For a table whose values may be errors. `formOf` makes the form that looks up one such list of numbers. */
export function outcomeOfTable(values: ArrayLike<number>, formOf: (numbers: number[]) => Form): Outcome {
  return { form: formOf(withoutErrors(values)), fails: formOf(errorFlags(values)) };
}

/** Any function of forms that depend on one term with few values, as a table. Undefined for other forms. */
export function tabulated(
  list: TermList,
  operands: readonly Form[],
  compute: (values: number[]) => number,
): Outcome | undefined {
  const varying = operands.find((form) => !isConstant(form));
  if (!varying) {
    const value = compute(operands.map(({ constant }) => constant));
    return outcomeOfTable([value], ([only]) => constantForm(only));
  }
  if (!list.isDiscrete(varying)) return undefined;
  const { argument } = list.asUnivariate(varying);
  const shapes = operands.map((form) => list.asFunctionOf(form, argument));
  if (!shapes.every((shape) => shape !== undefined)) return undefined;
  let shapeOf: (values: number[]) => Piecewise;
  let rows: number[][];
  if (shapes.every(isStepFunction) && shapes.filter(({ thresholds }) => thresholds.length > 0).length === 1) {
    const { thresholds, lines } = shapes.find((shape) => shape.thresholds.length > 0)!;
    rows = lines.map((_, piece) => shapes.map((shape) => (shape.lines[piece] ?? shape.lines[0]).intercept));
    shapeOf = (values) => steps(thresholds, values);
  } else {
    const points = valuesOf(list.terms[argument], LONGEST_TABLE);
    if (!points) return undefined;
    rows = points.map((x) => shapes.map((shape) => valueAt(shape, x)));
    shapeOf = (values) => throughPoints(points, values);
  }
  list.budget.spend(rows.length * operands.length);
  return outcomeOfTable(rows.map(compute), (numbers) => list.functionOf(argument, shapeOf(numbers)));
}
