import { linearInputs } from '../../src/expression/linear-inputs';
import { inColumnG, readCells } from './read-cells';

test.each([
  ['A1*EXP(A2)+A3', [0, 2]],
  ['A1*A2+A3/A2', [0, 2]],
  ['IF(A1>0,A2,2*A3)', [1, 2]],
  ['A1^2+ABS(A2)+1/A3', []],
])('%s is linear in the inputs %j together', (formula, inputs) => {
  expect(linearInputs(readCells(inColumnG([formula])).graph, [0, 1, 2])).toEqual(inputs);
});
