import { History } from '../../../src/optimize/run/history';

test('the history stays small, and keeps its first and last entry', () => {
  const history = new History();
  for (let evaluations = 1; evaluations <= 200_000; evaluations++)
    history.add({ evaluations, target: -evaluations });
  const counts = history.list().map(({ evaluations }) => evaluations);
  expect(counts.length).toBeLessThanOrEqual(400);
  expect(counts.length).toBeGreaterThan(150);
  expect([counts[0], counts.at(-1)]).toEqual([1, 200_000]);
});
