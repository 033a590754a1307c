import { differentialEvolution } from '../../../../src/optimize/methods/de/differential-evolution';
import { boxProblem } from '../../../support/box-problem';
import { createRandom } from '../../../../src/optimize/random';
import { runLogged } from '../run-logged';

const sphere = (x) => x.reduce((sum, value) => sum + (value - 1) ** 2, 0);
const box = (size, low, high) => boxProblem(Array(size).fill(low), Array(size).fill(high));

const run = (problem, target, settings = {}, seed = 1) =>
  runLogged(differentialEvolution, problem, (point) => [target(point)], { settings, seed });

/** Classic DE written out the long way, with nothing shared with the product but the random numbers. */
function plainDe(target, { size, low, high, population, f, cr, generations, selection }, random) {
  const seen = [];
  const score = (x) => (seen.push(x), target(x));
  const members = Array.from({ length: population }, () =>
    Array.from({ length: size }, () => random() * (high - low) + low),
  );
  const scores = members.map(score);
  const pick = (...taken) => {
    const index = Math.floor(random() * population);
    return taken.includes(index) ? pick(...taken) : index;
  };
  for (let generation = 0; generation < generations; generation++) {
    const parents = selection === 'deferred' ? [...members] : members;
    for (let i = 0; i < population; i++) {
      const r0 = pick(i);
      const r1 = pick(i, r0);
      const r2 = pick(i, r0, r1);
      const forced = Math.floor(size * random());
      const trial = parents[i].map((own, j) => {
        if (!(random() <= cr || j === forced)) return own;
        const mutant = parents[r0][j] + f * (parents[r1][j] - parents[r2][j]);
        if (mutant >= low && mutant <= high) return mutant;
        return own + random() * ((mutant < low ? low : high) - own);
      });
      const value = score(trial);
      if (value <= scores[i]) [members[i], scores[i]] = [trial, value];
    }
  }
  return seen;
}

test.each(['deferred', 'immediate'])(
  '%s selection tries exactly the points of DE/rand/1/bin',
  async (selection) => {
    // Rounding makes ties, which must go to the trial.
    const stepped = (x) => Math.round(sphere(x));
    const settings = { population: 7, f: 0.9, cr: 0.5, generations: 30, selection };
    const { trials } = await run(box(3, -2, 3), stepped, settings, 42);
    expect(trials).toEqual(plainDe(stepped, { ...settings, size: 3, low: -2, high: 3 }, createRandom(42)));
  },
);

test('the defaults are 10 members a variable and 1,000 generations', async () => {
  const result = await run(box(3, -5, 5), sphere);
  expect(result).toMatchObject({
    evaluations: 30 * 1001,
    generation: 1000,
    stop: 'generations',
    fraction: 1,
  });
  expect(result.best.objective).toBeLessThan(1e-20);
});

test('another seed gives another run', async () => {
  const [first, second] = await Promise.all(
    [1, -1].map((seed) => run(box(2, 0, 5), sphere, { generations: 1 }, seed)),
  );
  expect(first.trials).not.toEqual(second.trials);
});

test.each([-1, 0.9, 2.5])('with F = %d the widest bounds neither overflow nor are crossed', async (f) => {
  const { trials } = await run(box(2, -1.79e308, 1.79e308), (x) => -Math.abs(x[0] / 2 - x[1] / 2), {
    f,
    generations: 100,
  });
  expect(trials.flat().filter((value) => !(Math.abs(value) <= 1.79e308))).toEqual([]);
  expect(new Set(trials.flat()).size).toBeGreaterThan(500);
});

test('it closes in on a point from the widest bounds', async () => {
  const { best } = await run(box(1, -1.79e308, 1.79e308), ([x]) => Math.abs(x - 3), {
    population: 30,
    generations: 6000,
  });
  expect(best.point[0]).toBeCloseTo(3, 9);
});

test('trials that give an error rank last and are counted', async () => {
  const { best, failures, trials } = await run(box(1, -100, 10), ([x]) => (Math.sqrt(x) - 2) ** 2);
  expect(best.point[0]).toBeCloseTo(4, 6);
  expect(failures).toBe(trials.filter(([x]) => x < 0).length);
  expect(failures).toBeGreaterThan(0);
});

test.each([4, 25_000])('a population of %d runs', async (population) => {
  const { evaluations } = await run(box(2, 0, 5), sphere, { population, generations: 2 });
  expect(evaluations).toBe(3 * population);
});
