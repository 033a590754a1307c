import { parseStatistic } from '../../../src/model/statistic';
import { createRandom } from '../../../src/optimize/random';
import {
  leastCovering,
  standardErrorOf,
  statisticOf,
} from '../../../src/solve/uncertainty/sample-statistics';

const of = (name, values) => statisticOf(Float64Array.from(values), parseStatistic(name));

test.each([
  ['mean', 5],
  ['stdev', Math.sqrt(32 / 7)],
  ['p50', 4.5],
  ['p10', 3.4],
  ['p90', 7.6],
])("the %s is Excel's", (name, expected) => {
  expect(of(name, [9, 4, 2, 5, 4, 7, 4, 5])).toBeCloseTo(expected, 12);
});

test('a share is counted in whole draws', () => {
  const sample = () => Float64Array.from({ length: 100 }, (_, i) => ((i * 37) % 100) + 1);
  expect([0.001, 0.07, 0.9, 0.901, 1].map((share) => leastCovering(sample(), share))).toEqual([
    1, 7, 90, 91, 100,
  ]);
});

test.each(['mean', 'stdev', 'p5', 'p90'])(
  'the standard error of the %s is its spread over skewed samples',
  (name) => {
    const random = createRandom(1);
    const samples = Array.from({ length: 300 }, () =>
      new Float64Array(2000).map(() => -Math.log(1 - random())),
    );
    const spread = of(
      'stdev',
      samples.map((sample) => of(name, sample)),
    );
    const stated = of(
      'mean',
      samples.map((sample) => standardErrorOf(sample, parseStatistic(name))),
    );
    expect(Math.abs(stated / spread - 1)).toBeLessThan(0.12);
  },
);
