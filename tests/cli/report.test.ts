import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { area } from '../host/area';
import { startLibreOffice } from '../host/libreoffice';
import { addBakery } from '../report/sheet/bakery';
import { describeWith } from '../support/tools';
import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const scratch = scratchFolder();

describeWith(['libreoffice'], "the command line's report", () => {
  let office;
  beforeAll(() => void (office = startLibreOffice()));
  afterAll(() => office.stop());

  test('opens with the values that the model computes, and with its charts', async () => {
    const input = scratch.save((await addBakery(FileWorkbook.create())).toBytes());
    const [first, second, resaved] = [scratch.path(), scratch.path(), scratch.path()];
    const flags =
      '--target B8 --min --changing B2:B3 --low 0 --high 9 --constraint B7<=10 --seed 3 --max-evals 300 --report --json'.split(
        ' ',
      );
    const { json } = await runCli([
      'solve',
      input,
      ...flags,
      '--scenario',
      '=A: runs=2',
      '--scenario',
      'B & <C>: method=de',
      '--scenario',
      'D: method=anneal',
      '--out',
      first,
    ]);
    // Automatic solves this model at once, and so has no curve to chart.
    await runCli(['solve', first, '--sheet', 'Bakery', ...flags, '--method', 'de', '--out', second]);

    const book = await office.open(first);
    await book.calculate();
    const [, [loaves], , , , , [flour], [waste]] = await book.readValues(area('Bakery!B1:B8'));
    const rows = await book.readValues(area('Report!A1:G150'));
    const row = (name) => rows.find(([label]) => label === name).filter((value) => value !== null);
    const near = (value) => expect.closeTo(value, 9);
    // The nearest point to (3, 2) on 3x + 2y = 10 is 3 / sqrt(13) away.
    expect(waste).toBeCloseTo(1 + 9 / 13, 5);
    expect(row('Waste')).toEqual(['Waste', 'B8', 6, near(waste), near(waste - 6), 'Minimize']);
    expect(row('=Loaves, Made')).toEqual(['=Loaves, Made', 'B2', 1, near(loaves), 0, 9]);
    expect(row('Flour')).toEqual(['Flour', 'B7 <= 10', near(flour), 10, 0, near(-6 / 13), 'Binding']);
    expect(row('Median')).toEqual(['Median', ...json.scenarios.map(({ median }) => near(median))]);

    // What LibreOffice saves again is what it understood.
    await (await office.open(second)).save(resaved);
    const charts = Object.entries(unzipSync(readFileSync(resaved)))
      .filter(([path]) => /charts\/chart\d+\.xml$/.test(path))
      .map(([, bytes]) => strFromU8(bytes));
    const sources = charts.map((xml) =>
      [...xml.matchAll(/<c:yVal><c:numRef><c:f>(.*?)!/g)].map(([, sheet]) => sheet),
    );
    expect(sources).toEqual([['Report', 'Report'], ['&apos;Report (2)&apos;']]);
    expect(charts[0]).toContain('B &amp; &lt;C&gt;');
  }, 120_000);
});
