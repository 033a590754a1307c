import { basinHopping } from '../../../../src/optimize/methods/basin-hopping/basin-hopping';
import { boxProblem } from '../../../support/box-problem';
import { range, times } from '../../drive';
import { column, formulaProblem } from '../../formula-problem';
import { hendrix, runLogged } from '../run-logged';

test('where nothing is better, all hops leave from the same point and fill a ball around it', async () => {
  const problem = { ...boxProblem([-5, -500], [5, 500]), start: [0, 0] };
  const { trials, stop } = await runLogged(basinHopping, problem, () => [0], { settings: { patience: 400 } });
  const distances = trials.map(([x, y]) => Math.hypot(x / 10, y / 1000));
  expect(stop).toBe('stalled');
  expect(Math.max(...distances)).toBeCloseTo(0.1, 2);
  // Half of a disc's area lies within 1/√2 of its radius.
  expect(distances.filter((distance) => distance < 0.1 * Math.SQRT1_2).length / trials.length).toBeCloseTo(
    0.5,
    1,
  );
});

test("it walks down the funnel of Rastrigin's function from its rim", async () => {
  const problem = { ...boxProblem(Array(4).fill(-5.12), Array(4).fill(5.12)), start: [5, -5, 5, -5] };
  const rastrigin = (x) => [x.reduce((sum, v) => sum + v * v + 10 - 10 * Math.cos(2 * Math.PI * v), 0)];
  expect((await runLogged(basinHopping, problem, rastrigin)).best.objective).toBeLessThan(1e-8);
});

test('where the formulas fall into independent parts, the descent after a hop keeps them together', async () => {
  const { problem, model } = formulaProblem({
    variables: times(10, range(-5.12, 5.12)),
    cells: column('B', 10, (row) => `=A${row}^2+10-10*COS(2*PI()*A${row})`),
    target: 'SUM(B1:B10)',
    start: times(10, 0),
  });
  const { trials } = await runLogged(basinHopping, problem, model, {
    settings: { radius: 0.02, patience: 5 },
  });
  // A descent in parts would compute them alone, and show the run only its start and its end.
  expect(trials.length).toBeGreaterThan(40);
});

test('hops too short to leave a valley stall there, and a budget buys fresh starts', async () => {
  const problem = { ...boxProblem([3], [7]), start: [5.75] };
  const settings = { radius: 0.001, patience: 2 };
  const alone = await runLogged(basinHopping, problem, hendrix, { settings });
  const budgeted = await runLogged(basinHopping, problem, hendrix, {
    settings,
    limits: { maxEvaluations: 5000 },
  });
  expect(alone.best.point[0]).toBeCloseTo(5.73, 1);
  expect(budgeted.stop).toBe('max-evals');
  expect(budgeted.best.objective).toBeCloseTo(-0.2179671, 6);
});
