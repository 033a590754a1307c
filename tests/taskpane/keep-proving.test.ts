import { canKeepProving } from '../../src/solve/study/study';
import { contentsOf, openStores, recoveryNamesOf, withClock, withStores } from './store-driver';

/** Twelve items in A1:A12 and two limits. F1 is the worth, which is 1,000 with nothing packed. */
const KNAPSACK_CELLS = Array.from({ length: 12 }, (_, index) => {
  const row = index + 1;
  const [weight, bulk] = [20 + ((row * 37) % 61), 20 + ((row * row * 11) % 53)];
  const totals = [
    '=1000+SUMPRODUCT(A1:A12,B1:B12)',
    '=SUMPRODUCT(A1:A12,C1:C12)',
    '=SUMPRODUCT(A1:A12,D1:D12)',
  ];
  return [0, weight + bulk + 9, weight, bulk, '', totals[index] ?? ''];
});

const KNAPSACK = {
  targets: [{ cell: 'F1', goal: 'max', value: '' }],
  changing: 'A1:A12',
  low: '',
  high: '',
  method: 'auto',
  settings: {},
  seed: '1',
  constraints: [
    { left: 'F2:F3', relation: '<=', right: '251' },
    { left: 'A1:A12', relation: 'bin', right: '' },
  ],
};

/** By trying every packing. */
const KNAPSACK_BEST = Math.max(
  ...Array.from({ length: 2 ** 12 }, (_, bits) => {
    const total = (column) =>
      KNAPSACK_CELLS.reduce((sum, row, item) => sum + ((bits >> item) & 1) * Number(row[column]), 0);
    return total(2) <= 251 && total(3) <= 251 ? 1000 + total(1) : 0;
  }),
);

const newWorkbook = withStores();

/** A run that was stopped before the proof. */
async function cutShort() {
  const host = await newWorkbook(KNAPSACK, KNAPSACK_CELLS);
  const before = await contentsOf(host);
  const pane = await openStores();
  const { runs } = pane;
  let isFirst = true;
  runs.subscribe(() => {
    if (!isFirst || !runs.state.evaluator) return;
    isFirst = false;
    runs.control.stop();
  });
  await withClock(pane.solve());
  expect(canKeepProving(runs.state.study!)).toBe(true);
  const outcome = () => runs.state.study!.best.outcome;
  const first = outcome();
  expect(first.best!.outputs[0]).toBeLessThan(KNAPSACK_BEST);
  return { ...pane, host, before, first, outcome };
}

test('it goes on to the proof, never showing less, and Restore gives the values from before the first run', async () => {
  const { host, runs, before, first, outcome } = await cutShort();
  const shown = [];
  runs.subscribe(() => runs.state.progress && shown.push(runs.state.progress));
  await withClock(runs.keepProving());
  expect(outcome()).toMatchObject({ status: 'optimal', bound: KNAPSACK_BEST, evaluator: first.evaluator });
  expect(canKeepProving(runs.state.study!)).toBe(false);
  expect(await host.values('F1')).toEqual([[KNAPSACK_BEST]]);
  expect(outcome().history.slice(0, first.history.length)).toEqual(first.history);
  expect(shown.length).toBeGreaterThan(1);
  for (const { best, bound = Infinity, evaluations } of shown) {
    expect(best.outputs[0]).toBeGreaterThanOrEqual(first.best!.outputs[0]);
    expect(bound).toBeLessThanOrEqual(first.bound ?? Infinity);
    expect(evaluations).toBeGreaterThanOrEqual(first.evaluations);
  }

  await withClock(runs.restore());
  expect([await contentsOf(host), await recoveryNamesOf(host)]).toEqual([before, []]);
});

/** Pauses Keep proving at its first chance. */
function keepProvingWithPause({ runs, whenRun }, inPause: () => unknown): Promise<void> {
  void whenRun(({ keepsProving }) => keepsProving).then(() => runs.control.pause());
  void whenRun(({ paused }) => paused).then(inPause);
  return withClock(runs.keepProving());
}

test('paused and stopped, it keeps the answer in the sheet and is offered again', async () => {
  const pane = await cutShort();
  const { host, runs, first, outcome } = pane;
  let inSheet;
  await keepProvingWithPause(pane, async () => {
    inSheet = await host.values('F1');
    runs.control.stop();
  });
  expect(inSheet).toEqual([[first.best!.outputs[0]]]);
  expect([outcome().stop, outcome().best]).toEqual(['stopped', first.best]);
  expect(canKeepProving(runs.state.study!)).toBe(true);
});

test('an edit of the model in a pause puts the first values back, and offers the answer', async () => {
  const pane = await cutShort();
  const { host, runs, recovery, before, first } = pane;
  await keepProvingWithPause(pane, async () => {
    await host.user.type('B2', [[5]]);
    runs.control.resume();
  });
  expect(runs.state.failure).toMatch(/broke off.*B2/);
  expect(await contentsOf(host)).toEqual({ ...before, 'Sheet1!B2': 5 });
  expect(recovery.state.best).toEqual(first.best!.point);
});

test('it does not go on with a result that is out of date', async () => {
  const { host, runs, first, outcome } = await cutShort();
  await host.user.type('B2', [[5]]);
  await withClock(runs.keepProving());
  expect([runs.state.change, outcome()]).toEqual([expect.stringContaining('B2'), first]);
});

test.each([
  ['left to finish', false],
  ['stopped', true],
])('where Excel denies the new answer, a run that is %s has no proof and no bound', async (_, stops) => {
  const { host, runs, first, outcome, whenRun } = await cutShort();
  host.excel.quirks.alterValue = (value) => (value === KNAPSACK_BEST ? 7 : value);
  // A search through Excel is dear, and has dropped the claims by its first report.
  void whenRun(({ evaluator, progress }) => evaluator?.kind === 'excel' && progress).then(() =>
    runs.control.stop(),
  );
  if (stops) {
    const stopAtAnswer = host.excel.quirks.alterValue;
    host.excel.quirks.alterValue = (value, cell) => {
      if (value === KNAPSACK_BEST) runs.control.stop();
      return stopAtAnswer(value, cell);
    };
  }
  await withClock(runs.keepProving());
  const { status, bound, gap, boundHistory, best, warnings, evaluator } = outcome();
  expect([status, bound, gap, boundHistory]).toEqual(['feasible', undefined, undefined, undefined]);
  expect(evaluator.kind).toBe(stops ? 'compiled' : 'excel');
  expect(warnings).toEqual([expect.stringContaining('F1 is 7 in Excel')]);
  expect(best!.outputs[0]).toBeGreaterThanOrEqual(first.best!.outputs[0]);
  expect(canKeepProving(runs.state.study!)).toBe(false);
});
