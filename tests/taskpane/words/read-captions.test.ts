import { emptyModel } from '../../../src/model/model';
import { parseConstraint } from '../../../src/model/parse/parse-constraint';
import { readCaptions } from '../../../src/taskpane/words/read-captions';
import { FileWorkbook } from '../../../src/xlsx/file-workbook';
import { buildXlsx } from '../../support/build-xlsx';

const CELLS = {
  ...{ B1: 'North', C1: 'South', D1: 'Most' },
  ...{ A2: 'Oats', B2: 1, C2: 2.5, D2: 2 },
  ...{ A3: 'Rye', B3: 2, D3: 'n/a' },
  ...{ A5: 'Near', B5: 1.0000001 },
  ...{ B7: '=RAND()', C7: '=B7+B2', D7: '=2*B2' },
};

async function captionOf(subject, tolerance = '') {
  const workbook = await FileWorkbook.open(await buildXlsx({ Model: CELLS }));
  return (await readCaptions(workbook, { ...emptyModel('Model'), tolerance }, [subject], new Map()))[0];
}

test.each([
  ['B2:B3', 'North', '1 to 2'],
  ['B2:C2', 'Oats', '1 to 2.5'],
  ['B2:C3', 'Oats to Rye by North to South', '1 to 2.5'],
  ['C3', 'Rye, South', 'empty'],
  ['B:B', '', '1,048,576 cells'],
])('%s is "%s", holding %s', async (cells, name, values) =>
  expect(await captionOf({ cells, takes: 'areas' })).toMatchObject({ name, values }),
);

test.each(['B', '12', 'Gone!A1', '#REF!'])('%s has no caption', async (cells) =>
  expect(await captionOf({ cells, takes: 'areas' })).toBeUndefined(),
);

test.each([
  ['B2 <= D2', 'met', '1 ≤ 2'],
  ['C2 = D2', 'broken', '2.5 > 2'],
  ['B2:C2 <= D2', 'broken', 'in 1 of 2'],
  ['C3 >= 1', 'broken', '0 < 1'],
  ['B5 = 1', 'met', '1 = 1'],
  ['B2:C3 int', 'broken', 'in 1 of 4'],
  ['B2:B3 bin', 'broken', 'in 1 of 2'],
  ['B2:B3 alldifferent', 'met', 'in all 2'],
  ['B3,D2 alldifferent', 'broken', 'in 1 of 2'],
  ['C2 oneof 1; 2.5', 'met', '2.5'],
  ['C3 oneof C2:C3', 'broken', '0'],
  ['B3 <= D3', undefined, ''],
  ['B2 <= 2*D2', undefined, ''],
  ['B2:C3 <= D2:D4', undefined, ''],
])('%s is %s: "%s"', async (text, state, values) => {
  const caption = await captionOf(parseConstraint(text));
  expect([caption.state, caption.values]).toEqual([state, values]);
});

test("the model's tolerance counts, and a miss that the format hides is told", async () => {
  expect(await captionOf(parseConstraint('B5 <= 1'), '1E-9')).toMatchObject({
    state: 'broken',
    values: 'by 1E-7',
  });
});

test.each([
  ['C7 <= 5', true],
  ['B2 <= C7', true],
  ['C7 <= 5 in 90%', true],
  ['D7 <= 5', false],
])('the state of %s is that of one draw: %s', async (text, isOneDraw) =>
  expect(await captionOf(parseConstraint(text))).toMatchObject({ state: 'met', isOneDraw }),
);
