import fc from 'fast-check';
import { compileGraph } from '../../../src/expression/code/compile-graph';
import { IncrementalCode } from '../../../src/expression/code/incremental-code';
import { NO_EXTERNALS } from '../../../src/expression/graph';
import { GraphBuilder } from '../../../src/expression/graph-builder';
import { createRandom, pick, randomIndex, type Random } from '../../../src/optimize/random';

const COUNT = 60;

/** Chains of every kind of node on a few inputs each, which meet in long sums and extremes. */
function randomGraph(random: Random) {
  const make = new GraphBuilder(new Array(COUNT).fill(''));
  const table = { height: 3, width: 3, values: [0.1, 7, NaN, 0, -3, 1e308, 2, 2, 1 / 3] };
  const varying = { height: 2, width: 1, values: [NaN, 5], operandAt: [2, -1] };
  const steps = [
    (a: number, b: number) => make.sum([a, b], [0.1, -0.3], random() < 0.5),
    (a: number, b: number) =>
      make.apply(pick(random, ['multiply', 'divide', 'max', 'power', 'mod'] as const), a, b),
    (a: number) => make.apply(pick(random, ['sqrt', 'round', 'exp', 'isError'] as const), a),
    (a: number, b: number) => make.select(make.compare('<', a, b), a, make.constant(0.7)),
    (a: number, b: number) => make.lookup([a, b], table),
    (a: number, b: number) => make.lookup([b, make.constant(1), a], varying),
    (a: number) => make.step(a, { thresholds: [1], values: [0.2, 3, -1] }),
  ];
  const ends = Array.from({ length: 300 }, () => {
    let node = randomIndex(random, COUNT);
    for (let depth = 0; depth < 2; depth++) node = pick(random, steps)(node, randomIndex(random, COUNT));
    return node;
  });
  const safe = ends.map((end) =>
    make.apply('min', make.apply('ifError', end, make.constant(0.1)), make.constant(99)),
  );
  const totals = [make.sum(safe), make.sum(safe.slice(0, 9)), make.applyToList('max', safe)];
  return make.finish([...totals, ...ends.slice(0, 20), 0, make.constant(4)]);
}

test('it gives the bits of the generated code while searches take turns, for less work', () => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = createRandom(seed);
    const formulas = { graph: randomGraph(random), externals: NO_EXTERNALS };
    const [whole, code] = [compileGraph(formulas), new IncrementalCode(formulas)];
    const draw = () => pick(random, [0, 1, 2, 3, -1, 2.5]);
    const walkers = [0, 1, 2].map(() => Array.from({ length: COUNT }, draw));
    for (let step = 0; step < 200; step++) {
      const point = pick(random, walkers);
      for (let changes = random() < 0.05 ? 40 : randomIndex(random, 2); changes > 0; changes--)
        point[randomIndex(random, COUNT)] = draw();
      const [expected, results]: number[][] = [[], []];
      whole(point, expected);
      code.compute(point, results);
      expect(results.map((value) => value + 0)).toEqual(expected.map((value) => value + 0));
    }
    expect(code.cost).toBeLessThan(0.6 * 200);
  });
  fc.assert(property, { numRuns: 5, seed: 1 });
});

test('a function that throws leaves nothing half computed', () => {
  const make = new GraphBuilder(['', '']);
  const call = make.add({ kind: 'call', operands: [0], callee: 0, name: '' });
  const refuse = (x: number) => {
    if (x < 0) throw new Error('refused');
    return 10 * x;
  };
  const graph = make.finish([make.sum([call, 1])]);
  const code = new IncrementalCode({ graph, externals: { ...NO_EXTERNALS, callees: [refuse] } });
  const results: number[] = [];
  code.compute([1, 1], results);
  expect(() => code.compute([-1, 2], results)).toThrow('refused');
  expect(() => code.compute([-1, 2], results)).toThrow('refused');
  code.compute([1, 2], results);
  expect(results).toEqual([12]);
});
