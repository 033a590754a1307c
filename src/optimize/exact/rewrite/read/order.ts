/** The least, the greatest and the k-th of several forms. */
import { difference, type Form, isConstant, keyOf, ONE, scaled, sumOf, type TermId, termForm } from '../form';
import { isNear } from '../near';
import { clipped, composed, kink, multiple, type Piecewise, product, total, valueAt } from '../piecewise';
import { type Attainable, valuesOf } from '../terms';
import { applied, LONGEST_TABLE } from './functions';
import { levelsOf } from './products';
import type { TermList } from './term-list';

/** 1 for the greatest, -1 for the least. */
export type Extreme = 1 | -1;

const excess = (extreme: Extreme): Piecewise => (extreme > 0 ? kink(0, 1) : kink(1, 0));

/**
 * The values that the operands can have, where each is a table over one term. Operands that have one value at one
 * place are counted together, so that the nearest of several chosen sites comes to the usual model of
 * facility location.
 */
function attainableValues(list: TermList, operands: readonly Form[]): Attainable[] | undefined {
  const groups = new Map<string, { value: number; flags: Form[] }>();
  const enter = (key: string, value: number, flag: Form): void => {
    if (!groups.has(key)) groups.set(key, { value, flags: [] });
    groups.get(key)!.flags.push(flag);
  };
  for (const [i, form] of operands.entries()) {
    if (isConstant(form)) continue;
    const argument = list.likelyArgument([form]);
    const shape = list.isDiscrete(form) ? list.asFunctionOf(form, argument) : undefined;
    if (!shape) return undefined;
    const points = valuesOf(list.terms[argument], LONGEST_TABLE);
    list.budget.spend(points?.length ?? 0);
    if (points && shape.thresholds.length >= points.length / 2) {
      for (const x of points)
        enter(`${valueAt(shape, x)} at ${x}`, valueAt(shape, x), list.flagOf(argument, x));
      continue;
    }
    const levels =
      shape.thresholds.length > 0 || points?.length === 2 ? levelsOf(list, argument, shape) : undefined;
    if (!levels) return undefined;
    for (const level of levels) enter(`${level.value} of ${i}`, level.value, level.condition());
  }
  const counted = [...groups.values()].map(({ value, flags }): Attainable => {
    const count = sumOf(flags);
    if (count.factors.size < 2) return { value, count };
    const { term, factor } = list.asOneTerm(count);
    return { value, count: termForm(term, factor, count.constant) };
  });
  const fixed = operands.filter(isConstant).map(({ constant }) => ({ value: constant, count: ONE }));
  return [...counted, ...fixed];
}

function orderTerm(list: TermList, rank: number, operands: readonly Form[]): Form {
  const listKey = operands.map(keyOf).sort().join(';');
  const id = list.shared(`order ${rank} ${listKey}`, () => {
    const isExtreme = rank === 1 || rank === operands.length;
    const isLogic = operands.every((form) => list.isZeroOrOne(form));
    const attainable = isExtreme && !isLogic ? attainableValues(list, operands) : undefined;
    return { kind: 'order', rank, operands, listKey, attainable, grain: list.commonGrainOf(operands) };
  });
  return termForm(id);
}

/** Without those that another always matches or beats. */
function contenders(list: TermList, extreme: Extreme, operands: readonly Form[]): Form[] {
  const ranges = operands.map((form) => list.rangeOf(scaled(form, extreme)));
  const surest = ranges.reduce((best, { low }, i) => (low > ranges[best].low ? i : best), 0);
  const kept = operands.filter((_, i) => i === surest || ranges[i].high > ranges[surest].low);
  return [...new Map(kept.map((form) => [keyOf(form), form])).values()];
}

export function extremeOf(list: TermList, extreme: Extreme, all: readonly Form[]): Form {
  const operands = contenders(list, extreme, all);
  if (operands.length === 1) return operands[0];
  const argument = list.likelyArgument(operands);
  const shapes = operands.map((form) => list.asFunctionOf(form, argument));
  if (shapes.every((shape) => shape !== undefined)) {
    const shape = shapes.reduce((best, next) => {
      list.budget.spend(best.lines.length);
      return total([best, composed(excess(extreme), total([next, multiple(best, -1)]))]);
    });
    return list.functionOf(argument, shape);
  }
  // As a function of the difference it joins others of that kind: MIN(a,b) + 2*MAX(0,a-b) is convex as a whole.
  const [base, other] = list.isLinear(operands[1]) ? [operands[1], operands[0]] : operands;
  const isLogic = operands.every((form) => list.isZeroOrOne(form));
  if (operands.length === 2 && list.isLinear(base) && !isLogic)
    return sumOf([base, applied(list, excess(extreme), difference(other, base))]);
  return orderTerm(list, extreme > 0 ? operands.length : 1, operands);
}

/** The `rank`-th smallest. */
export function rankedOf(list: TermList, rank: number, operands: readonly Form[]): Form {
  return operands.length > 2
    ? orderTerm(list, rank, operands)
    : extremeOf(list, rank === 1 ? -1 : 1, operands);
}

/** Which extreme a choice between two forms comes to, if any: IF(a<b,a,b) is the least. */
export function extremeChosen(
  list: TermList,
  condition: Form,
  ifTrue: Form,
  ifFalse: Form,
): Extreme | undefined {
  if (isConstant(condition)) return undefined;
  const argument = list.likelyArgument([condition]);
  const flag = list.asFunctionOf(condition, argument);
  const change = flag && list.asFunctionOf(difference(ifTrue, ifFalse), argument);
  const taken = change && product(flag, change);
  if (!taken) return undefined;
  return ([1, -1] as const).find((extreme) => {
    const left = total([taken, multiple(composed(excess(extreme), change), -1)]);
    return clipped(left, list.terms[argument].range).lines.every(
      (line) => line.slope === 0 && line.intercept === 0,
    );
  });
}

/** The same form, in which the largest or the smallest few of a list, equally weighted, are one term. It is convex. */
export function withTailSums(list: TermList, form: Form): Form {
  const lists = new Map<string, Map<number, TermId>>();
  for (const id of form.factors.keys()) {
    const term = list.terms[id];
    if (term.kind !== 'order') continue;
    if (!lists.has(term.listKey)) lists.set(term.listKey, new Map());
    lists.get(term.listKey)!.set(term.rank, id);
  }
  let result = form;
  for (const [key, byRank] of lists) {
    const [first] = byRank.values();
    const { operands } = list.terms[first] as { operands: readonly Form[] };
    for (const extreme of [1, -1]) {
      const idAt = (place: number): TermId =>
        byRank.get(extreme > 0 ? operands.length - place : 1 + place) ?? -1;
      const factor = result.factors.get(idAt(0)) ?? NaN;
      const ids: TermId[] = [];
      while (isNear(result.factors.get(idAt(ids.length)) ?? NaN, factor)) ids.push(idAt(ids.length));
      if (ids.length < 2) continue;
      const inFull = sumOf(ids.map((id) => termForm(id, extreme)));
      const tail = list.shared(`largest ${extreme * ids.length} ${key}`, () => ({
        kind: 'largest',
        count: ids.length,
        operands: operands.map((operand) => scaled(operand, extreme)),
        inFull,
        grain: list.grainOf(inFull),
      }));
      result = sumOf([result, inFull, termForm(tail)], [1, -extreme * factor, extreme * factor]);
    }
  }
  return result;
}
