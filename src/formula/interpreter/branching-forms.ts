import { isErrorValue } from '../../workbook/cells';
import { toBoolean, toNumber } from '../coerce';
import type { Syntax } from '../syntax/syntax';
import { Grid, isNotAvailable, NA_ERROR, VALUE_ERROR } from '../values';
import { isRefusal } from './refusals';
import {
  isGrid,
  type Items,
  known,
  lift,
  Reference,
  type Result,
  CANNOT_LOWER,
  CannotLower,
} from './results';
import type { Form, Scope } from './scope';
import { type Item, Term, zeroIfBlank } from './term';

type Lazy = () => Result;

/** Computes only the branch that is taken, unless the condition is an array or a Term. */
function branch(condition: Items, ifTrue: Lazy, ifFalse: Lazy, scope: Scope): Result {
  if (isGrid(condition)) {
    const branches = [ifTrue, ifFalse].map((each) => scope.valuesOf(each()));
    return lift([condition, ...branches], ([each, a, b]) => choose(each, a, b, scope));
  }
  if (condition instanceof Term)
    return choose(condition, lone(ifTrue(), scope), lone(ifFalse(), scope), scope);
  const holds = toBoolean(condition);
  if (isErrorValue(holds)) return holds;
  return taken([ifTrue, ifFalse], holds ? 0 : 1, scope);
}

/** The result of one branch. The others are computed only where they must draw their random numbers. */
function taken(branches: Lazy[], index: number, scope: Scope): Result {
  if (!scope.ranges.book.streams?.needsAllBranches(scope.at)) return branches[index]();
  return branches.map((each, i) => (i === index ? each() : idle(each)))[index];
}

function idle(branch: Lazy): Result {
  try {
    return branch();
  } catch (error) {
    if (isRefusal(error) || error instanceof CannotLower) return null;
    throw error;
  }
}

export function choose(condition: Item, a: Item, b: Item, scope: Scope): Item {
  if (condition instanceof Term) return scope.ranges.source.algebra!.choose(condition, a, b);
  const holds = toBoolean(condition);
  return isErrorValue(holds) ? holds : holds ? a : b;
}

/** A branch of a condition that varies. Whether it is a reference is lost, which only numbers can afford. */
function lone(result: Result, scope: Scope): Item {
  const isReference = result instanceof Reference;
  if (isReference && result.cellCount > 1) throw CANNOT_LOWER;
  const item = scope.valuesOf(result);
  if (isGrid(item)) throw CANNOT_LOWER;
  if (isReference && (typeof item === 'boolean' || (item instanceof Term && item.isBoolean)))
    throw CANNOT_LOWER;
  return item;
}

/** Takes the first case whose test holds. */
function cases(
  count: number,
  test: (i: number) => Items,
  result: (i: number) => Result,
  scope: Scope,
): Result {
  const from = (i: number): Result =>
    i === count
      ? result(i)
      : branch(
          test(i),
          () => result(i),
          () => from(i + 1),
          scope,
        );
  return from(0);
}

/** Unlike `=`, SWITCH takes a blank only for 0, not for "" or FALSE. */
function equals(a: Items, b: Items, scope: Scope): Items {
  return lift([a, b], ([x, y]) => scope.operate({ operator: '=' }, zeroIfBlank(x), zeroIfBlank(y)));
}

function catching(onlyNa: boolean): Form {
  const isCaught = onlyNa ? isNotAvailable : isErrorValue;
  return {
    arity: [2, 2],
    evaluate([tried, otherwise], scope) {
      const value = scope.items(tried);
      if (!isGrid(value) && !(value instanceof Term))
        return taken([() => value, () => scope.items(otherwise)], Number(isCaught(value)), scope);
      const fallback = scope.items(otherwise);
      if (!isGrid(value) && isGrid(fallback)) throw CANNOT_LOWER;
      return lift([value, fallback], ([item, other]) => {
        if (!(item instanceof Term)) return isCaught(item) ? other : item;
        return scope.ranges.source.algebra!.ifError(item, other, onlyNa);
      });
    },
  };
}

function chosen<T>(position: Item, count: number, option: (index: number) => T): T | Item {
  const number = toNumber(known(position));
  if (typeof number !== 'number') return number;
  return number >= 1 && number < count + 1 ? option(Math.trunc(number) - 1) : VALUE_ERROR;
}

/** An empty branch, as in `IF(A1,,1)`, gives 0. */
function outcome(node: Syntax, scope: Scope): Result {
  return node.kind === 'empty' ? 0 : scope.evaluate(node);
}

export const BRANCHING_FORMS: Record<string, Form> = {
  IF: {
    arity: [2, 3],
    evaluate: ([condition, ifTrue, ifFalse], scope) =>
      branch(
        (scope.mode === 'forced' ? scope.inMode('intersect') : scope).items(condition),
        () => outcome(ifTrue, scope),
        () => (ifFalse ? outcome(ifFalse, scope) : false),
        scope,
      ),
  },
  IFS: {
    arity: [2, 254],
    evaluate(args, scope) {
      const count = args.length >> 1;
      const result = (i: number): Result => (i < count ? outcome(args[2 * i + 1], scope) : NA_ERROR);
      return cases(count, (i) => scope.items(args[2 * i]), result, scope);
    },
  },
  SWITCH: {
    arity: [3, 254],
    evaluate([subject, ...args], scope) {
      const value = scope.items(subject);
      const count = args.length >> 1;
      const result = (i: number): Result => {
        const node = i < count ? args[2 * i + 1] : args.at(2 * i);
        return node ? outcome(node, scope) : NA_ERROR;
      };
      return cases(count, (i) => equals(value, scope.items(args[2 * i]), scope), result, scope);
    },
  },
  CHOOSE: {
    arity: [2, 255],
    evaluate([position, ...options], scope) {
      const index = scope.items(position);
      if (index instanceof Term) {
        const items = options.map((option) => lone(outcome(option, scope), scope));
        return scope.ranges.source.algebra!.pick(new Grid(items.length, 1, items), index, 1, false);
      }
      if (!isGrid(index)) {
        const branches = options.map(
          (option): Lazy =>
            () =>
              outcome(option, scope),
        );
        return chosen(index, options.length, (i) => taken(branches, i, scope));
      }
      const all = options.map((option) => scope.valuesOf(outcome(option, scope)));
      return lift([index, ...all], (items) => chosen(items[0], options.length, (i) => items[i + 1]));
    },
  },
  IFERROR: catching(false),
  IFNA: catching(true),
};
