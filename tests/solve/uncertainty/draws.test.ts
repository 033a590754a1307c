import { freshStreams, searchDraws } from '../../../src/solve/uncertainty/draws';
import { meanOf } from '../../../src/solve/uncertainty/sample-statistics';

test("the search's draws have one in each stratum, and a stream keeps its own beside others", () => {
  const own = [...searchDraws(['b'], 50, 1)];
  expect(own.map((draw) => Math.floor(draw * 50)).sort((a, b) => a - b)).toEqual([...own.keys()]);
  expect([...searchDraws(['a', 'b'], 50, 1)].filter((_, i) => i % 2 === 1)).toEqual(own);
  expect([...searchDraws(['b'], 50, 2)]).not.toEqual(own);
});

test('streams of like names are uncorrelated', () => {
  const names = ['S!1,1,0,0', 'S!1,1,0,1'];
  const [a, b] = freshStreams(names, 1);
  const draws = searchDraws(names, 10_000, 1);
  const fresh = Array.from({ length: 10_000 }, () => 12 * (a() - 0.5) * (b() - 0.5));
  const searched = fresh.map((_, i) => 12 * (draws[2 * i] - 0.5) * (draws[2 * i + 1] - 0.5));
  for (const products of [fresh, searched])
    expect(Math.abs(meanOf(Float64Array.from(products)))).toBeLessThan(0.04);
});
