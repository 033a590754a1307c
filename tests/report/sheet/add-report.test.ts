import { RunControl } from '../../../src/optimize/run/run-control';
import { addReport } from '../../../src/report/sheet/add-report';
import { statisticsOf } from '../../../src/solve/study/statistics';
import { VERSION } from '../../../src/solve/version';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { startExcel } from '../../excel/start-excel';
import { chartsOn } from '../../host/api/chart';
import { addBakery, CURVED, LINEAR, RIPPLED, rowsOf, scenario, shownOn, studyOf } from './bakery';

async function reportOf({ workbook, study }, chosen?) {
  const addSheet = jest.spyOn(workbook, 'addSheet');
  const rows = await rowsOf(workbook, await addReport(workbook, study, chosen));
  const { cells, charts } = addSheet.mock.lastCall![0];
  const valuesIn = ({ top, bottom, left }) =>
    cells
      .filter(({ row, column }) => column === left && row >= top && row <= bottom)
      .map(({ value }) => value);
  const row = (name) => rows.find(([first]) => first === name)?.slice(1);
  return { rows, row, charts, valuesIn, text: rows.flat().join(' ') };
}

test('a linear model: values under their labels, slack and shadow prices', async () => {
  const { rows, charts } = await reportOf(await studyOf(LINEAR));
  const near = (value) => expect.closeTo(value, 9);
  expect(rows).toEqual(
    expect.arrayContaining([
      ['Proved optimal'],
      ['+Profit', 'B5', 8, near(36), near(28), 'Maximize'],
      ['=Loaves, Made', 'B2', 1, near(2), 0, 4],
      ['@Cakes, Made', 'B3', 1, near(6), 0, 10],
      ['-Oven', 'B6 <= C6', near(12), 12, 0, near(1.5), 'Binding'],
      ['Flour', 'B7 <= C7', near(18), 18, 0, near(1), 'Binding'],
      ['=Loaves, Made', 'B2 <= 4', near(2), 4, near(2), 0, 'Not binding'],
      ['=Loaves, Made', 'B2', near(2), 0, 3, near(4.5), near(3)],
      ['@Cakes, Made', 'B3', near(6), 0, 5, 'no limit', near(3)],
      ['-Oven', 'B6 <= C6', near(1.5), 12, near(6), near(6)],
      ['=Loaves, Made', 'B2 <= 4', 0, 4, 'no limit', near(2)],
      ['Constraints', 'B6:B7 <= C6:C7'],
      ['Seed', 7],
      ['Version', `evosheet ${VERSION}`],
    ]),
  );
  expect(charts).toEqual([]);
});

test('both sides of a constraint are those of the answer, though the sheet holds other values', async () => {
  const constraints = [...LINEAR.constraints!, { left: 'B7', relation: '>=' as const, right: 'B6' }];
  const { rows } = await reportOf(await studyOf({ ...LINEAR, constraints }));
  expect(rows).toContainEqual(['Flour', 'B7 >= B6', 18, 12, 6, 0, 'Not binding']);
});

test('an infeasible model: what conflicts, under its labels', async () => {
  const constraints = [...LINEAR.constraints!, { left: 'B3', relation: '>=' as const, right: '7' }];
  const { rows } = await reportOf(await studyOf({ ...LINEAR, constraints }));
  expect(rows).toEqual(
    expect.arrayContaining([
      ['-Oven', 'B6 <= C6', 2],
      ['@Cakes, Made', 'B3 >= 7', 1],
    ]),
  );
});

test('a smooth model: multipliers and reduced gradients', async () => {
  const constraints = [{ left: 'B6', relation: '<=' as const, right: '2' }];
  const { rows, text } = await reportOf(await studyOf({ ...CURVED, constraints, high: '2.5' }));
  const near = (value) => expect.closeTo(value, 4);
  expect(rows).toContainEqual(['-Oven', 'B6 <= 2', near(2), 2, 0, near(-1), 'Binding']);
  expect(rows).toContainEqual(['=Loaves, Made', 'B2', near(2.5), near(-1)]);
  expect(text).toMatch(/Lagrange multiplier[^]*Reduced gradient/);
});

test("the numbers have their cells' formats, and the verdict the labels", async () => {
  const formats = { B2: '0%', B5: '"$"#,##0', B6: '0.0" <h&m>"' };
  const reportOn = async (model) => {
    const workbook = await addBakery(FileWorkbook.create(), formats);
    await addReport(workbook, (await studyOf(model, {}, workbook)).study);
    return shownOn(await FileWorkbook.open(workbook.toBytes()), 'Report');
  };
  const text = await reportOn(LINEAR);
  expect(text).toContain('Up $28 (350.0%) from $8 at the start.');
  expect(text).toContain('At their limit: -Oven (B6 <= C6) and Flour (B7 <= C7).');
  expect(text).toContain('+Profit|B5|$8|$36|$28|');
  expect(text).toContain('B2|100%|200%|0%|400%|');
  expect(text).toContain('B6 <= C6|12.0 <h&m>|12.0 <h&m>|0.0 <h&m>|$1.50|Binding');
  const constraints = [...LINEAR.constraints!, { left: 'B3', relation: '>=', right: '7' }];
  expect((await reportOn({ ...LINEAR, constraints })).replaceAll('|', ' ')).toContain(
    '-Oven (B6 <= C6) by 2.0 <h&m>',
  );
});

test('a second report leaves the first alone', async () => {
  const { workbook, study } = await studyOf(LINEAR);
  expect([await addReport(workbook, study), await addReport(workbook, study)]).toEqual([
    'Report',
    'Report (2)',
  ]);
});

test("a study: statistics, each scenario's settings and seeds, and a curve for each", async () => {
  const scenarios = [
    scenario('=Wide', { settings: { population: '10*VARS' } }),
    scenario('Twister', { generator: 'mersenne' }),
  ];
  const solved = await studyOf({ ...CURVED, scenarios });
  const { rows, row, charts, valuesIn, text } = await reportOf(solved);
  const statistics = statisticsOf(solved.study);
  expect(row('Method set-up')).toEqual(['=Wide', 'Twister']);
  expect(row('Median')).toEqual(statistics.map(({ median }) => median));
  expect(row('Worst')).toEqual(statistics.map(({ worst }) => worst));
  expect(row('Waste (B8)')[0]).toBe(solved.study.best.outcome.best!.outputs[0]);
  expect(rows).toEqual(
    expect.arrayContaining([
      ['Population', 20],
      ['Seeds', '-1 to 1'],
      ['Random numbers', 'mersenne'],
      ['Stop formula', 'FE>=400'],
    ]),
  );
  expect(text).toContain('best of 6 runs in 2 method set-ups');
  expect(charts[0].series.map(({ name, x, y }) => [name, valuesIn(x).at(-1), valuesIn(y).at(-1)])).toEqual([
    ['=Wide', 400, statistics[0].median],
    ['Twister', 400, statistics[1].median],
  ]);
});

test.each(['auto', 'de'])(
  'a run of %s that was stopped by hand is repeated by what the report says',
  async (method) => {
    const control = new RunControl();
    const onProgress = ({ evaluations }) => evaluations > 0 && control.stop();
    const model = {
      ...RIPPLED,
      method,
      maxSeconds: '60',
      seed: '',
      settings: method === 'de' ? { generations: '100000' } : {},
    };
    const stopped = await studyOf(model, { control, onProgress });
    const { row, text } = await reportOf(stopped);
    const [, maxEvaluations] = /stopped by hand, so set the evaluation limit to (\d+)/.exec(text)!;
    const { study } = await studyOf({ ...model, maxSeconds: '', seed: String(row('Seed')), maxEvaluations });
    expect(study.best.outcome.best).toEqual(stopped.study.best.outcome.best);
    expect(study.best.outcome.history).toEqual(stopped.study.best.outcome.history);
  },
);

test('a front: each point with its changing cells, a scatter of them, and the chosen point as the answer', async () => {
  const solved = await studyOf({ targets: [...LINEAR.targets!, ...CURVED.targets!], maxEvaluations: '1500' });
  const front = solved.study.best.outcome.front!;
  const { row, charts, valuesIn, text } = await reportOf(solved, front[4]);
  expect(text).toContain('The final values are those of point 5.');
  expect(row(5)).toEqual([...front[4].outputs, ...front[4].point]);
  expect(row('@Cakes, Made')[2]).toBe(front[4].point[1]);
  expect(charts).toMatchObject([
    { kind: 'points', x: { title: '+Profit (B5)' }, y: { title: 'Waste (B8)' } },
  ]);
  expect(valuesIn(charts[0].series[0].y)).toEqual(front.map(({ outputs }) => outputs[1]));
});

test('an infeasible run shows its nearest miss as such', async () => {
  const constraints = [{ left: 'B7', relation: '>=' as const, right: '60' }];
  const { rows, text } = await reportOf(await studyOf({ ...CURVED, constraints, maxEvaluations: '500' }));
  expect(rows).toContainEqual(['Flour', 'B7 >= 60', expect.closeTo(50), 60, expect.closeTo(-10), 'Broken']);
  expect(text).toContain('Nearest miss');
  expect(text).not.toContain('Final');
});

test('a failed study has its warning and no final values', async () => {
  const { workbook, study } = await studyOf({ ...CURVED, scenarios: [scenario('Only')] });
  const failed = {
    ...study.best.outcome,
    status: 'failed' as const,
    best: undefined,
    history: [],
    warnings: ['Mend it.'],
  };
  study.scenarios[0].finished = [failed];
  study.best.outcome = failed;
  const { row, text, charts } = await reportOf({ workbook, study });
  expect(text).toMatch(/No trial gave a number.*Warning: Mend it\./);
  expect([row('=Loaves, Made'), row('Best'), charts]).toEqual([['B2', 1, 0, 10], ['none'], []]);
});

test('a model with no target', async () => {
  const { row, charts } = await reportOf(
    await studyOf({ constraints: LINEAR.constraints, scenarios: [scenario('Any')] }),
  );
  expect([row('Target'), row('Feasible runs'), row('Best'), charts]).toEqual([
    [expect.stringMatching(/^none/)],
    [3],
    undefined,
    [],
  ]);
});

test('in the oldest Excel, the report has the same cells as in a file, and its chart', async () => {
  const { host, workbook } = await startExcel({ excelApi: '1.7' });
  const { study } = await studyOf({ ...CURVED, scenarios: [scenario('=A'), scenario('-B')] });
  const file = await addBakery(FileWorkbook.create());
  await addReport(await addBakery(workbook), study);
  await addReport(file, study);
  expect(await rowsOf(workbook, 'Report')).toEqual(await rowsOf(file, 'Report'));
  expect(chartsOn(host.excel.sheet('Report'))).toMatchObject([
    { series: [{ name: ' =A' }, { name: ' -B' }] },
  ]);
});

test('1,000 variables and 3,000 constraints reach Excel in few requests', async () => {
  const { host, workbook } = await startExcel();
  const cells = Array.from({ length: 1000 }, (_, row) => [
    { row, column: 0, value: `Item number ${row + 1}, which has a name too long for one line` },
    { row, column: 1, value: row % 2 ? 1e-7 : 5000.5 },
    ...[2, 3, 4].map((column) => ({ row, column, formula: `${column}*B${row + 1}` })),
  ]).flat();
  const design = { name: 'Bakery', columnWidths: [], cells };
  const file = FileWorkbook.create();
  await Promise.all([file.addSheet(design), workbook.addSheet(design)]);
  const constraints = [{ left: 'C1:E1000', relation: '<=' as const, right: '30' }];
  const targets = [{ cell: 'C1', goal: 'max' as const, value: '' }];
  const { study } = await studyOf({ changing: 'B1:B1000', targets, constraints }, {}, file);
  const syncsBefore = host.syncCount;
  await addReport(workbook, study);
  expect(host.syncCount - syncsBefore).toBeLessThan(25);
  const written = host.excel.writes.filter(({ sheet }) => sheet === 'Report').map(({ entry }) => entry);
  expect(written.filter((entry) => String(entry).startsWith('Item number'))).toHaveLength(8001);
  expect(written).toContain('E1000 <= 30');
}, 60_000);

test('the chart shows the bound closing in, in steps', async () => {
  const solved = await studyOf({ ...CURVED, method: 'de', maxEvaluations: '300' });
  solved.study.best.outcome.boundHistory = [
    { evaluations: 20, target: 0.5 },
    { evaluations: 100, target: 0.9 },
  ];
  const { charts, valuesIn } = await reportOf(solved);
  const { name, x, y } = charts[0].series[1];
  expect([name, valuesIn(x), valuesIn(y)]).toEqual([
    'Bound on the best possible',
    [1, 100, 100, 300],
    [0.5, 0.5, 0.9, 0.9],
  ]);
});
