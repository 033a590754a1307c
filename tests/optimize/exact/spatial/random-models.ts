import { NO_EXTERNALS } from '../../../../src/expression/graph';
import { GraphBuilder } from '../../../../src/expression/graph-builder';
import { nodeValues } from '../../../../src/expression/node-values';
import { OPERATORS } from '../../../../src/expression/operators/table';
import { pick } from '../../../../src/optimize/random';

const NUMBERS = [0, 0, 1, -1, 2, 3, -2, 0.5, 1 / 3, -0.5, 0.1, 1.5, Math.PI / 2, 7, -10];
const RELATIONS = ['=', '<>', '<', '<=', '>', '>='] as const;
const ARITY = { multiply: 2, divide: 2, power: 2, mod: 2, min: 2, max: 3, ifError: 2 };
const STEPS = { thresholds: [-1, 0, 0.5, 2], values: [NaN, 3, 3, -1, 0, 0, 4.5, 2, 1] };

const plusTwo = (make, id) => make.sum([id, make.constant(2)]);

const others = {
  sum: (make, next, random) =>
    make.sum([next(), next(), next()], [1, pick(random, NUMBERS), pick(random, NUMBERS)]),
  comparison: (make, next, random) => make.compare(pick(random, RELATIONS), next(), next(), random() < 0.5),
  select: (make, next, random) => make.select(others.comparison(make, next, random), next(), next()),
  step: (make, next) => make.step(next(), STEPS),
  lookup: (make, next) =>
    make.lookup([plusTwo(make, next()), plusTwo(make, next()), next()], {
      height: 3,
      width: 2,
      values: [5, -1, NaN, 0, 2, 0.5],
      operandAt: [-1, -1, -1, 2, -1, -1],
    }),
  smallest: (make, next) => make.apply('smallest', make.constant(2), next(), next(), next()),
};

/** Every operator, and every other kind of node that a proof can read. */
export const KINDS = [...new Set([...Object.keys(OPERATORS), ...Object.keys(others)])].filter(
  (kind) => kind !== 'tentative',
);

export function randomNode(make, random, depth, kinds = KINDS, kind = pick(random, kinds)) {
  const next = () => {
    if (depth > 0 && random() < 0.6) return randomNode(make, random, depth - 1, kinds);
    return random() < 0.75 ? pick(random, [0, 1, 2]) : make.constant(pick(random, NUMBERS));
  };
  if (kind in others) return others[kind](make, next, random);
  return make.apply(kind, ...Array.from({ length: ARITY[kind] ?? 1 }, next));
}

export function randomGraph(outputsOf) {
  const make = new GraphBuilder(['x', 'y', 'z']);
  return make.finish(outputsOf(make));
}

/** Their ends are often poles and edges of domains. */
export function randomVariables(random, mayBeOpen) {
  return [0, 1, 2].map(() => {
    const end = () => (random() < 0.6 ? pick(random, NUMBERS) : 8 * random() - 4);
    let [low, high] = [end(), end()].sort((a, b) => a - b);
    const kind = random();
    if (kind > 0.9 && low < high)
      return { low, high, integer: false, choices: [low, (2 * low + high) / 3, high] };
    if (mayBeOpen && random() < 0.2) low = -Infinity;
    if (mayBeOpen && random() < 0.2) high = random() < 0.7 ? Infinity : 1e4;
    return kind < 0.25
      ? { low: Math.floor(low), high: Math.ceil(high), integer: true }
      : { low, high, integer: false };
  });
}

export function randomPoint(random, variables) {
  return variables.map(({ low, high, integer, choices }) => {
    if (choices) return pick(random, choices);
    const far = (random() - 0.5) * 10 ** (6 * random() - 1);
    const inside = high - low < Infinity ? low + random() * (high - low) : far;
    const value = pick(random, [inside, inside, inside, inside, far, pick(random, NUMBERS)]);
    return Math.max(low, Math.min(high, integer ? Math.round(value) : value));
  });
}

export const valuesAt = (graph, point) => nodeValues({ graph, externals: NO_EXTERNALS }, point);

/** For a failure's message. JSON itself would write NaN and the infinities as null. */
export const asText = (model) =>
  JSON.stringify(model, (_, each) => (typeof each === 'number' ? String(each) : each));
