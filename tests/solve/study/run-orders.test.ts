import { toCandidate } from '../../../src/optimize/candidate';
import { RunControl } from '../../../src/optimize/run/run-control';
import { runOrders } from '../../../src/solve/study/run-orders';
import { boxProblem } from '../../support/box-problem';

const problem = boxProblem([0], [9]);
const orders = [1, 5, 3].map((seed) => ({
  seed,
  plan: { problem, method: { name: 'de' }, scenario: `S${seed}` },
}));

test("progress and pauses show the whole study's best, and the time left goes by the finished runs", async () => {
  const [shown, paused, counts] = [[], [], []];
  /** Takes ten seconds to find its seed as the target value. */
  async function runner({ seed }, { onProgress, onPause }) {
    const progress = { best: toCandidate(problem, [seed], [seed]), seconds: 0, evaluations: 1 };
    onProgress(progress);
    if (seed === 5) await onPause(progress);
    return { ...progress, seconds: 10, evaluations: 99, stop: 'generations' };
  }
  const done = await runOrders(orders, [runner], {
    control: new RunControl(),
    onProgress: ({ best, evaluations }) => shown.push([best.objective, evaluations]),
    onPause: ({ best }) => paused.push(best.objective),
    onRun: ({ finished, secondsLeft }) => (counts[finished] = secondsLeft),
  });
  expect(done.map(({ result }) => result.best.objective)).toEqual([1, 5, 3]);
  expect(shown).toEqual([
    [1, 1],
    [1, 99],
    [1, 99],
    [1, 99],
  ]);
  expect([paused, counts]).toEqual([[1], [undefined, 20, 10, 0]]);
});
