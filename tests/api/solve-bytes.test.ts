import { readFileSync } from 'node:fs';
import { solveBytes } from '../../src/api/solve-bytes';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { runCli } from '../cli/run-cli';
import { solverNames } from '../support/solver-names';
import { buildXlsx } from '../support/build-xlsx';

const HOTEL = 'examples/hotel-advertising.xlsx';
const BOWL = { A1: 0, A2: 0, B1: '=(A1-3)^2+(A2+2)^2+10', B2: '=A1+A2' };
const model = { target: 'B1', goal: 'min', changing: 'A1:A2', low: -5, high: 5 };
const solverModel = (sheet) =>
  solverNames(sheet, { opt: `${sheet}!$B$1`, adj: `${sheet}!$A$1:$A$2`, typ: '2', neg: '1' });
const valuesOf = ({ record }) => record.variables.map(({ value }) => Number(value.toFixed(4)));

test('gives the record of --json, and leaves the given bytes alone', async () => {
  const bytes = readFileSync(HOTEL);
  const { record } = await solveBytes(bytes, { seed: 1, maxEvaluations: 500 });
  const { json } = await runCli(['solve', HOTEL, '--seed', '1', '--max-evals', '500', '--json']);
  expect(record).toStrictEqual({ ...json, seconds: expect.any(Number) });
  expect(bytes.equals(readFileSync(HOTEL))).toBe(true);
});

test('solves a given model, and the copy holds the answer and its dependants', async () => {
  const { buffer } = new Uint8Array(await buildXlsx({ Notes: { A1: 'x' }, Bowl: BOWL }));
  const given = { ...model, changing: 'Bowl!A1:A2', constraints: ['B2 <= -1', 'A1:A2 int'] };
  const solved = await solveBytes(buffer, { model: given, seed: 1 });
  const copy = await FileWorkbook.open(solved.bytes);
  const cells = await copy.readCells([{ sheet: 'Bowl', top: 0, left: 0, bottom: 1, right: 1 }]);
  expect(cells.map(({ value }) => value)).toEqual([2, 12, -3, -1]);
});

test("takes Solver's model from the named sheet", async () => {
  const bytes = await buildXlsx({ One: BOWL, Two: BOWL }, [...solverModel('One'), ...solverModel('Two')]);
  const solved = await solveBytes(bytes, { sheet: 'two', seed: 1 });
  expect([solved.record.variables[0].cell, valuesOf(solved)]).toEqual(['Two!A1', [3, 0]]);
  await expect(solveBytes(bytes)).rejects.toThrow(
    'sheet: several sheets have a model. Name one of "One", "Two".',
  );
  await expect(solveBytes(bytes, { model })).rejects.toThrow('sheet: the cells could be on several sheets.');
});

test('gives no copy where no trial gave a number', async () => {
  const solved = await solveBytes(await buildXlsx({ S: { ...BOWL, B1: '=SQRT(-9-A1^2-A2^2)' } }), {
    model,
    maxEvaluations: 20,
  });
  expect([solved.record.status, solved.bytes]).toEqual(['failed', undefined]);
});

test('an abort gives the best so far', async () => {
  const { record } = await solveBytes(readFileSync(HOTEL), {
    method: 'de',
    settings: { generations: 1e6 },
    maxSeconds: 50,
    signal: AbortSignal.timeout(200),
  });
  expect(record.stop).toBe('stopped');
});

test.each([
  [{}, 'model: give one, as the workbook has no stored model.'],
  [{ sheet: 'Other' }, 'sheet: there is no sheet "Other". Name one of "S".'],
  [{ target: 'B1' }, 'options: there is no "target".'],
  [{ model: { ...model, goal: undefined } }, "goal: give 'min', 'max' or a number"],
  [{ model: { ...model, changing: undefined } }, 'changing: give cells'],
  [{ model: { ...model, changing: 'B2' } }, /^changing: .*B2/],
  [{ model: { ...model, high: Infinity } }, 'high: give a range or a finite number'],
  [{ model: { ...model, constraints: 'B2 <= 1' } }, 'constraints: give a list'],
  [{ model: { ...model, constraints: ['B2 <= 1', 'B2'] } }, /^constraints\[1\]: /],
  [{ model, draws: 12.125 }, 'draws: Draws must be a whole number'],
  [null, 'options: give an object, not null.'],
])('refuses %j', async (options, message) => {
  await expect(solveBytes(await buildXlsx({ S: BOWL }), options)).rejects.toThrow(message);
});

test('refuses a path, and bytes that are no workbook', async () => {
  await expect(solveBytes(HOTEL)).rejects.toThrow("bytes: give the file's contents");
  await expect(solveBytes(Buffer.from('a,b\n1,2'))).rejects.toThrow('.xlsx');
});
