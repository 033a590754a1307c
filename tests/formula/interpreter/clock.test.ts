import { oneInput } from '../one-input';

/** 6 in the evening, local time, on day 45,000. */
const readAt = new Date(2023, 2, 15, 18).getTime();
const at = (cells, more = {}) => oneInput(cells, ['B1'], { readAt, ...more }).at(1)[0];

test('TODAY and NOW are those of the moment at which the cells were read', () => {
  expect([at({ B1: '=A1*TODAY()' }), at({ B1: '=A1*NOW()' })]).toEqual([45_000, 45_000.75]);
  expect(at({ B1: '=A1*TODAY()' }, { date1904: true })).toBe(45_000 - 1462);
  expect(oneInput({ B1: '=A1*(TODAY()-NOW())' }).isLinear()).toBe(true);
});

test('a cell that shows the date sets it for the formulas that vary', () => {
  expect(at({ B1: '=A1*TODAY()', C1: { formula: 'TODAY()', value: 44_000 } })).toBe(44_000);
  expect(at({ B1: '=A1*TODAY()+C1', C1: { formula: 'NOW()', value: 44_000.5 } })).toBe(88_000.5);
});

test("a saved value of another day is never mixed with the clock's", () => {
  const due = { C1: { formula: 'TODAY()+30', value: 44_030 } };
  expect([at({ ...due, B1: '=A1*(C1-TODAY())' }), at({ ...due, B1: '=A1*C1' })]).toEqual([30, 44_030]);
});
