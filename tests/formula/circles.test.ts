import { recalculate } from '../../src/formula/recalculate';
import { area } from '../host/area';
import { cell, snapshotOf } from './evaluate-formula';
import { near, oneInput } from './one-input';

const ON = { iteration: { maxIterations: 100, maxChange: 0.001 } };
const iterated = (cells, outputs?) => oneInput(cells, outputs, ON);

describe('a circle that is linear', () => {
  test.each([
    ['in two cells', { B1: '=1000+C1-A1', C1: '=0.06*(1000+B1)/2' }],
    ['in one cell', { B1: '=1000+0.03*(1000+B1)-A1' }],
    ['through AVERAGE and SUM', { B1: '=SUM(C1:C3)', C1: 1000, C2: '=AVERAGE(C1,B1)*6%', C3: '=-A1' }],
    ['behind a switch', { B1: '=1000+C1-A1', C1: '=IF(D1=1,AVERAGE(1000,B1),1000)*0.06', D1: 1 }],
    ['behind IFERROR', { B1: '=1000+C1-A1', C1: '=IFERROR(0.03*(1000+B1),0)' }],
    ['across sheets', { B1: '=1000+Debt!C1-A1', 'Debt!C1': '=0.03*(1000+Sheet1!B1)' }],
  ])('%s is solved, and stays linear', (_, cells) => {
    const { at, isLinear } = iterated(cells);
    expect([at(351), at(60), isLinear()]).toEqual([near(700), near(1000), true]);
  });

  test('in several cells that no one cell cuts', () => {
    const { at, isLinear, model } = iterated({ B1: '=A1+B1/2+B2/4', B2: '=1+B2/5+B1/10' }, ['B1', 'B2']);
    expect([at(3), isLinear(), model.formulaCount]).toEqual([near(106 / 15, 32 / 15), true, 2]);
  });

  test('through a long range', () => {
    const rows = Array.from({ length: 40 }, (_, i) => [`C${i + 1}`, '=A1+B1/80']);
    expect(iterated({ B1: '=SUM(C1:C40)', ...Object.fromEntries(rows) }).at(1)).toEqual(near(80));
  });

  test('at a rate that varies is read only where it is sure to converge', () => {
    const within = iterated({ B1: '=100+B1*A1/20' });
    expect([within.at(10), within.isRead()]).toEqual([near(200), true]);
    const beyond = iterated({ B1: '=100+B1*A1/5' });
    expect([4, 4.9, 5, 6, -6].map((x) => beyond.at(x)[0])).toEqual([...near(500, 5000), NaN, NaN, NaN]);
    expect(beyond.isRead()).toBe(false);
  });
});

describe('any other circle', () => {
  test.each([
    ['a root', { B1: '=SQRT(A1+B1)' }, 6, 3],
    ['a cash sweep', { B1: '=100-C1', C1: '=MIN(100,MAX(0,A1-D1))', D1: '=0.1*(100+B1)/2' }, 29, 80],
    ['a division by itself', { B1: '=A1/C1', C1: '=10+10/B1' }, 110, 10],
    ['a text within', { B1: '=A1+IF(C1="big",1,2)', C1: '=IF(B1>5,"big","small")' }, 7, 8],
    ['a text that is built', { B1: '=A1+LEN(C1)', C1: '=B1&""' }, 98, 101],
    ['a function that is only computed', { B1: '=A1+GAMMALN(B1+1)*0+B1/2' }, 2, 4],
    ['an error that is caught', { B1: '=IFERROR(C1,1)+SQRT(B1+1)', C1: '=1/A1' }, 0, 3],
  ])('with %s converges', (_, cells, x, expected) => {
    expect(iterated(cells).at(x)[0]).toBeCloseTo(expected, 9);
  });

  test('has a value that depends on the point alone', () => {
    const { at } = iterated({ B1: '=MAX(B1,A1)+C1', C1: '=IF(A1=7,NA(),0)' });
    expect([3, 9, 3, 7, 3].map((x) => at(x)[0])).toEqual([3, 9, 3, NaN, 3]);
  });

  test('starts from the saved values, and so keeps to the solution that the sheet shows', () => {
    const cells = (value) => ({ B1: { formula: 'A1*TANH(B1)', value } });
    expect([2, -2].map((value) => iterated(cells(value)).at(20)[0])).toEqual(near(20, -20));
  });

  test('may go round by less than the maximum change', () => {
    const { at } = iterated({ B1: '=IF(B1>1,1,1+A1)' });
    expect([Math.round(at(0.0005)[0]), at(0.002)[0]]).toEqual([1, NaN]);
  });
});

describe('a circle that does not converge', () => {
  test.each(['=A1+B1', '=A1+B1*1.01', '=1+A1-B1', '=A1+B1*1E-9+B1'])('%s is an error', (formula) => {
    const { at, isRead, model } = iterated({ B1: formula });
    expect([at(1), at(1e-6), isRead()]).toEqual([[NaN], [NaN], false]);
    expect(model.findErrorSource([1])).toMatchObject({ ...cell('B1'), isDivergent: true });
  });

  test('cannot be hidden by IFERROR or ISERROR', () => {
    const cells = { B1: '=IFERROR(C1,0)', B2: '=1*ISERROR(C1)', B3: '=A1', C1: '=1+A1*C1' };
    const { at } = iterated(cells, ['B1', 'B2', 'B3']);
    expect([at(2), at(1e12), at(0.5)]).toEqual([[NaN, NaN, 2], [NaN, NaN, 1e12], near(2, 0, 0.5)]);
  });

  test('leaves no value to save, unlike one that does', () => {
    const snapshot = snapshotOf({ B1: '=A1+B1', B2: '=A1+B2/2' }, ON);
    expect(recalculate(snapshot, [{ ...cell('A1'), value: 3 }])).toEqual([
      cell('B1'),
      { ...cell('B2'), value: near(6)[0] },
    ]);
  });
});

test('a circle that does not vary keeps its saved value, or is solved if it has none', () => {
  const cells = { B1: '=A1+C1+D1', C1: { formula: '1+C1/2', value: 1.999 }, D1: '=5+D1/2' };
  expect(iterated(cells).at(1)).toEqual(near(12.999));
});

test('a function that cannot be computed is named within a circle', () => {
  expect(() => iterated({ B1: '=A1+C1', C1: '=MyMacro(B1)' })).toThrow('Sheet1!C1 uses MYMACRO');
});

test("the tolerance is the workbook's, magnified as the formulas do", () => {
  const cells = { B1: '=A1+B1/2', B2: '=1000*B1', B3: '=A1*2' };
  const { outputs } = iterated(cells, ['B1', 'B2', 'B3']).model.tolerancesAt([1]);
  expect(outputs).toEqual([expect.closeTo(0.003, 4), expect.closeTo(2, 1), 0]);
});

describe('with iteration off', () => {
  test('the refusal names the cells and the option', () => {
    expect(() => oneInput({ B1: '=A1+C1', C1: '=Debt!D1', 'Debt!D1': '=Sheet1!B1/2' })).toThrow(
      /^Debt!D1 is part of a circular reference with Sheet1!B1 and Sheet1!C1\..*Enable iterative calculation/,
    );
  });

  test('a switch that is off leaves no circle', () => {
    const cells = (on) => ({ B1: '=1000+C1-A1', C1: '=0.06*IF(D1=1,AVERAGE(1000,B1),1000)', D1: on });
    const { at, isLinear } = oneInput(cells(0));
    expect([at(60), isLinear()]).toEqual([[1000], true]);
    expect(() => oneInput(cells(1))).toThrow('circular reference');
  });
});

describe('an array that feeds a recursion', () => {
  const STEPS = { D1: 120, D2: '=E1+A1', D3: '=F1+A1', D4: '=G1+A1' };
  const array = (formula, filled = 'E1:G1') => ({ formula, formulaKind: 'array', filled: area(filled) });

  test.each([
    ['TRANSPOSE(D1:D3)', 150],
    ['2*TRANSPOSE(D1:D3/2)+SUM(H1:H2)', 150],
    ['IF(TRANSPOSE(D1:D3)>125,TRANSPOSE(D1:D3)*{1,1,2},ABS(H1))', 20],
    ['TRANSPOSE(D1:D3)+COLUMN()-COLUMN(E1:G1)*0-5', 150],
  ])('%s is no circle', (formula, expected) => {
    const cells = { ...STEPS, E1: array(formula), H1: formula.startsWith('IF') ? -10 : 0 };
    expect(oneInput(cells, ['D4']).at(10)).toEqual([expected]);
  });

  test('stays linear, also by MMULT and from within the array', () => {
    const chain = { C1: '=A1', D1: 1, C2: array('MMULT(C1:D3,F1:G2)', 'C2:D4'), F1: 1, G1: 1, F2: 0, G2: 2 };
    const { at, isLinear } = oneInput(chain, ['D4', 'C3']);
    expect([at(1), isLinear()]).toEqual([[15, 1], true]);
  });

  test('is a circle where an item reads itself', () => {
    const cells = { ...STEPS, E1: array('TRANSPOSE(D2:D4)/2') };
    expect(() => oneInput(cells, ['D4'])).toThrow('circular reference');
    expect(iterated(cells, ['D4']).at(10)).toEqual(near(20));
  });

  test('a spill that reads itself is refused', () => {
    const cells = { ...STEPS, E1: { formula: 'TRANSPOSE(D1:D3)', filled: area('E1:G1') } };
    expect(() => iterated(cells, ['D4'])).toThrow('runs through a spill');
  });
});
