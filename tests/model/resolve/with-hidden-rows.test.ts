import { emptyModel } from '../../../src/model/model';
import { planRun } from '../../../src/model/plan-run';
import { startExcel } from '../../excel/start-excel';
import { area } from '../../host/area';

const MODEL = { ...emptyModel('Sheet1'), targets: [{ cell: 'B1', goal: 'max', value: '' }], changing: 'A1' };

describe('hidden rows', () => {
  async function hiddenRowsWith(formula, change = () => undefined, options?) {
    const { host, user, workbook } = await startExcel(options);
    await user.type('A1', [
      [1, formula],
      [2, 0],
      [3, 0],
      [4, 0],
    ]);
    host.excel.hiddenRows = [area('A4')];
    await user.filterOut('A2');
    change(host.excel);
    const before = host.syncCount;
    const { plan } = await planRun(workbook, MODEL);
    return { rows: plan.snapshot.sheets[0].hiddenRows, syncs: host.syncCount - before };
  }

  test('cost no further sync, and are read only where a formula depends on them', async () => {
    const { syncs, rows } = await hiddenRowsWith('=SUM(A1:A4)');
    expect([rows, await hiddenRowsWith('=SUBTOTAL(9,A1:A4)')]).toEqual([
      undefined,
      { rows: { hidden: [1, 3], filtered: [1, 3] }, syncs },
    ]);
  });

  test("are told from those that a table's filter hides", async () => {
    const { rows } = await hiddenRowsWith('=SUBTOTAL(9,A1:A4)', (excel) => {
      excel.tables = [
        { name: 'T', area: area('A1:A3'), columns: ['a'], hasHeaderRow: false, hasTotalsRow: false },
      ];
      excel.filteredTables = ['T'];
    });
    expect(rows).toEqual({ hidden: [1, 3], filtered: [1] });
  });

  test('are not asked of an Excel that cannot tell', async () => {
    const { rows } = await hiddenRowsWith('=SUBTOTAL(9,A1:A4)', undefined, { excelApi: '1.7' });
    expect(rows).toEqual({ hidden: [], filtered: [] });
  });
});
