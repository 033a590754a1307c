import { emptyModel } from '../../../src/model/model';
import { parseConstraint } from '../../../src/model/parse/parse-constraint';
import { CaptionStore } from '../../../src/taskpane/words/caption-store';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { buildXlsx } from '../../support/build-xlsx';

test('the search for random cells reads the workbook again after its own edit, but not after one of the form', async () => {
  const workbook = await FileWorkbook.open(
    await buildXlsx({ Model: { A1: '=Far!A1+1', A2: '=2*3' }, Far: { A1: '=RAND()' } }),
  );
  const readCells = jest.spyOn(workbook, 'readCells');
  const wholeReads = () =>
    readCells.mock.calls.filter(([areas]) => areas.some(({ sheet }) => sheet === 'Far')).length;
  const store = new CaptionStore(workbook, () => emptyModel('Model'));
  const [random, fixed] = ['A1 <= 9', 'A2 <= 9'].map((text) => JSON.stringify(parseConstraint(text)));
  async function stateAfter(action) {
    action();
    await new Promise<void>((resolve) => store.subscribe(resolve));
    return [wholeReads(), ...[fixed, random].map((key) => store.state.captions.get(key)?.isOneDraw)];
  }

  expect(await stateAfter(() => store.watch(fixed))).toEqual([1, false, undefined]);
  expect(await stateAfter(() => store.watch(random))).toEqual([1, false, true]);
  await workbook.writeCells([{ sheet: 'Far', row: 0, column: 0, value: 1 }]);
  expect(await stateAfter(() => store.refresh())).toEqual([2, false, false]);
});
