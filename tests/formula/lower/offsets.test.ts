import { nodeValues } from '../../../src/expression/node-values';
import { compileModel } from '../../../src/formula/compile-model';
import { readCells } from '../../expression/read-cells';
import { cell, type Cells, outputsAt, snapshotOf } from '../evaluate-formula';

/** Around the corner T!B2: fixed numbers and formulas, and what a lookup must leave to the interpreter. */
const TABLE: Cells = {
  ...{ 'T!A1': 1, 'T!B1': 2, 'T!A2': 3, 'T!B2': 4, 'T!C2': '=B2*2', 'T!B3': 6, 'T!C3': 7 },
  ...{ 'T!D2': 'text', 'T!D3': '=Sheet1!A1*10', 'T!B4': true, 'T!C4': '=1/0' },
};
const STEPS = [-2, -1, -0.5, 0, 1 - 2 ** -53, 1, 1.5, 2, 3, 9];

test.each([
  'OFFSET(T!B2,A1,A2)',
  'OFFSET(T!B2,A1,1)+OFFSET(T!B2,-1,A2)',
  'OFFSET(T!B2:C3,A1,A2,1,1)',
  'SUM(OFFSET(T!B2,A1,A2),1)',
  'SUM(OFFSET(T!B2,A1,A2,2,1))',
  'IFERROR(OFFSET(T!B2,A1,A2),-5)',
  'IF(ISBLANK(OFFSET(T!B2,A1,A2)),1,2)+ISTEXT(OFFSET(T!B2,A1,A2))',
  'COUNT(OFFSET(T!B2,A1>0,A2))',
  'ROW(OFFSET(T!B2,A1,A2))',
  'OFFSET(T!B2,OFFSET(T!B2,A1,0)-4,A2)',
])('%s agrees with the interpreter wherever it lands', (formula) => {
  const cells = { ...TABLE, G1: `=${formula}`, G2: '=SUM(G1)*2' };
  const { formulas, graph, interpret } = readCells(cells, undefined, ['G1', 'G2']);
  const ends = { inputs: ['A1', 'A2', 'A3'].map(cell), outputs: ['G1', 'G2'].map(cell) };
  const compiled = compileModel(snapshotOf({ ...cells, A1: 0, A2: 0, A3: 0 }), ends);
  for (const point of STEPS.flatMap((down) => STEPS.map((across) => [down, across, 0]))) {
    const [values, results] = [nodeValues(formulas, point), outputsAt(compiled, point)];
    expect(results).toEqual(interpret(point));
    expect(graph.outputs.map((id) => values[id])).toEqual(results);
  }
});

test('it is a plain lookup where the bounds keep it among fixed numbers', () => {
  const kindsWithin = (high: number) => {
    const box = [0, 1, 2].map(() => ({ low: 0, high, integer: true }));
    return readCells({ ...TABLE, G1: '=OFFSET(T!B2,A1,A2)' }, box, ['G1']).graph.nodes.map(
      ({ kind }) => kind,
    );
  };
  expect(kindsWithin(1).at(-1)).toBe('lookup');
  expect(kindsWithin(2).at(-1)).toBe('opaque');
});
