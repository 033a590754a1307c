import { isErrorValue } from '../../workbook/cells';
import { toNumber } from '../coerce';
import { MEDIAN_DRAW } from '../dependencies/random-streams';
import type { Operator, Syntax } from '../syntax/syntax';
import { allOrError, CannotCompute, Grid, NUM_ERROR, VALUE_ERROR } from '../values';
import { choose } from './branching-forms';
import { callByName } from './call-function';
import { checkSize, firstItem, type Items, known, lift } from './results';
import type { Form, Scope } from './scope';
import type { Item } from './term';

/** Between 0 and 1. */
function uniform(args: Syntax[], { ranges, at }: Scope): Item {
  const { streams } = ranges.book;
  if (!streams) throw new CannotCompute('draws a random number');
  const input = streams.take(at, args);
  return input ? ranges.source.read(input) : MEDIAN_DRAW;
}

function operate(a: Item, operator: Operator, b: Item, scope: Scope): Item {
  return scope.operate({ operator }, a, b);
}

function floor(item: Item, scope: Scope): Item {
  return firstItem(callByName('INT', [item], scope));
}

function between(low: Item, high: Item, draw: Item, scope: Scope): Item {
  return operate(low, '+', operate(draw, '*', operate(high, '-', low, scope), scope), scope);
}

/** Where no whole number lies between the two, Excel gives the one above. */
function wholeBetween(bottom: Item, top: Item, draw: Item, scope: Scope): Item {
  const low = operate(0, '-', floor(operate(0, '-', bottom, scope), scope), scope);
  const span = operate(operate(floor(top, scope), '-', low, scope), '+', 1, scope);
  return operate(low, '+', floor(operate(draw, '*', span, scope), scope), scope);
}

function unlessReversed(low: Item, high: Item, error: Item, drawn: Item, scope: Scope): Item {
  return choose(operate(operate(high, '-', low, scope), '<', 0, scope), error, drawn, scope);
}

function randomArray(args: Syntax[], scope: Scope): Items {
  const [rows, columns, low, high, whole] = [1, 1, 0, 1, 0].map((fallback, index) =>
    index < args.length && !scope.isOmitted(args[index]) ? firstItem(scope.items(args[index])) : fallback,
  );
  const settings = allOrError([rows, columns, whole].map((item) => toNumber(known(item))));
  if (isErrorValue(settings)) return settings;
  const [height, width] = settings.map(Math.trunc);
  if (height < 1 || width < 1) return VALUE_ERROR;
  checkSize(height, width);
  const isWhole = settings[2] !== 0;
  if (isWhole && [low, high].some((end) => typeof end === 'number' && !Number.isInteger(end)))
    return VALUE_ERROR;
  return Grid.build(height, width, () => {
    const drawn = (isWhole ? wholeBetween : between)(low, high, uniform(args, scope), scope);
    return unlessReversed(low, high, VALUE_ERROR, drawn, scope);
  });
}

export const RANDOM_FORMS: Record<string, Form> = {
  RAND: { arity: [0, 0], evaluate: uniform },
  RANDBETWEEN: {
    arity: [2, 2],
    evaluate(args, scope) {
      return lift(
        args.map((arg) => scope.items(arg)),
        ([bottom, top]) =>
          unlessReversed(
            bottom,
            top,
            NUM_ERROR,
            wholeBetween(bottom, top, uniform(args, scope), scope),
            scope,
          ),
      );
    },
  },
  RANDARRAY: { arity: [0, 5], evaluate: randomArray },
};
