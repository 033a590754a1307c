import { Differentiator } from '../../../src/expression/derivatives/differentiator';
import type { Cells } from '../../formula/evaluate-formula';
import { EVERYWHERE, inColumnG, readCells } from '../read-cells';

function gradientOf(formulas: string[], point: number[]) {
  const derivatives = new Differentiator(
    readCells(inColumnG(formulas), EVERYWHERE, [`G${formulas.length}`]).formulas,
  );
  derivatives.moveTo(point);
  return { gradient: [...derivatives.gradient([1])], derivatives };
}

test('an error in a branch that is not taken leaves the gradient alone', () => {
  expect(gradientOf(['IF(A1>0,SQRT(A1)*A2,3*A2)+IFERROR(LN(A1),A3)'], [-4, 1, 1]).gradient).toEqual([
    0, 3, 1,
  ]);
});

test('a payment has its slope at a rate of 0', () => {
  expect(gradientOf(['PMT(A1,10,-1000)'], [0, 0, 0]).gradient[0]).toBeCloseTo(550, 9);
});

test('only the inputs of an opaque cell are left to finite differences', () => {
  const { gradient, derivatives } = gradientOf(['LEN(A1&"")', 'G1*A2^2+A3'], [123, 5, 0]);
  expect([derivatives.opaqueInputs, gradient.slice(1)]).toEqual([[0], [30, 1]]);
});

test('the rounding error grows with the terms that cancel', () => {
  const { derivatives } = gradientOf(['(A1+A2)-A1'], [0, 0, 0]);
  expect(derivatives.roundingError([1, 1, 0], 0)).toBeLessThan(1e-14);
  expect(derivatives.roundingError([1e20, 1, 0], 0)).toBeGreaterThan(1e4);
});

test('a Jacobian holds only the entries that can differ from 0', () => {
  const derivatives = new Differentiator(readCells(inColumnG(['A3*A1', '5', 'A2+(A1>0)'])).formulas);
  derivatives.moveTo([2, 3, 4]);
  const { starts, columns, values } = derivatives.jacobian();
  expect([starts, columns, values].map((list) => [...list])).toEqual([
    [0, 2, 2, 3],
    [0, 2, 1],
    [4, 2, 1],
  ]);
});

test('a long recursion in few inputs has the right Jacobian', () => {
  const cells: Cells = { G1: '=A2' };
  for (let row = 2; row <= 300; row++) cells[`G${row}`] = `=G${row - 1}*A1`;
  const derivatives = new Differentiator(readCells(cells).formulas);
  derivatives.moveTo([1, 7, 0]);
  expect([...derivatives.jacobian().values.slice(-4)]).toEqual([7 * 298, 1, 7 * 299, 1]);
});
