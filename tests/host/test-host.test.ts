import { describeOnBoth, startExcel, startTrials } from '../excel/start-excel';
import { area } from './area';

function inCellA1<Result>(work: (range: Excel.Range, context: Excel.RequestContext) => Result) {
  return Excel.run(async (context) => {
    const result = work(
      context.workbook.worksheets.getActiveWorksheet().getRangeByIndexes(0, 0, 1, 1),
      context,
    );
    await context.sync();
    return result;
  });
}

test.each<[string, (range: Excel.Range) => unknown, string]>([
  ['a method', (range) => range.clear(), 'UnknownToTestHost'],
  ['a property', (range) => range.load('text'), 'UnknownToTestHost'],
  ['an object', (range) => range.dataValidation.clear(), 'UnknownToTestHost'],
  ['a call that is too new', (range) => range.load('hasSpill'), 'ApiNotFound'],
])('the host refuses %s, and keeps a note', async (_, work, code) => {
  const { host } = await startExcel({ excelApi: '1.9' });
  await expect(inCellA1(work)).rejects.toMatchObject({ code });
  expect(host.refusedCalls.splice(0)).toHaveLength(1);
});

test.each<[string, (range: Excel.Range) => unknown]>([
  ['values of the wrong size', (range) => (range.values = [[1, 2]])],
  ['a colour that it does not know', (range) => (range.format.fill.color = 'sky')],
])('the host refuses %s', async (_, work) => {
  await startExcel();
  await expect(inCellA1(work)).rejects.toMatchObject({ code: 'InvalidArgument' });
});

describeOnBoth('manual calculation', (start) => {
  test('leaves values stale until it is asked for', async () => {
    const { host, user } = await start();
    await user.type('A1', [[1, '=A1*2']]);
    await user.setCalculationMode('Manual');
    await inCellA1((range) => (range.values = [[5]]));
    expect(await host.values('A1:B1')).toEqual([[5, 2]]);
    await inCellA1((_, context) => context.workbook.application.calculate('Recalculate'));
    expect(await host.values('A1:B1')).toEqual([[5, 10]]);
  });
});

test('the host can disagree on purpose, and be stale inside a batch', async () => {
  const { host, user, workbook } = await startExcel();
  await user.type('B1', [['=A1*2']]);
  const trials = await startTrials(workbook, [area('A1')], [area('B1')]);
  host.excel.quirks.staleInBatches = true;
  expect(await trials.evaluate([[1], [2]])).toEqual([[2], [2]]);
  expect(await trials.evaluate([[2]])).toEqual([[4]]);
  host.excel.quirks.alterValue = (value, { column }) => (column === 1 ? Number(value) + 1 : value);
  expect(await trials.evaluate([[2]])).toEqual([[5]]);
  expect(await host.values('B1')).toEqual([[4]]);
});
