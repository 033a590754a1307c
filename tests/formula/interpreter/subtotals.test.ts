import { area } from '../../host/area';
import { evaluateFormula } from '../evaluate-formula';
import { oneInput } from '../one-input';

/** Row 2 is filtered out, and row 3 is hidden by hand. */
const sheets = [
  { name: 'Sheet1', rowCount: 9, columnCount: 9, hiddenRows: { hidden: [1, 2], filtered: [1] } },
];
const LIST = {
  D1: 1,
  D2: 2,
  D3: 4,
  D4: 8,
  D5: 'text',
  D6: '=2*SUBTOTAL(9,D1:D4)',
  D7: '=AGGREGATE(9,4,D1:D2)',
};
const CELLS = { ...LIST, E1: 5, E4: '=1/0', E5: 7, E6: 7 };

test.each([
  ['SUBTOTAL(9,D1:D7)', 13],
  ['SUBTOTAL(109,D1:D7)', 9],
  ['SUBTOTAL(109,D:D)', 9],
  ['SUBTOTAL(9,D1,D2,D4:D5)', 9],
  ['SUBTOTAL(101,D1:D7)', 4.5],
  ['SUBTOTAL(2,D1:D9)', 3],
  ['SUBTOTAL(3,D1:D9)', 4],
  ['SUBTOTAL(4,D1:D3)', 4],
  ['SUBTOTAL(5,D2:D4)', 4],
  ['SUBTOTAL(6,D1:D4)', 32],
  ['SUBTOTAL(107,D1:D4)', Math.sqrt(24.5)],
  ['SUBTOTAL(108,D1:D4)', 3.5],
  ['SUBTOTAL(110,D1:D4)', 24.5],
  ['SUBTOTAL(111,D1:D4)', 12.25],
  ['SUBTOTAL(9,D2)', 0],
  ['SUBTOTAL(1,D2)', { error: '#DIV/0!' }],
  ['SUBTOTAL(9,E1:E5)', { error: '#DIV/0!' }],
  ['SUBTOTAL(12,D1:D4)', { error: '#VALUE!' }],
  ['SUBTOTAL(9,{1,2})', { error: '#VALUE!' }],
  ['SUM(SUBTOTAL({4,5},D1:D4))', 9],
  ['AGGREGATE(9,0,D1:D7)', 15],
  ['AGGREGATE(9,,D1:D7)', 15],
  ['AGGREGATE(9,1,D1:D7)', 9],
  ['AGGREGATE(9,4,D1:D7)', 44],
  ['AGGREGATE(9,5,D1:D7)', 38],
  ['AGGREGATE(9,3,D1:E7)', 28],
  ['AGGREGATE(9,5,E1:E6)', { error: '#DIV/0!' }],
  ['AGGREGATE(3,6,E1:E6)', 3],
  ['AGGREGATE(12,2,D1:D7)', 3],
  ['AGGREGATE(13,6,E1:E6)', 7],
  ['AGGREGATE(14,1,D1:D7,2)', 1],
  ['AGGREGATE(15,6,D1:D4/(D1:D4>1),1)', 2],
  ['AGGREGATE(16,6,E1:E6,0.25)', 6],
  ['AGGREGATE(19,0,D1:D4,2)', 3],
  ['AGGREGATE(14,6,E1:E6)', { error: '#VALUE!' }],
  ['AGGREGATE(9,8,D1:D4)', { error: '#VALUE!' }],
  ['AGGREGATE(9,6,D1:D4*2)', { error: '#VALUE!' }],
])('%s', (formula, expected) => expect(evaluateFormula(formula, CELLS, { sheets })).toEqual(expected));

test("a table's totals row stays linear", () => {
  const tables = [
    { name: 'Plan', area: area('D1:D6'), columns: ['Cost'], hasHeaderRow: true, hasTotalsRow: true },
  ];
  const column = { D1: 'Cost', D2: '=A1^2', D3: '=SIN(A1)', D4: '=3*A1', D5: 4, D6: '=SUBTOTAL(109,[Cost])' };
  const totals = {
    B1: '=Plan[[#Totals],[Cost]]',
    B2: '=AGGREGATE(9,3,Plan[#All])',
    B3: '=AGGREGATE(1,7,Plan[Cost])',
  };
  const { at, isLinear } = oneInput({ ...column, ...totals }, ['B1', 'B2', 'B3'], { sheets, tables });
  expect([at(2), isLinear()]).toEqual([[10, 10, 5], true]);
});

test('AGGREGATE leaves out an error that comes and goes', () => {
  const formulas = {
    B1: '=AGGREGATE(9,6,D1:D2)',
    B2: '=AGGREGATE(1,6,D1:D2)',
    B3: '=AGGREGATE(15,6,D1:D2,1)',
  };
  const { at } = oneInput({ ...formulas, B4: '=AGGREGATE(3,6,D1:D2)', D1: '=1/A1', D2: 3 }, [
    'B1',
    'B2',
    'B3',
    'B4',
  ]);
  expect([at(1), at(0)]).toEqual([
    [4, 2, 1, 2],
    [3, 3, 3, 1],
  ]);
});
