import { Differentiator } from '../../../src/expression/derivatives/differentiator';
import { HessianProducts } from '../../../src/expression/derivatives/hessian-products';
import { inColumnG, readCells } from '../read-cells';

test.each([
  'A1*LN(A1/A2)+A3^3',
  'SUM(A1:A3)^2/STDEV(A1:A3)',
  'NORMSDIST(A1*A2)-A3^A1',
  'IF(A1>9,LN(-A2),A2*A3)*MAX(A1,A2)',
  'PMT(A1/12,36,A2*A3)',
])('the products of the Hessian of %s are the changes of its gradient', (formula) => {
  const { formulas } = readCells(inColumnG([formula, 'EXP(A1*A3)']));
  const first = new Differentiator(formulas);
  const [point, direction, weights] = [
    [0.7, 1.9, 1.2],
    [0.3, -1, 0.5],
    [2, -0.5],
  ];
  const gradientAt = (distance) => {
    first.moveTo(point.map((value, j) => value + distance * direction[j]));
    return [...first.gradient(weights)];
  };
  const [before, after] = [gradientAt(-1e-4), gradientAt(1e-4)];
  const hessian = new HessianProducts(formulas, first);
  first.moveTo(point);
  hessian.moveTo(point, weights);
  expect([...hessian.times(direction)]).toEqual(
    after.map((slope, j) => expect.closeTo((slope - before[j]) / 2e-4, 4)),
  );
});
