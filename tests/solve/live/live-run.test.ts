import { emptyModel } from '../../../src/model/model';
import { parseConstraint } from '../../../src/model/parse/parse-constraint';
import { planRun } from '../../../src/model/plan-run';
import { RunControl } from '../../../src/optimize/run/run-control';
import { startExcel } from '../../excel/start-excel';
import { solve } from '../../support/solve-plan';

const MODEL = {
  ...emptyModel('Sheet1'),
  targets: [{ cell: 'C2', goal: 'min', value: '' }],
  changing: 'A1:A2',
  low: '-5',
  high: '5',
  method: 'de',
  settings: { population: '10', generations: '60', f: '0.6', cr: '0.9' },
  seed: '1',
};

/** C2 is least, 10, at (3, -2). */
async function setUp(changes = {}, firstTerm = '=(A1-3)^2', inD1 = null) {
  const { host, user, workbook } = await startExcel();
  await user.type('A1', [
    [1, firstTerm, '=B1+B2', inD1],
    [1, '=(A2+2)^2', '=C1+10', null],
  ]);
  const { plan } = await planRun(workbook, { ...MODEL, ...changes });
  const evaluators = [];
  const run = (options = {}) =>
    solve(workbook, plan, { onEvaluator: (choice) => evaluators.push(choice), ...options });
  return { host, user, run, evaluators };
}

const isFormulaCell = ({ column }) => column > 0;

test('compiled formulas find what Excel finds, with a handful of syncs', async () => {
  const slow = await setUp({ evaluator: 'excel' });
  const throughExcel = await slow.run();
  expect(throughExcel.evaluator).toEqual({ kind: 'excel', reason: expect.stringContaining('settings') });
  expect(throughExcel.best.outputs[0]).toBeCloseTo(10, 6);

  const { host, run } = await setUp();
  const compiled = await run();
  expect(compiled.evaluator).toEqual({
    kind: 'compiled',
    reason: '4 formulas, checked against Excel at 6 points.',
  });
  expect(compiled.best.point).toEqual(throughExcel.best.point);
  expect(await host.values('A1:A2')).toEqual(compiled.best.point.map((value) => [value]));
  expect(host.excel.writes.length).toBeLessThan(25);
  expect(host.excel.calculationMode).toBe('Automatic');
});

test('a host that disagrees from the start is believed, and the first cell is named', async () => {
  const { host, run } = await setUp();
  host.excel.quirks.alterValue = (value, cell) => (cell.column === 2 ? value + 1 : value);
  const { evaluator, best } = await run();
  expect(evaluator).toEqual({ kind: 'excel', reason: 'C1 is 14 in Excel but 13 by the compiled formulas.' });
  expect(best.outputs[0]).toBeCloseTo(11, 6);
});

test('a host that disagrees only at the answer is told of, and the search goes on through it', async () => {
  const { host, run, evaluators } = await setUp();
  host.excel.quirks.alterValue = (value, cell) =>
    cell.column === 2 && cell.row === 1 && value < 10.25 ? 99 : value;
  const { best, warnings } = await run();
  expect(evaluators.map(({ kind }) => kind)).toEqual(['compiled', 'excel']);
  expect(warnings).toEqual([
    expect.stringMatching(/^At the answer, C2 is 99 in Excel but 10.* went on through Excel/),
  ]);
  expect(best.outputs[0]).toBeGreaterThanOrEqual(10.25);
  expect(best.outputs[0]).toBeLessThan(10.3);
  expect(await host.values('C2')).toEqual([best.outputs]);
});

test('after a stop, a run that ended on formulas which Excel contradicts is not called unbounded', async () => {
  const { host, run } = await setUp({ low: '', settings: { population: '10', generations: '6000' } }, '=A1');
  const control = new RunControl();
  const onRun = ({ finished }) => {
    if (finished === 0) return;
    control.stop();
    host.excel.quirks.alterValue = (value, cell) => (cell.column === 2 ? 7 : value);
  };
  expect(await run({ control, onRun })).toMatchObject({ status: 'feasible', stop: 'unconfirmed' });
});

test('a function that only Excel has is named, and Excel does the work', async () => {
  const { evaluator, best } = await (await setUp({}, '=(A1-3)^2+SHEET(A1)*0')).run();
  expect(evaluator).toEqual({ kind: 'excel', reason: expect.stringMatching(/B1 uses SHEET/) });
  expect(best.outputs[0]).toBeCloseTo(10, 6);
});

test('where batches give stale values, trials go one at a time', async () => {
  const { host, run } = await setUp({ evaluator: 'excel' });
  host.excel.quirks.staleInBatches = true;
  const { best, warnings, evaluations } = await run();
  expect(warnings).toEqual([expect.stringContaining('C2 does not settle')]);
  expect(best.outputs[0]).toBeCloseTo(10, 6);
  expect(host.syncCount).toBeGreaterThan(evaluations);
});

test('a target that varies for no reason in its formulas is told apart from a stale one', async () => {
  const { host, run } = await setUp({ maxEvaluations: '10' });
  let reads = 0;
  host.excel.quirks.alterValue = (value, cell) => (cell.column === 2 ? value + ++reads : value);
  expect((await run()).warnings).toEqual([expect.stringContaining('C2 changes at each recalculation')]);
});

describe('a random model', () => {
  const setUpRandom = (changes = {}, random = '=RAND()') =>
    setUp({ draws: '100', ...changes }, '=(A1-3)^2+D1', random);

  test('is checked on what Excel drew, and keeps the mean in place of the draw that Excel shows', async () => {
    const { host, run } = await setUpRandom();
    const { evaluator, best, measurement, warnings, status } = await run();
    expect(evaluator).toEqual({
      kind: 'compiled',
      reason: expect.stringContaining('numbers that Excel drew'),
    });
    expect([status, warnings]).toEqual(['feasible', []]);
    expect(best.outputs[0]).toBeCloseTo(10.5, 2);
    expect(measurement.target.value).toBeCloseTo(10.5, 1);
    expect(await host.values('A1:A2')).toEqual(best.point.map((value) => [value]));
  });

  test('names the formula that hides its draw', async () => {
    const { evaluator, warnings } = await (await setUpRandom({}, '=2*RAND()')).run();
    expect(evaluator.kind).toBe('compiled');
    expect(warnings).toEqual([expect.stringContaining('The formula of D1 could not be checked')]);
  });

  test('that Excel computes differently goes through Excel, and the answer is called luck', async () => {
    const { host, run } = await setUpRandom({ maxEvaluations: '10' });
    host.excel.quirks.alterValue = (value, cell) => (cell.column === 2 ? value + 1e-3 : value);
    const { evaluator, measurement, warnings } = await run();
    expect([evaluator.kind, measurement]).toEqual(['excel', undefined]);
    expect(warnings).toEqual([expect.stringMatching(/largely luck.* C2 is [\d.]+ in Excel/)]);
  });

  test.each([
    [{ statistic: 'p5' }, "The target's 5th percentile"],
    [{ constraints: [parseConstraint('B1 <= 5 in 90%')] }, 'The share of the draws in which B1 <= 5 holds'],
    [{ constraints: [parseConstraint('A1 <= RAND()')] }, 'RAND()'],
  ])('with %j is refused through Excel, and nothing is lost', async (changes, need) => {
    const { host, run } = await setUpRandom({ evaluator: 'excel', ...changes });
    await expect(run()).rejects.toThrow(`${need} can be computed only on compiled formulas`);
    expect(await host.values('A1:A2')).toEqual([[1], [1]]);
  });
});

describe.each(['excel', 'fastest'])('with the evaluator %s', (evaluator) => {
  test('errors rank last, and are counted with their cell', async () => {
    const { best, failures, warnings } = await (await setUp({ evaluator }, '=(SQRT(A1)-2)^2')).run();
    expect(best.point[0]).toBeCloseTo(4, 1);
    expect(warnings).toEqual([
      expect.stringMatching(new RegExp(`^${failures} trials of 610 .*#NUM! in (B1|C2)`)),
    ]);
  });

  test('where every trial fails, the original values are back', async () => {
    const { host, run } = await setUp({ evaluator, maxEvaluations: '30' }, '=A1+NA()');
    expect((await run()).status).toBe('failed');
    expect(await host.values('A1:A2')).toEqual([[1], [1]]);
  });

  test('a constraint with an expression that varies is kept', async () => {
    const settings = { ...MODEL.settings, generations: '150' };
    const { best } = await (
      await setUp({ evaluator, settings, constraints: [parseConstraint('A1 <= A2+300%')] })
    ).run();
    expect(best.point).toEqual([expect.closeTo(2, 1), expect.closeTo(-1, 1)]);
  });

  test('a pause shows the best point, in automatic mode, and changes nothing', async () => {
    const unbroken = await (await setUp({ evaluator })).run();
    const { host, run } = await setUp({ evaluator });
    const control = new RunControl();
    control.pause();
    let seen;
    const onPause = async ({ best }) => {
      seen = [await host.values('A1:A2'), host.excel.calculationMode, best.point];
      control.resume();
    };
    expect((await run({ control, onPause })).best).toEqual(unbroken.best);
    expect(seen.slice(0, 2)).toEqual([seen[2].map((value) => [value]), 'Automatic']);
  });

  test('a workbook in manual mode stays so, with its answer calculated', async () => {
    const { host, user, run } = await setUp({ evaluator });
    await user.setCalculationMode('Manual');
    const { best } = await run();
    expect([host.excel.calculationMode, await host.values('C2')]).toEqual(['Manual', [best.outputs]]);
    expect(host.excel.writes.filter(isFormulaCell)).toEqual([]);
  });
});

test.each([
  'de',
  'anneal',
  'boundary',
  'em',
  'vns',
  'basin-hopping',
  'smoothing',
  'set-anneal',
  'surrogate',
  'diagonal',
  'auto',
])('%s keeps a constraint through Excel, and a pause changes nothing', async (method) => {
  const changes = {
    method,
    settings: {},
    evaluator: 'excel',
    maxEvaluations: method === 'surrogate' ? '20' : '300',
    constraints: [parseConstraint('A1-A2 <= 3')],
  };
  const unbroken = await (await setUp(changes)).run();
  expect(unbroken).toMatchObject({ status: 'feasible', evaluator: { kind: 'excel' } });
  // From 23 at the start; the least is 12.
  expect(unbroken.best.outputs[0]).toBeLessThan(16);

  const control = new RunControl();
  control.pause();
  const paused = await (await setUp(changes)).run({ control, onPause: () => control.resume() });
  expect([paused.best, paused.evaluations]).toEqual([unbroken.best, unbroken.evaluations]);
});

test("a search by Automatic through Excel's recalculation is followed by a proof", async () => {
  const { host, run, evaluators } = await setUp(
    { method: 'auto', settings: {}, evaluator: 'excel', changing: 'A1' },
    '=ABS(A1-3)',
  );
  const { status, best, evaluator } = await run();
  expect(evaluators.map(({ kind }) => kind)).toEqual(['excel', 'compiled']);
  expect([status, best.outputs[0], await host.values('A1')]).toEqual(['optimal', 19, [[3]]]);
  expect(evaluator.reason).toContain('after a search through Excel');
});
