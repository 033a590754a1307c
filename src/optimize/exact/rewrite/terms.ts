/** What forms are made of. A term refers only to earlier ones, and is a number at every point. */
import { type Interval, timesEnd } from '../../../expression/enclosure';
import type { NodeId } from '../../../expression/graph';
import type { Form, TermId } from './form';
import { plus, snapped } from './near';
import { imageOf, multiple, type Piecewise, total } from './piecewise';

/** A value that an operand of a least or greatest one can have, and a count that is 1 or more where one has it. */
export interface Attainable {
  value: number;
  count: Form;
}

export type Definition =
  | { kind: 'variable'; choices?: readonly number[] }
  /** Gives a form a column, so that it can be the argument of functions. A blurred one keeps its wider range. */
  | { kind: 'sum'; form: Form; isBlurred?: boolean }
  /** The one kind that has no column. Its argument is of another kind. */
  | { kind: 'function'; argument: TermId; shape: Piecewise }
  /** `condition` is 0 or 1. */
  | { kind: 'product'; condition: Form; amount: TermId }
  /** The `rank`-th smallest operand. `listKey` is the same for the same operands. */
  | {
      kind: 'order';
      rank: number;
      operands: readonly Form[];
      listKey: string;
      attainable?: readonly Attainable[];
    }
  /** The `count` largest operands added up, which `inFull` spells out as terms of the kind `order`. */
  | { kind: 'largest'; count: number; operands: readonly Form[]; inFull: Form }
  /** The operand stays `gap` short of the next whole number. */
  | { kind: 'floor'; operand: Form; gap: number }
  /** A node that is not rewritten. */
  | { kind: 'nonlinear'; node: NodeId; operands: readonly Form[] }
  /** 1 where such a node is an error, of which nothing more is known. */
  | { kind: 'failure'; node: NodeId };

export type Term = Definition & {
  /** Over the variables' bounds. */
  range: Interval;
  /** It is always a whole multiple of this. */
  grain?: number;
};

type RangeOf = (term: TermId) => Interval;

/** The form's functions, added up for each argument, and its other terms. */
export function byArgument(
  terms: readonly Term[],
  { factors }: Form,
): { functions: Map<TermId, Piecewise>; others: Map<TermId, number> } {
  const shapes = new Map<TermId, Piecewise[]>();
  const others = new Map<TermId, number>();
  for (const [id, factor] of factors) {
    const term = terms[id];
    if (term.kind !== 'function') others.set(id, factor);
    else {
      if (!shapes.has(term.argument)) shapes.set(term.argument, []);
      shapes.get(term.argument)!.push(factor === 1 ? term.shape : multiple(term.shape, factor));
    }
  }
  return { functions: new Map([...shapes].map(([argument, list]) => [argument, total(list)])), others };
}

/** By the terms' own ranges, unless others are given. */
export function rangeOfForm(
  terms: readonly Term[],
  form: Form,
  rangeOf: RangeOf = (id) => terms[id].range,
): Interval {
  const { functions, others } = byArgument(terms, form);
  let [low, high] = [form.constant, form.constant];
  const add = (range: Interval, factor: number): void => {
    low = plus(low, timesEnd(factor, factor > 0 ? range.low : range.high));
    high = plus(high, timesEnd(factor, factor > 0 ? range.high : range.low));
  };
  for (const [argument, shape] of functions) add(imageOf(shape, rangeOf(argument)), 1);
  for (const [id, factor] of others) add(rangeOf(id), factor);
  return { low, high };
}

/** What follows from the ranges of the terms that it refers to. Undefined where nothing does. */
export function rangeOfDefinition(
  terms: readonly Term[],
  term: Definition,
  rangeOf: RangeOf = (id) => terms[id].range,
): Interval | undefined {
  const ofForm = (form: Form): Interval => rangeOfForm(terms, form, rangeOf);
  switch (term.kind) {
    case 'sum':
      return ofForm(term.form);
    case 'function':
      return imageOf(term.shape, rangeOf(term.argument));
    case 'product': {
      const { low, high } = rangeOf(term.amount);
      return { low: Math.min(0, low), high: Math.max(0, high) };
    }
    case 'order': {
      const ranges = term.operands.map(ofForm);
      const ranked = (end: 'low' | 'high'): number =>
        Float64Array.from(ranges, (range) => range[end]).sort()[term.rank - 1];
      return { low: ranked('low'), high: ranked('high') };
    }
    case 'largest':
      return ofForm(term.inFull);
    default:
      return undefined;
  }
}

/** The first and the last multiple of the grain within a range, as counts of grains. */
export function inGrains({ low, high }: Interval, grain: number): Interval {
  return { low: Math.ceil(snapped(low / grain)) + 0, high: Math.floor(snapped(high / grain)) + 0 };
}

/** Every value that a term can have, ascending, if there are at most so many. */
export function valuesOf(term: Term, most: number): readonly number[] | undefined {
  if (term.kind === 'variable' && term.choices) return term.choices.length <= most ? term.choices : undefined;
  const { grain, range } = term;
  if (!grain) return undefined;
  const { low, high } = inGrains(range, grain);
  if (!(high - low < most)) return undefined;
  return Array.from({ length: high - low + 1 }, (_, i) => (low + i) * grain);
}
