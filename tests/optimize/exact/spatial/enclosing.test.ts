import { subgraph } from '../../../../src/expression/subgraph';
import { MeanValueForm } from '../../../../src/optimize/exact/spatial/mean-value';
import { Propagator } from '../../../../src/optimize/exact/spatial/propagator';
import { addLine, relaxNode } from '../../../../src/optimize/exact/spatial/relax-node';
import { RowList } from '../../../../src/optimize/exact/spatial/rows';
import { createRandom, pick } from '../../../../src/optimize/random';
import {
  asText,
  KINDS,
  randomGraph,
  randomNode,
  randomPoint,
  randomVariables,
  valuesAt,
} from './random-models';

const CASES = 30;
const work = { operations: 0 };

/** Programs with one output, whose limits are around a value that it takes, and feasible points of each. */
function* casesOf(kind) {
  const random = createRandom(KINDS.indexOf(kind) + 1);
  for (let trial = 0; trial < CASES; trial++) {
    const graph = subgraph(randomGraph((make) => [randomNode(make, random, trial % 3, KINDS, kind)]));
    const variables = randomVariables(random, true);
    const samples = Array.from({ length: 25 }, () => valuesAt(graph, randomPoint(random, variables)));
    const value = samples.map((values) => values[graph.outputs[0]]).find(Number.isFinite);
    if (value === undefined) continue;
    const reach = () => pick(random, [0, 1e-6, 0.3, 2, Infinity, Infinity]);
    const limit = { low: value - reach(), high: value + reach() };
    const feasible = samples.filter(
      (values) => values[graph.outputs[0]] >= limit.low && values[graph.outputs[0]] <= limit.high,
    );
    const program = { graph, variables, limits: [limit] };
    const fail = (what) => {
      throw new Error(`${what} in ${asText(program)}`);
    };
    yield {
      program,
      feasible,
      fail,
      ranges: new Propagator(program, work).root() ?? fail('No feasible point'),
    };
  }
}

describe.each(KINDS)('%s', (kind) => {
  const cases = [...casesOf(kind)];

  test('propagation keeps each feasible point', () => {
    expect(cases.length).toBeGreaterThan(CASES / 4);
    for (const { feasible, ranges, fail } of cases) {
      for (const values of feasible) {
        ranges.forEach(({ low, high, mayFail, isWhole }, id) => {
          const value = values[id];
          const isKept = Number.isNaN(value)
            ? mayFail
            : value >= low && value <= high && (!isWhole || Number.isInteger(value));
          if (!isKept) fail(`Node ${id} is outside [${low}, ${high}] at ${values.join()}`);
        });
      }
    }
  });

  test('each row and cut holds at each feasible point', () => {
    expect(cases.length).toBeGreaterThan(0);
    for (const { program, feasible, ranges, fail } of cases) {
      const list = new RowList(ranges);
      program.graph.nodes.forEach((node, id) => {
        const envelope = node.operands.length > 0 ? relaxNode(node, id, list, work) : undefined;
        for (const values of envelope ? feasible.slice(0, 4) : [])
          for (const line of envelope!.linesAt(values[envelope!.operand]))
            addLine(id, envelope!.operand, line, list);
      });
      for (const values of feasible) {
        for (const row of list.rows) {
          // An error stands for any value of the range.
          const valueOf = (id) =>
            Number.isNaN(values[id]) ? Math.max(ranges[id].low, Math.min(ranges[id].high, 1)) : values[id];
          const terms = row.columns.map((id, k) => row.factors[k] * valueOf(id));
          const sum = terms.reduce((total, term) => total + term);
          const rounding = 1e-14 * Math.max(...terms.map(Math.abs));
          if (sum < row.low - rounding || sum > row.high + rounding)
            fail(`${JSON.stringify(row)} fails at ${values.join()}`);
        }
      }
    }
  });

  test('the mean-value form is below each feasible value', () => {
    expect(cases.length).toBeGreaterThan(0);
    for (const { program, feasible, ranges, fail } of cases) {
      const bound = new MeanValueForm(program, work).examine(ranges)?.bound ?? -Infinity;
      for (const values of feasible)
        if (values[program.graph.outputs[0]] < bound) fail(`${bound} is beaten at ${values.join()}`);
    }
  });
});
