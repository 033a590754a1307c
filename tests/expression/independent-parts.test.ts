import { independentParts } from '../../src/expression/independent-parts';
import { FREE, times } from '../optimize/drive';
import { formulaProblem } from '../optimize/formula-problem';

test.each([
  ['A1^2+EXP(A2*A3)+A4', [], [[0], [1, 2], [3]]],
  ['SQRT(SUMSQ(A1-1,A2-A3,A3))', [], [[0], [1, 2]]],
  [
    'MAX(A1^2,A2*A3,A4)',
    [['A1+A4', '<=']],
    [
      [0, 3],
      [1, 2],
    ],
  ],
  ['SUM(A1:A4)^2', [], undefined],
  [
    'SIN(A1+A2)',
    [
      ['A3^2', '='],
      ['A4-A3', '<='],
    ],
    [
      [0, 1],
      [2, 3],
    ],
  ],
  ['MIN(A1,A2)*A3+A4', [['A4-A1', '<=']], undefined],
])('the parts of %s under %j', (target, constraints, inputs) => {
  const { graph } = formulaProblem({ variables: times(4, FREE), target, constraints }).problem.formulas;
  expect(independentParts(graph, 1)?.map((part) => part.inputs)).toEqual(inputs);
});
