import type { Area } from '../../workbook/cells';
import type { Declaration } from '../declaration';
import { wholeLineRefusal } from '../functions/grids';
import { FUNCTIONS } from '../functions/registry';
import type { CallSyntax } from '../syntax/syntax';
import { type Grid, type Value, VALUE_ERROR } from '../values';
import { invoke, parameterAt } from '../invoke';
import { areaKey, WORTH_KEEPING } from './ranges';
import {
  type Arguments,
  firstItem,
  hasTerms,
  isGrid,
  type Items,
  known,
  lift,
  Reference,
  type Result,
} from './results';
import type { Scope } from './scope';
import type { Item } from './term';

/** Over a growing range, these go on from the previous result. */
const RUNNING = new Set(['SUM', 'MIN', 'MAX']);

/** Calls a function of the library. */
export function callFunction(
  { name, args, withPlus }: CallSyntax,
  declaration: Declaration,
  scope: Scope,
): Items {
  const { ranges } = scope;
  const results = args.map((arg, index): Result | undefined => {
    if (scope.isOmitted(arg)) return undefined;
    const { takes, isToolPak } = parameterAt(declaration, index)!;
    const result = (takes === 'array' ? scope.forcingArrays() : scope).evaluate(arg);
    if (takes !== 'scalar') return result;
    const items = scope.valuesOf(result);
    const isRange = isGrid(items) && result instanceof Reference && !withPlus?.includes(index);
    return isToolPak && isRange ? VALUE_ERROR : items;
  });
  if (results.length === 0 || !results.every(isLargeArea))
    return callOverArrays(name, declaration, results, scope);

  const areas = results.map((reference) => reference.areas[0]);
  if (RUNNING.has(name) && areas.length === 1) {
    const [area] = areas;
    const key = name + areaKey(area.top === area.bottom ? { ...area, right: -1 } : { ...area, bottom: -1 });
    const last = ranges.totals.get(key);
    if (last && areaKey(last.area) === areaKey(area)) return last.total;
    // A MIN or MAX of 0 may mean that there was no number yet.
    const rest = last && (name === 'SUM' || last.total !== 0) && remainder(area, last.area);
    const total = callOverArrays(
      name,
      declaration,
      rest ? [last.total, new Reference([rest])] : results,
      scope,
    );
    ranges.totals.set(key, { area, total });
    return total;
  }
  const key = [name, ...areas.map(areaKey)].join('\0');
  const result = ranges.calls.get(key) ?? callOverArrays(name, declaration, results, scope);
  if (!isGrid(result)) ranges.calls.set(key, result);
  return result;
}

function isLargeArea(result: Result | undefined): result is Reference {
  return result instanceof Reference && result.areas.length === 1 && result.cellCount >= WORTH_KEEPING;
}

function remainder(area: Area, start: Area): Area | undefined {
  if (start.bottom < area.bottom) return { ...area, top: start.bottom + 1 };
  return start.right < area.right ? { ...area, left: start.right + 1 } : undefined;
}

/** For a form that hands its work on to a function of the library. */
export function callByName(name: string, results: (Result | undefined)[], scope: Scope): Items {
  return callOverArrays(name, FUNCTIONS.get(name)!, results, scope);
}

function callOverArrays(
  name: string,
  declaration: Declaration,
  results: (Result | undefined)[],
  scope: Scope,
): Items {
  const args = results.map((result) => (result instanceof Reference ? scope.ranges.grid(result) : result));
  const lifted: number[] = [];
  args.forEach((arg, index) => {
    if (!isGrid(arg)) return;
    if (parameterAt(declaration, index)!.takes === 'scalar') lifted.push(index);
    else checkCutArray(name, arg);
  });
  if (lifted.length === 0) return callOnce(name, declaration, args, scope);
  const arrays = lifted.map((index) => args[index]!);
  return lift(arrays, (items) => {
    const each = [...args];
    lifted.forEach((index, i) => (each[index] = items[i]));
    return firstItem(callOnce(name, declaration, each, scope));
  });
}

function callOnce(name: string, declaration: Declaration, args: Arguments, { ranges }: Scope): Items {
  const { algebra } = ranges.source;
  if (algebra && args.some(hasTerms)) return algebra.call(name, declaration, args);
  return invoke(declaration, args as (Value | undefined)[], ranges.book.snapshot.date1904);
}

const UNMOVED_BY_MORE_ZEROS = /^(SUM|SUMPRODUCT|SUMSQ|MIN|MAX|FILTER|X?MATCH|[VHX]LOOKUP)$/;

/** An array computed from whole columns stops after the first blank row. That must not change the result. */
export function checkCutArray(name: string, { uncut, isRange, values }: Grid<Item>): void {
  if (!uncut || isRange) return;
  const tail = known(values[values.length - 1]);
  const counts = typeof tail === 'number' || name === 'COUNTA';
  if (counts && !(tail === 0 && UNMOVED_BY_MORE_ZEROS.test(name))) throw wholeLineRefusal();
}
