import { findLoops } from '../../../src/expression/code/find-loops';
import { schedule } from '../../../src/expression/code/schedule';
import { Shapes } from '../../../src/expression/code/shapes';
import { nodeValues } from '../../../src/expression/node-values';
import { EVERYWHERE, inColumnG, readCells } from '../../expression/read-cells';
import type { Cells } from '../evaluate-formula';

const WHOLE = EVERYWHERE.map(() => ({ low: 1, high: 3, integer: true }));

function unreadIn(cells: Cells, output: string, box = WHOLE) {
  const { graph } = readCells(cells, box, [output]);
  return graph.nodes.flatMap((node, id) =>
    node.kind === 'opaque' || node.kind === 'call' ? `${graph.origins[id]} ${node.name}` : [],
  );
}

test.each([
  ['VLOOKUP(2,CHOOSE({1,2},D1:D3,A1:A3),2,FALSE)*OFFSET(A1,D1,0)'],
  ['SQRT(SUM((A1:A3-D1:D3)^2))+MMULT(TRANSPOSE(A1:A3),D1:D3)'],
  ['IFERROR(LN(A1-2),0)+IF(AND(A1>0,A2<2),MIN(A1:A3),ROUND(A2/7,2))'],
  ['IF(IFERROR(A1+VLOOKUP("z",B1:C2,2,FALSE),"")="",A2*2,0)'],
  ['A1*VLOOKUP(A1*1.5,D1:F3,3)+IFNA(XLOOKUP(A2/2,D1:D3,F1:F3),0)'],
  ['INDEX(F1:F3,A1)+CHOOSE(A2,5,A3,7)+INDEX(D1:F3,MATCH(A3,D1:D3,0),3)'],
  ['SUMIF(A1:A3,">1",F1:F3)+COUNTIF(A1:A3,2)+COUNTIF(D1:D3,A1)+MAXIFS(F1:F3,A1:A3,"<3")'],
  ['IF(A1>1,"open","shut")', 'IF(A2>1,"open","shut")', 'COUNTIF(G1:G2,"open")+(G1="shut")'],
  ['IF(A1>1,A2,"")', 'IF(A2>1,A3,"")', 'SUM(G1:G2)+MAX(G1:G2)+COUNT(G1:G2)'],
  ['LARGE(A1:A3,2)+MEDIAN(A1:A3)+RANK(A1,A1:A3)+CEILING(A1/3,0.25)+MOD(A2,2)'],
  ['MAX(A1,"2024-07-01")'],
  ['PMT(A1/100,36,A2)+XNPV(A1,A1:A3,F1:F3)+NORM.DIST(A1,A2,A3,TRUE)'],
])('%s is lowered whole', (...formulas) => {
  expect(unreadIn(inColumnG(formulas), `G${formulas.length}`)).toEqual([]);
});

test.each([
  'STDEV(_)',
  'VAR.P(_)',
  'NPV(A3/10,_)',
  'MMULT(TRANSPOSE(_),_)',
  'CORREL(_,_^2)',
  'MAX(_)',
  'LARGE(_,7)',
])('%s is lowered over a long range', (pattern) => {
  const cells = {
    ...inColumnG(Array.from({ length: 500 }, (_, i) => `A1*SIN(${i})+A2`)),
    H1: `=${pattern.replaceAll('_', 'G1:G500')}`,
  };
  expect(unreadIn(cells, 'H1')).toEqual([]);
  const { formulas, graph, interpret } = readCells(cells, WHOLE, ['H1']);
  expect(nodeValues(formulas, [2, 3, 1])[graph.outputs[0]]).toBe(interpret([2, 3, 1])[0]);
});

test('a blank in a large table counts as 0 in arithmetic', () => {
  const cells: Cells = { H1: '=INDEX(J1:L100,A1,A2)', H2: '=H1+2*INDEX(J1:L100,A2,A3)' };
  for (let row = 1; row <= 100; row++) Object.assign(cells, { [`J${row}`]: row, [`L${row}`]: 5 });
  expect(unreadIn(cells, 'H2')).toEqual([]);
  const { formulas, graph } = readCells(cells, WHOLE, ['H2']);
  expect(nodeValues(formulas, [1, 2, 3])[graph.outputs[0]]).toBe(10);
});

test('an opaque node names its cell and what it could not read', () => {
  expect(unreadIn(inColumnG(['A1*2', 'G1&"0"', 'G2+A2']), 'G3')).toEqual(['Sheet1!G2 text', 'Sheet1!G3 ']);
  expect(unreadIn(inColumnG(['INDEX(F1:F3,A1)']), 'G1', EVERYWHERE)).toEqual(['Sheet1!G1 INDEX']);
});

test('equal subexpressions stand once', () => {
  const { graph } = readCells(inColumnG(['EXP(A1*A2)+1', 'EXP(A1*A2)*3', 'POWER(A3,2)', 'A3*A3']));
  expect(graph.nodes.flatMap((node) => (node.kind === 'operator' ? node.name : []))).toEqual([
    'multiply',
    'exp',
    'square',
  ]);
});

test('interleaved recurrences roll into one loop', () => {
  const cells: Cells = { H1: '=A3' };
  for (let row = 2; row <= 500; row++)
    Object.assign(cells, { [`G${row}`]: `=H${row - 1}*$A$1`, [`H${row}`]: `=MAX(G${row},$A$2)` });
  const { graph, formulas } = readCells(cells, EVERYWHERE, ['H500']);
  const computed = [...graph.nodes.keys()].slice(graph.inputCount);
  const shapes = new Shapes(graph, formulas.externals, schedule(graph, computed).isStored);
  expect(findLoops(computed.map((id) => shapes.statementFor(id)))).toEqual([
    { start: 0, period: 2, rounds: 499 },
  ]);
});

test('a criterion that is an error finds the errors in a range', () => {
  const { formulas, graph } = readCells(inColumnG(['NA()', 'IF(A1>1,NA(),A1)', 'COUNTIF(G1:G2,G2)']), WHOLE, [
    'G3',
  ]);
  expect([1, 2].map((x) => nodeValues(formulas, [x, 1, 1])[graph.outputs[0]])).toEqual([1, 2]);
});

test("a function that always fails still passes on its argument's error", () => {
  const { formulas, graph } = readCells(
    inColumnG(['IF(A1>1,NA(),A1)', 'N(ISNA(STANDARDIZE(G1,0,0)))']),
    WHOLE,
    ['G2'],
  );
  expect([1, 2].map((x) => nodeValues(formulas, [x, 1, 1])[graph.outputs[0]])).toEqual([0, 1]);
});

test('a position that its condition keeps away from 0 needs no interpreter', () => {
  const box = WHOLE.map((interval) => ({ ...interval, low: 0 }));
  expect(unreadIn(inColumnG(['IF(A1=0,0,INDEX(F1:F3,A1))']), 'G1', box)).toEqual([]);
  expect(unreadIn(inColumnG(['IF(A1=1,0,INDEX(F1:F3,A1))']), 'G1', box)).toEqual(['Sheet1!G1 INDEX']);
});
