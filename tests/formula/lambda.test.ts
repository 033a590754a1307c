import { compileModel } from '../../src/formula/compile-model';
import { findDependences } from '../../src/formula/dependencies/dependence';
import { readCells } from '../expression/read-cells';
import { cell, type Cells, evaluateFormula, outputsAt, snapshotOf } from './evaluate-formula';

const named = (names: Record<string, string>) => ({
  names: Object.entries(names).map(([name, formula]) => ({ name, formula })),
});
const NAMES = named({
  Twice: '_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)',
  Alias: 'Twice',
  Total: 'LAMBDA(n,IF(n<=0,0,n+Total(n-1)))',
  Evenly: 'LAMBDA(n,IF(n=0,TRUE,Oddly(n-1)))',
  Oddly: 'LAMBDA(n,IF(n=0,FALSE,Evenly(n-1)))',
  Halved: 'LET(by,2,LAMBDA(n,IF(n<1,n,Halved(n/by))))',
  Scaled: 'LAMBDA(x,x*Sheet1!$A$1)',
  Ping: 'LAMBDA(n,IF(n=0,Sheet1!$A$1,Pong(n-1)))',
  Pong: 'LAMBDA(n,Ping(n))',
  Below: 'LAMBDA(r,OFFSET(r,-1,0))',
  Noisy: 'LAMBDA(x,x+RAND())',
  Grown: 'LAMBDA(x,n,IF(n=0,x,Grown(x*2,n-1)))',
  Forked: 'LAMBDA(x,n,IF(n=0,x,IF(x>0,Forked(x-1,n-1),Forked(x+2,n-1))))',
  Price: 'LAMBDA(x,x)',
  Macro: 'Sheet1!$C$1',
});
const CELLS = { C1: 1, C2: 2, C3: 3, D1: 10, D2: 'text', D3: 30 };
const valueOf = (formula: string) => evaluateFormula(formula, CELLS, NAMES);
const joined = (array: string) => `TEXTJOIN(" ",FALSE,${array})`;

test.each([
  ['LAMBDA(x,y,x-y)(5,3)', 2],
  ['LAMBDA(7)()', 7],
  ['LAMBDA(x,LAMBDA(y,x-y))(5)(3)', 2],
  ['LET(k,3,f,LAMBDA(x,k*x),LET(k,100,f(2)))', 6],
  ['_xlfn.LET(_xlpm.t,_xlfn.LAMBDA(_xlpm.x,_xlpm.x+1),_xlpm.t(2))', 3],
  ['LET(n,"a",N(n))', 0],
  ['LET(f,LAMBDA(me,n,IF(n<2,1,n*me(me,n-1))),f(f,5))', 120],
  ['Twice(4)+alias(1)', 10],
  ['Total(360)', 64980],
  ['Evenly(7)', false],
  ['Halved(12)', 0.75],
  ['SUM(Twice(C1:C3))', 12],
  ['LAMBDA(r,ROW(r))(C3)', 3],
  ['LET(f,LAMBDA(r,INDEX(r,2)),SUM(INDEX(f(C1:C3),1):C3))', 5],
  ['LAMBDA(x,1)(1/0)', 1],
  ['LAMBDA(x,y,x)(1)', { error: '#VALUE!' }],
  ['LAMBDA(x,x)(1,2)', { error: '#VALUE!' }],
  ['LAMBDA(x,[y],IF(ISOMITTED(y),x,x*y))(4)', 4],
  ['LAMBDA(x, [y] ,IF(ISOMITTED(y),x,x*y))(4,Z1)', 0],
  ['LAMBDA(x,_xlop.y,x+y)(4)', 4],
  ['LAMBDA(x,y,ISOMITTED(y))(1,)', true],
  ['LAMBDA([x],LAMBDA([y],ISOMITTED(y))(x))()', true],
  ['LAMBDA([step],SUM(SEQUENCE(3,1,1,step)))()', 6],
  ['REDUCE(100,C1:C3,LAMBDA(s,v,s-v))', 94],
  ['REDUCE(,{2,3,4},LAMBDA(s,v,s*v))', 24],
  ['REDUCE(0,D1:D3,LAMBDA(s,v,SUM(s,v)))', 40],
  ['REDUCE(0,C1:C3,LAMBDA(v,v))', { error: '#VALUE!' }],
  [joined('REDUCE(0,C1:C3,LAMBDA(s,v,VSTACK(s,v*v)))'), '0 1 4 9'],
  [joined('SCAN("",{"a","b";"c","d"},LAMBDA(s,v,s&v))'), 'a ab abc abcd'],
  [joined('MAP(C1:C3,{4;5;6},LAMBDA(a,b,a*b))'), '4 10 18'],
  [joined('MAP(C1:C3,Twice)'), '2 4 6'],
  [joined('MAP(D2:D3,LAMBDA(c,ROW(c)))'), '2 3'],
  [joined('BYROW(C1:D3,LAMBDA(r,SUM(r)))'), '11 2 33'],
  [joined('BYROW(C1:D3,_xleta.MAX)'), '10 2 30'],
  [joined('BYCOL({1,2;3,4},SUM)'), '4 6'],
  [joined('MAKEARRAY(2,3,LAMBDA(r,c,10*r+c))'), '11 12 13 21 22 23'],
  ['MAKEARRAY(0,3,LAMBDA(r,c,1))', { error: '#VALUE!' }],
])('%s', (formula, expected) => expect(valueOf(formula)).toEqual(expected));

test.each([
  ['Total(100000)', 'nested too deeply'],
  [`LET(f,LAMBDA(me,${'ABS('.repeat(60)}me(me)${')'.repeat(60)}),f(f))`, 'nested too deeply'],
  ['Twice+1', 'without calling it'],
  ['LET(x,1,x(2))', 'not a LAMBDA'],
  ['Price(1)', "both a LAMBDA and a function of Excel's"],
  ['Macro(1)', 'may be a VBA'],
  ['BYROW(C1:D3,LAMBDA(r,r))', 'gives an array'],
  ['MAP(C1:C3,C1:C2,LAMBDA(a,b,a))', 'different sizes'],
  ['REDUCE(0,C:C,LAMBDA(s,v,s+1))', 'whole row or column'],
])('%s is refused', (formula, message) => expect(() => valueOf(formula)).toThrow(message));

describe('dependence', () => {
  const ends = { inputs: [cell('A1')], outputs: [cell('F9')] };
  const snapshot = (formula: string) =>
    snapshotOf({ ...CELLS, A1: 1, A2: 0, F9: { formula, value: -1 } }, NAMES);

  test.each([
    ['Scaled(2)', 'yes', 10],
    ['Pong(3)', 'yes', 5],
    ['Twice(A1)', 'yes', 10],
    ['SUM(MAP(C1:C3,Scaled))', 'yes', 30],
    ['LAMBDA(r,INDEX(r,1))(A1:A2)', 'yes', 5],
    ['LAMBDA(a,b,SUM(a:b))(A2,B1)', 'yes', 5],
    ['LET(f,LAMBDA(A2),SUM(INDEX(f(),1):B1))', 'yes', 5],
    ['SUM(REDUCE(A2,1,LAMBDA(s,v,s)):B1)', 'yes', 5],
    ['REDUCE(0,{1,2},LAMBDA(s,i,s+INDEX(A1:A2,i)))', 'yes', 5],
    ['Below(A2)', 'unknown', 5],
    ['LAMBDA(t,INDIRECT(t))("A1")', 'unknown', 5],
    ['Total(C3)+LAMBDA(r,INDEX(r,2))(C1:C3)', 'no', -1],
  ])('%s: %s', (formula, onInputs, value) => {
    expect(findDependences(snapshot(formula), ends)[0].onInputs).toBe(onInputs);
    expect(outputsAt(compileModel(snapshot(formula), ends), [5])).toEqual([value]);
  });

  test('a name that was read for another cell is followed again', () => {
    const both = snapshotOf({ A1: 1, F8: '=Ping(1)', F9: '=Pong(1)' }, NAMES);
    const found = findDependences(both, { ...ends, outputs: [cell('F8'), cell('F9')] });
    expect(found.map(({ onInputs }) => onInputs)).toEqual(['yes', 'yes']);
  });

  test('a volatile function in a named LAMBDA is seen', () => {
    expect(findDependences(snapshot('Noisy(1)'), ends)[0].volatile?.name).toBe('RAND');
  });
});

describe('lowering', () => {
  const nodesOf = (formula: string) => readCells({ G1: `=(${formula})` }).graph.nodes;

  test.each([
    ['REDUCE(0,A1:A3,LAMBDA(s,v,s+(v-2)^2))', '0+(A1-2)^2+(A2-2)^2+(A3-2)^2'],
    ['SUM(MAP(A1:A3,{4;5;6},LAMBDA(a,b,a*b)))', 'SUM(A1*4,A2*5,A3*6)'],
    ['MAX(SCAN(1,A1:A2,LAMBDA(s,v,s+v)))', 'MAX(1+A1,1+A1+A2)'],
    ['LET(f,LAMBDA(me,x,n,IF(n=0,x,me(me,x*A2,n-1))),f(f,A1,2))', 'A1*A2*A2'],
  ])('%s is the graph of %s', (formula, writtenOut) => {
    expect(nodesOf(formula)).toEqual(nodesOf(writtenOut));
  });

  test.each<[Cells[string], number, string | undefined]>([
    ['=Grown(A1,3)', 40, undefined],
    ['=Total(A1)', 15, 'LAMBDA'],
    ['=Forked(A1,60)', 2, 'LAMBDA'],
    ['=REDUCE(0,SORT(A1:A2),LAMBDA(s,v,s+1))', 2, 'SORT'],
  ])('%s gives %d, with %s left to the interpreter', (F9, value, cause) => {
    const model = compileModel(snapshotOf({ A1: 1, A2: 1, F9 }, NAMES), {
      inputs: [cell('A1')],
      outputs: [cell('F9')],
    });
    const results = outputsAt(model, [5]);
    const opaque = model.formulas.graph.nodes.find((node) => node.kind === 'opaque');
    expect([results[0], opaque?.name]).toEqual([value, cause]);
  });
});
