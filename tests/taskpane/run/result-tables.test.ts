import { emptyModel } from '../../../src/model/model';
import { planRun } from '../../../src/model/plan-run';
import { likelyMends } from '../../../src/taskpane/run/likely-mend';
import { reachedLimits } from '../../../src/taskpane/run/tables/reached-limits';
import { ResultWords } from '../../../src/taskpane/words/result-words';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { buildXlsx } from '../../support/build-xlsx';

const CELLS = { A1: 'Oats', B1: 1, A2: 'Rye', B2: 1, A3: 'Flax', B3: 1, A4: 'Gain', B4: '=3*B1-2*B2-B3' };

async function planWith(changes) {
  const workbook = await FileWorkbook.open(await buildXlsx({ Model: { ...CELLS, C1: 1, C2: 1, C3: 0 } }));
  const targets = [{ cell: 'B4', goal: 'max', value: '' }];
  const { plan } = await planRun(workbook, {
    ...emptyModel('Model'),
    targets,
    changing: 'B1:B3',
    ...changes,
  });
  return plan;
}

describe('the limits that an answer has reached', () => {
  const outcome = { best: { point: [5, 1, 0], outputs: [13] }, reducedCosts: [3, -2, -1] };
  const pricesOf = (plan) =>
    reachedLimits(plan, outcome).map(({ label, shadowPrice }) => [label, shadowPrice]);

  test('include the bounds of the fields, but not a low bound of 0', async () => {
    expect(pricesOf(await planWith({ low: 'C1:C3', high: '5' }))).toEqual([
      ['B2 >= C2', -2],
      ['B1 <= 5', 3],
    ]);
  });

  test('give a price once, where a constraint repeats a bound', async () => {
    const constraints = [{ left: 'B1', relation: '<=', right: '4+1' }];
    expect(pricesOf(await planWith({ high: '5', constraints }))).toEqual([['B1 <= 4+1', 3]]);
  });
});

test('a search that ran away is mended in the direction that each cell went', async () => {
  const plan = await planWith({});
  expect(likelyMends(plan, { runaway: [0, 1], best: { point: [1e20, -1e20, 0] } })).toEqual([
    { mend: 'nonNegative', variables: [1] },
    { mend: { left: 'B1', relation: '<=', right: '' }, variables: [0] },
  ]);
});

test('no mend is offered for a side that has its bound', async () => {
  const plan = await planWith({ nonNegative: true });
  const outcome = { runaway: [0, 1], proof: 'unbounded', best: { point: [0, 0, 0] } };
  expect(likelyMends(plan, outcome).map(({ mend }) => mend.left)).toEqual(['B1:B2']);
});

test('a result keeps its labels where Excel does not answer', async () => {
  const plan = await planWith({});
  const refuse = () => Promise.reject(new Error('A cell is being edited.'));
  const words = await ResultWords.read({ readCells: refuse, readNumberFormats: refuse }, plan);
  expect([words.variable(1).name, words.target(0).spell(1234.5)]).toEqual(['Rye', '1,234.5']);
});
