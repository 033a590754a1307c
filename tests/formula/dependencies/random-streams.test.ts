import { compileModel } from '../../../src/formula/compile-model';
import { area } from '../../host/area';
import { cell, type Cells, outputsAt, snapshotOf } from '../evaluate-formula';

const filling = (formula: string, formulaKind = 'dynamic') => ({
  formula,
  formulaKind,
  filled: area('C1:C2'),
});

describe.each([true, false])('with generateCode %s', (generateCode) => {
  /** A1 is the input and B1 the output. */
  const compile = (cells: Cells, more = {}) =>
    compileModel(
      snapshotOf({ A1: 1, ...cells }, more),
      { inputs: [cell('A1')], outputs: [cell('B1')] },
      { generateCode, allowsRandom: true },
    );
  function at(model, x: number, draws: number[]) {
    expect(model.streams).toHaveLength(draws.length);
    return outputsAt(model, [x, ...draws])[0];
  }

  test.each([
    ['=A1+RAND()-10*RAND()', 1, [0.5, 0.25], -1],
    ['=LET(u,RAND(),A1+u-10*u)', 1, [0.5], -3.5],
    ['=IF(A1>5,RAND(),0)+10*RAND()', 1, [0.5, 0.25], 2.5],
    ['=IF(A1>5,RAND(),0)+10*RAND()', 6, [0.5, 0.25], 3],
    ['=RANDBETWEEN(A1,6)', 1, [1e-9], 1],
    ['=RANDBETWEEN(A1,6)', 1, [1 - 2 ** -33], 6],
    ['=RANDBETWEEN(A1,-0.5)', -2.5, [0.6], -1],
    ['=RANDBETWEEN(A1,0.8)', 0.2, [0.9], 1],
    ['=RANDBETWEEN(A1,6)', 7, [0.5], NaN],
    ['=A1*SUM(RANDBETWEEN({0,10},19))', 1, [0.1, 0.9], 21],
    ['=A1*SUM(RANDARRAY(3))', 2, [0.125, 0.25, 0.5], 1.75],
    ['=SUM(RANDARRAY(1,2,A1,10))', 2, [0.25, 0.5], 10],
    ['=SUM(RANDARRAY(,2,A1,4,TRUE))', 1, [0.2, 0.8], 5],
    ['=SUM(RANDARRAY(1,1,A1,4))', 5, [0.5], NaN],
    ['=A1*SUM(MAKEARRAY(2,1,LAMBDA(r,c,r*RAND())))', 1, [0.5, 0.125], 0.75],
    ['=LAMBDA([top],SUM(RANDARRAY(1,1,A1,top)))()', 0.5, [0.5], 0.75],
    ['=A1*LEN(REPT("x",10*RAND()))', 2, [0.55], 10],
  ])('%s at %d with the draws %j is %d', (formula, x, draws, expected) => {
    expect(at(compile({ B1: formula }), x, draws)).toBe(expected);
  });

  test('copies of a formula draw apart, and the readers of one cell share its draw', () => {
    const model = compile({ C1: '=RAND()', C2: '=RAND()', B1: '=A1*(C1-C1)+C1+10*C2' });
    expect([at(model, 1, [0.5, 0.25]), new Set(model.streams).size]).toEqual([3, 2]);
  });

  test('a saved value does not freeze a random cell', () => {
    const cells = {
      C1: { formula: 'RAND()', value: 0.9 },
      C2: { formula: '4*C1', value: 3.6 },
      B1: '=A1+C2',
    };
    expect(at(compile(cells), 1, [0.25])).toBe(2);
  });

  test('each use of a name draws anew', () => {
    const model = compile({ B1: '=A1+Noise-Noise' }, { names: [{ name: 'Noise', formula: 'RAND()' }] });
    expect(at(model, 1, [0.5, 0.25])).toBe(1.25);
  });

  test('a spill has a stream for each cell', () => {
    expect(at(compile({ C1: filling('RANDARRAY(2)'), B1: '=A1*C2+10*SUM(C1#)' }), 4, [0.5, 0.25])).toBe(8.5);
  });

  test('a cell that only OFFSET reaches has its stream', () => {
    expect(at(compile({ C9: '=RAND()', C2: 7, B1: '=SUM(OFFSET(C1,A1,0,A1))' }), 8, [0.25])).toBe(0.25);
  });

  test("a stream's name does not depend on the other cells", () => {
    const [own] = compile({ C2: '=RAND()', B1: '=A1+C2' }).streams;
    expect(compile({ C1: '=RAND()', C2: '=RAND()', B1: '=A1+C1+C2' }).streams).toContain(own);
  });

  test('an array that grows beyond its streams is refused', () => {
    expect(() => at(compile({ B1: '=SUM(RANDARRAY(A1))' }), 2, [0.5])).toThrow(
      'B1 draws more random numbers',
    );
  });

  test('a circle may read a random cell, but not draw', () => {
    const iteration = { maxIterations: 100, maxChange: 0.001 };
    const cells = { C1: '=RAND()', B1: '=A1+C1+C2/2', C2: '=B1' };
    expect(at(compile(cells, { iteration }), 1, [0.25])).toBeCloseTo(2.5, 8);
    expect(() => compile({ ...cells, C2: '=B1*RAND()' }, { iteration })).toThrow(
      'C2 uses RAND within a circle',
    );
  });

  test('each cell of a legacy array draws its own number, unless the formula gives an array', () => {
    const cells = { C1: filling('A1*RAND()', 'array'), B1: '=C1+10*C2' };
    expect(at(compile(cells), 2, [0.5, 0.25])).toBe(6);
    expect(() => compile({ ...cells, C1: filling('{1;2}*RAND()', 'array') })).toThrow(
      'C1 draws random numbers in an array formula',
    );
  });

  const names = [
    { name: 'Upto', formula: 'LAMBDA(top,top*RAND())' },
    { name: 'Walk', formula: 'LAMBDA(n,IF(n=0,0,RAND()+Walk(n-1)))' },
  ];
  test.each([
    ['=IF(A1>5,Upto(1)+Upto(10),Upto(100))', 1, 12.5],
    ['=IF(A1>5,Upto(1)+Upto(10),Upto(100))', 6, 3],
    ['=CHOOSE(A1,Upto(1),Upto(10),Upto(100))', 3, 12.5],
    ['=IFERROR(Upto(1)/(2-A1),Upto(10)+Upto(100))', 2, 15],
    ['=IF(A1>5,SUM(RANDARRAY(3)),0)', 6, 0.875],
    ['=SUM(MAP({1,2,3},LAMBDA(i,IF(i=A1,RAND(),0))))', 3, 0.125],
    ['=A1*Walk(3)', 2, 1.75],
  ])('%s at %d has the streams of all its branches', (formula, x, expected) => {
    expect(at(compile({ B1: formula }, { names }), x, [0.5, 0.25, 0.125])).toBe(expected);
  });
});
