import { sampleShell } from '../../../../src/optimize/methods/vns/sample-shell';
import { variableNeighbourhoodSearch } from '../../../../src/optimize/methods/vns/variable-neighbourhood-search';
import { boxProblem } from '../../../support/box-problem';
import { createRandom } from '../../../../src/optimize/random';
import { hendrix, runLogged, scripted } from '../run-logged';

const BOX = [
  { low: 0, high: 10 },
  { low: 3, high: 3 },
  { low: -4, high: 4 },
];

test('a sample follows the four steps of the paper', () => {
  // d = (0.5, -0.25) becomes (1, -0.5), and r² is halfway between 0.1² and 0.2².
  const radius = Math.sqrt(0.025);
  const point = sampleShell([2, 3, 2], BOX, { k: 2, kMax: 10 }, scripted(0.75, 0.375, 0.5));
  expect(point).toEqual([expect.closeTo(2 + radius * 8, 12), 3, expect.closeTo(2 - 0.5 * radius * 6, 12)]);
});

test.each([1, 4, 10])('samples of neighbourhood %d lie in Hk and outside Hk-1', (k) => {
  const random = createRandom(1);
  const isInH = (size, [x, , z]) =>
    x >= 2 - 0.2 * size && x <= 2 + 0.8 * size && z >= 2 - 0.6 * size && z <= 2 + 0.2 * size;
  const samples = Array.from({ length: 500 }, () => sampleShell([2, 3, 2], BOX, { k, kMax: 10 }, random));
  expect(samples.filter((point) => !isInH(k, point) || isInH(k - 1, point))).toEqual([]);
});

describe('on level ground, where a local search ends at its start', () => {
  const problem = { ...boxProblem([-100], [100]), start: [0] };
  const settings = { neighbourhoods: 4, searches: 2, start: 'sheet' };
  const ringOf = (x, centre) => Math.ceil((4 * (x - centre)) / ((x > centre ? 100 : -100) - centre));
  async function startsOf(target, more = {}) {
    const { trials, stop } = await runLogged(variableNeighbourhoodSearch, problem, target, {
      settings: { ...settings, ...more },
    });
    expect(stop).toBe('neighbourhoods');
    return trials.flat().filter((x, k) => k === 0 || Math.abs(x - trials[k - 1][0]) > 0.3);
  }
  const terrace = ([x]) => [Math.abs(x) > 50 ? -1 : 0];

  test('it tries L points in each neighbourhood, and goes back to the first after a gain', async () => {
    const [, ...starts] = await startsOf(terrace);
    expect(starts.slice(0, 5).map((x) => ringOf(x, 0))).toEqual([1, 1, 2, 2, 3]);
    expect(starts.slice(5).map((x) => ringOf(x, starts[4]))).toEqual([1, 1, 2, 2, 3, 3, 4, 4]);
  });

  test('a gain below ε does not move it', async () => {
    const [, ...starts] = await startsOf(terrace, { minimumGain: 2 });
    expect(starts.map((x) => ringOf(x, 0))).toEqual([1, 1, 2, 2, 3, 3, 4, 4]);
  });
});

test.each([1, 2, 3])("it solves Hendrix's h with seed %d", async (seed) => {
  const { best } = await runLogged(variableNeighbourhoodSearch, boxProblem([3], [7]), hendrix, { seed });
  expect(best.objective).toBeCloseTo(-0.2179671, 6);
});
