import { recalculate } from '../../../src/formula/recalculate';
import { area } from '../../host/area';
import { cell, saved, snapshotOf } from '../evaluate-formula';
import { near, oneInput } from '../one-input';

const table = (formula, filled, value = -1) => ({
  formula,
  formulaKind: 'data-table',
  filled: area(filled),
  value,
});

/** Tries 3 and 4 in D1, for the formulas in F1 and G1. */
const BY_COLUMN = { D1: 1, E2: 3, E3: 4, F2: table('TABLE(,D1)', 'F2:G3'), F3: -1, G2: -1, G3: -1 };
const RESULTS = ['F2', 'F3', 'G2', 'G3'];

test('a table that does not vary keeps its saved values, whatever its formulas use', () => {
  const cells = { ...BY_COLUMN, F1: saved('CELL("row",D1)'), B1: '=A1+F2+G3' };
  expect(oneInput(cells).at(5)).toEqual([3]);
});

test('one with no saved values is computed', () => {
  const cells = {
    D1: 1,
    E2: 3,
    F1: '=2*D1',
    F2: { ...table('TABLE(,D1)', 'F2'), value: undefined },
    B1: '=A1+F2',
  };
  expect(oneInput(cells).at(5)).toEqual([11]);
});

describe('a table that varies', () => {
  test('by column, through cells that do not vary themselves', () => {
    const cells = { ...BY_COLUMN, C1: saved('10*D1', 10), F1: saved('A1*C1'), G1: saved('SUM(C1:D1)', 11) };
    const { at, isLinear } = oneInput(cells, [...RESULTS, 'F1']);
    expect([at(2), at(1), isLinear()]).toEqual([[60, 80, 33, 44, 20], [30, 40, 33, 44, 10], true]);
  });

  test('by row, with a blank input cell and a value that varies', () => {
    const cells = { F1: 3, G1: '=A1', E2: '=A1*D1', E3: '=D1+1', F2: table('TABLE(D1,)', 'F2:G3') };
    expect(oneInput(cells, RESULTS).at(5)).toEqual([15, 4, 25, 6]);
  });

  test('two ways, one of them the changing cell', () => {
    const cells = { ...BY_COLUMN, E1: '=100*A1+D1', F1: 7, G1: 8, F2: table('TABLE($A$1,$D$1)', 'F2:G3') };
    expect(oneInput(cells, [...RESULTS, 'E1']).at(5)).toEqual([703, 704, 803, 804, 501]);
  });

  test.each(['INDEX(H1:H4,D1)', 'OFFSET(H1,D1-1,0)', 'INDIRECT("H"&D1)', 'CHOOSE(D1,H1,H2,H3,H4)'])(
    'over scenarios that %s picks',
    (formula) => {
      const cells = {
        ...BY_COLUMN,
        F1: saved(formula, 1),
        H1: 1,
        H2: 2,
        H3: saved('A1*3'),
        H4: saved('A1+D1'),
      };
      const { at } = oneInput(cells, ['F2', 'F3']);
      expect([at(5), at(1)]).toEqual([
        [15, 9],
        [3, 5],
      ]);
    },
  );

  test.each([
    ['A1+F1/D1', [7.5, 20 / 3]],
    ['MIN(9,A1+F1*2/D1)', [9, 9]],
  ])('over the circle %s', (formula, expected) => {
    const more = { iteration: { maxIterations: 100, maxChange: 0.001 } };
    expect(oneInput({ ...BY_COLUMN, F1: `=${formula}` }, ['F2', 'F3'], more).at(5)).toEqual(
      near(...expected),
    );
  });

  test('along a chain too deep for the stack', () => {
    const chain = Array.from({ length: 5000 }, (_, i) => [`J${i + 2}`, `=J${i + 1}+1`]);
    const cells = { ...BY_COLUMN, J1: '=A1*D1', ...Object.fromEntries(chain), F1: '=J5001' };
    expect(oneInput(cells, ['F3']).at(2)).toEqual([5008]);
  });

  test('is brought up to date in a file', () => {
    const results = recalculate(snapshotOf({ ...BY_COLUMN, F1: saved('A1*D1') }), [
      { ...cell('A1'), value: 2 },
    ]);
    expect(results).toContainEqual({ ...cell('F3'), value: 8 });
  });
});

test.each([
  [{ F1: '=A1*C1', C1: saved('CELL("row",D1)') }, 'Sheet1!C1 uses CELL'],
  [{ F1: '=A1*D1', E2: saved('D1+1') }, "value in E2 may depend on the table's own input cell"],
  [{ F1: '=A1*D1+F3' }, 'circular reference'],
  [{ F1: '=A1*C1', C1: saved('D1+C2'), C2: saved('C1/2') }, 'circular reference'],
  [{ F1: '=A1', F2: table('TABLE(,#REF!)', 'F2:G3') }, 'data table whose input cell is gone'],
  [{ F1: saved('A1*RAND()') }, 'draws new random numbers'],
])('refusal %#', (cells, message) => {
  expect(() => oneInput({ ...BY_COLUMN, ...cells }, ['F2'])).toThrow(message);
});
