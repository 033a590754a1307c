import { RadialBasis } from '../../../../src/optimize/methods/surrogate/radial-basis';
import { surrogateSearch } from '../../../../src/optimize/methods/surrogate/surrogate-search';
import { RunControl } from '../../../../src/optimize/run/run-control';
import { runSearch } from '../../../../src/optimize/run/run-search';
import { boxProblem } from '../../../support/box-problem';
import { finish } from '../../drive';
import { hendrix, runLogged } from '../run-logged';

const within = (maxEvaluations) => ({ limits: { maxEvaluations } });
const cube = (size) => boxProblem(Array(size).fill(-2), Array(size).fill(3));

test('a surface goes through its nodes, repeats a plane between them, and is least sure far from them', () => {
  const nodes = [0, 1, 2, 3, 4].map((k) => [Math.cos(k) / 2, Math.sin(2 * k) / 2]);
  const basis = new RadialBasis();
  expect([...nodes, nodes[2]].map((node) => basis.add(node))).toEqual([true, true, true, true, true, false]);
  const surface = finish(basis.interpolate([[3, 1, 4, 1, 5], nodes.map(([x, y]) => 1 + 2 * x - y)]));
  expect(surface(nodes[2])[0]).toBeCloseTo(4, 6);
  expect(surface([0.1, 0.3])[1]).toBeCloseTo(0.9, 3);
  expect(basis.varianceAt(nodes[1])).toBeCloseTo(0, 8);
  expect(basis.varianceAt([1, 1])).toBeGreaterThan(basis.varianceAt([0.1, 0.1]));
});

test('it finds the lowest of many valleys in a few dozen trials', async () => {
  const { best } = await runLogged(surrogateSearch, boxProblem([3], [7]), hendrix, within(40));
  expect(best.objective).toBeCloseTo(-0.2179671, 3);
});

test('it follows a curved constraint that it knows only from trials', async () => {
  const problem = { ...cube(2), goals: [{ kind: 'max' }], constraints: ['inequality'] };
  const { best } = await runLogged(
    surrogateSearch,
    problem,
    ([x, y]) => [3 * x + 4 * y, x * x + y * y - 1],
    within(40),
  );
  expect(best.violation).toBe(0);
  expect(best.outputs[0]).toBeCloseTo(5, 3);
});

test('it reaches a wanted value', async () => {
  const problem = boxProblem([0], [10], { kind: 'value', value: 20 });
  const { best } = await runLogged(surrogateSearch, problem, ([x]) => [Math.exp(x)], within(30));
  expect(best.point[0]).toBeCloseTo(Math.log(20), 4);
});

test('it keeps out of a region of errors', async () => {
  const model = ([x, y]) => [x + y < 2 ? NaN : (x - 2) ** 2 + (y - 1) ** 2];
  const { best, failures } = await runLogged(surrogateSearch, cube(2), model, within(40));
  // Two thirds of the box give an error.
  expect(failures).toBeLessThan(12);
  expect(best.objective).toBeLessThan(1e-6);
});

test('after the first design, a round trip carries a batch of different points', async () => {
  const trips: string[][] = [];
  const evaluate = (points) => (trips.push(points.map(String)), Promise.resolve(points.map(hendrix)));
  await runSearch(
    {
      problem: boxProblem([3], [7]),
      method: surrogateSearch,
      seed: 1,
      settings: { batch: 5 },
      ...within(19),
    },
    { kind: 'remote', batchSize: () => 100, evaluate },
  );
  expect(trips.map((trip) => new Set(trip).size)).toEqual([4, 5, 5, 5]);
});

test('Stop is heard while the surfaces are being fitted', async () => {
  const control = new RunControl();
  let trips = 0;
  const evaluate = (points) => (trips++, Promise.resolve(points.map(([x]) => [x * x])));
  function* search(context, settings) {
    const steps = surrogateSearch.search(context, settings);
    let step = steps.next(yield steps.next().value as number[][]);
    control.stop();
    while (!step.done) step = steps.next(yield step.value);
    return step.value;
  }
  const { stop } = await runSearch(
    { problem: cube(100), method: { ...surrogateSearch, search }, seed: 1 },
    { kind: 'remote', batchSize: () => 1000, evaluate },
    { control },
  );
  expect([stop, trips]).toEqual(['stopped', 1]);
});

test('it refuses more variables than a few hundred trials can fit', () => {
  expect(surrogateSearch.refuse(cube(100), {})).toBeUndefined();
  expect(surrogateSearch.refuse(cube(101), {})?.reason).toContain('at most 100 changing cells');
});
