import { DeOperators } from '../../../../src/optimize/methods/de/operators';
import { differentialEvolution } from '../../../../src/optimize/methods/de/differential-evolution';
import { CROSSOVER_SETTING, STRATEGY_SETTING } from '../../../../src/optimize/methods/de/settings';
import { boxProblem } from '../../../support/box-problem';
import { runLogged, scripted } from '../run-logged';

/** The draws that pick these of five members. */
const picks = (...indices) => indices.map((index) => (index + 0.5) / 5);
const memberAt = (value, cost, size = 1) => ({ coordinates: Array(size).fill(value), cost });

/** Members at 1, 2, 4, 8 and 16. The last is the best, and then the one at 4. */
function operatorsOf(settings, draws, size = 1) {
  const population = [3, 4, 2, 5, 1].map((cost, index) => memberAt(2 ** index, cost, size));
  const operators = new DeOperators(
    population,
    Array(size).fill({ low: -99, high: 99 }),
    { f: 0.5, cr: 0.5, strategy: 'rand/1', crossover: 'binomial', ...settings },
    scripted(...draws),
    (a, b) => a.cost - b.cost,
  );
  operators.beginGeneration();
  return operators;
}

const CROSSING = [0, 0];

test.each([
  ['rand/1', [...picks(1, 3, 2), ...CROSSING], 2 + 0.5 * (8 - 4)],
  ['best/1', [...picks(3, 2), ...CROSSING], 16 + 0.5 * (8 - 4)],
  ['best/1-jitter', [...picks(3, 2), ...CROSSING, 0.5], 16 + 0.50005 * (8 - 4)],
  ['target-to-best/1', [...picks(3, 2), ...CROSSING], 1 + 0.5 * (16 - 1) + 0.5 * (8 - 4)],
  // The first two bases drawn are worse than the target.
  ['better/1', [...picks(1, 3, 2, 3, 1), ...CROSSING], 4 + 0.5 * (8 - 2)],
  ['rand/1-dither', [...picks(1, 3, 2), 0.5, ...CROSSING], 2 + 0.75 * (8 - 4)],
  ['either-or', [...picks(1, 3, 2), 0.49, ...CROSSING], 2 + 0.5 * (8 - 4)],
  ['either-or', [...picks(1, 3, 2), 0.5, ...CROSSING], 2 + 0.75 * (8 + 4 - 2 * 2)],
])('%s makes the mutant of its formula', (strategy, draws, expected) => {
  expect(operatorsOf({ strategy }, draws).trial(0)[0]).toBeCloseTo(expected, 12);
});

test('per-generation dither draws one F for all trials of a generation', () => {
  const trial = [...picks(1, 3, 2), ...CROSSING];
  const operators = operatorsOf({ strategy: 'rand/1-generation-dither' }, [
    0.5,
    ...trial,
    ...trial,
    0.25,
    ...trial,
  ]);
  expect([operators.trial(0), operators.trial(4)]).toEqual([[5], [5]]);
  operators.beginGeneration();
  expect(operators.trial(0)).toEqual([4.5]);
});

test('exponential crossover takes a run of neighbours, round the end, until a draw exceeds Cr', () => {
  const draws = [...picks(1, 3, 2), ...picks(3), 0.9, 0.1, 0.5, 0.6];
  expect(operatorsOf({ crossover: 'exponential' }, draws, 5).trial(0)).toEqual([4, 1, 1, 4, 4]);
});

test('a trial that wins is the best at once', () => {
  const operators = operatorsOf({}, []);
  const winner = memberAt(7, 0);
  operators.select(1, winner);
  operators.select(1, memberAt(9, 0.5));
  expect(operators.best).toBe(winner);
});

describe.each(STRATEGY_SETTING.options)('%s', (strategy) => {
  test.each(CROSSOVER_SETTING.options)('finds the bottom of a bowl with %s crossover', async (crossover) => {
    const bowl = (x) => [x.reduce((sum, value) => sum + (value - 1) ** 2, 0)];
    const { best } = await runLogged(differentialEvolution, boxProblem([-5, -5, -5], [5, 5, 5]), bowl, {
      settings: { strategy, crossover, generations: 150 },
    });
    expect(best.objective).toBeLessThan(1e-6);
  });

  test.each([-1, 2.5])('keeps within the widest bounds with four members and F = %d', async (f) => {
    const widest = boxProblem([-1.79e308, -1.79e308], [1.79e308, 1.79e308]);
    const { trials } = await runLogged(
      differentialEvolution,
      widest,
      ([x, y]) => [-Math.abs(x / 2 - y / 2)],
      {
        settings: { strategy, f, population: 4, generations: 100 },
      },
    );
    expect(trials.flat().filter((value) => !(Math.abs(value) <= 1.79e308))).toEqual([]);
  });
});

// The least x with x >= 1. The static penalty's x + 100(1 - x)² is least at 0.995.
test.each([
  ['feasibility', 1],
  ['objective', 0],
  ['death', 1],
  ['static', 0.995],
  ['adaptive', 1],
])('with %s handling the population ends at %d, and the answer is feasible', async (constraints, end) => {
  const problem = { ...boxProblem([0], [3]), constraints: ['inequality'] };
  const { best, trials } = await runLogged(differentialEvolution, problem, ([x]) => [x, 1 - x], {
    settings: { constraints, population: 20, generations: 150 },
  });
  expect(trials.at(-1)![0]).toBeCloseTo(end, 4);
  expect(best.violation).toBe(0);
});
