import { recognize } from '../../../../src/optimize/exact/convex/recognize/read-model';
import { automatic } from '../../../../src/optimize/methods/auto/automatic';
import { createRandom, pick } from '../../../../src/optimize/random';
import { runSearch } from '../../../../src/optimize/run/run-search';
import { FREE, POSITIVE, range, sum, times, whole } from '../../drive';
import { textProblem } from '../text-problem';
import { prove } from './prove';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300) / 5;
const near = (values: number[], digits = 7) => values.map((value) => expect.closeTo(value, digits));

// prettier-ignore
test.each([
  ['an order quantity', [POSITIVE], ['min 2E9/x+x/20'], [200000]],
  ['a quadratic programme', [POSITIVE, POSITIVE], ['max 15*x+30*y+4*x*y-2*x^2-4*y^2', 'x+2*y <= 30'], [12, 9]],
  ['a perfect fit', [FREE, FREE], ['min SUMSQ(x+y-3,x+2*y-5,x+3*y-7)'], [1, 2]],
  ['a root of squares', [FREE, FREE], ['min SQRT(SUMSQ(x-1,x-3,y-x)/3)'], [2, 2]],
  ['a fit to calendar years', [FREE, FREE], ['min SUMSQ(x+2020*y-1,x+2021*y-4,x+2022*y-4)'], [-3028.5, 1.5]],
  ['a likelihood', [FREE], ['max 3*LN(1/(1+EXP(-x)))+LN(1-1/(1+EXP(-x)))'], [Math.log(3)]],
  ['a product', [POSITIVE, POSITIVE], ['max x*y', 'x+2*y = 8'], [4, 2]],
  ['a ball', [FREE, FREE], ['max 3*x+4*y', 'SQRT(x^2+y^2) <= 10'], [6, 8]],
  ['a variable that an equality defines', [FREE, FREE], ['min y', 'y = EXP(x)-2*x'], [Math.LN2, 2 - 2 * Math.LN2]],
  ['an equality as two inequalities', [FREE, FREE], ['min EXP(x)+EXP(y)', 'x+y >= 2', 'x+y <= 2'], [1, 1]],
  ['an equality twice', [FREE, FREE], ['min x^2+y^2', 'x+y = 2', '3*x+3*y = 6'], [1, 1]],
  ['a share as a constraint', [POSITIVE, POSITIVE], ['min (x-5)^2+y^2', 'x/(x+y) <= 0.5'], [2.5, 2.5]],
  ['a chance constraint', [FREE], ['min x^2+x', 'NORMSDIST(x-1) >= 0.5'], [1]],
  ['entropy', times(3, POSITIVE), ['min x*LN(x)+y*LN(y/2)+z*LN(z/5)', 'x+y+z = 16'], [2, 4, 10]],
  ['a root on its bound', [POSITIVE, POSITIVE], ['max SQRT(x)-y^1.5-y-x/4'], [4, 0]],
  ['a median and a square', [FREE], ['min ABS(x-1)+ABS(x-2)+ABS(x-9)+x^2/100'], [2]],
  ['the nearest place', [FREE, FREE], ['min SQRT((x-1)^2+y^2)+SQRT((x+1)^2+y^2)+SQRT(x^2+(y-5)^2)'], [0, 3 ** -0.5]],
  ["Sharpe's ratio", [POSITIVE, POSITIVE], ['max (x+3*y)/SQRT(x^2+y^2)', 'x+y = 1'], [0.25, 0.75]],
  ["Sharpe's ratio with short sales", [FREE, FREE], ['max (3*y-x)/SQRT(x*x+y*y)', 'x+y = 1'], [-0.5, 1.5]],
  ['an average cost', [range(0, 100)], ['min (x^2+EXP(x-90)+16)/(x+3)'], [2]],
  ['billions', [POSITIVE, POSITIVE], ['max 9*x/(1E9+x)+y/(1E9+y)', 'x+y <= 6E9'], [5e9, 1e9]],
  ['millionths', [POSITIVE, POSITIVE], ['min SUMSQ(1E6*x-3,1E6*y-1)', 'x+y <= 2E-6'], [2e-6, 0]],
])('%s is solved and proved', async (_, variables, lines, point) => {
  const { proof, best } = await prove(textProblem(variables, lines));
  const size = Math.max(...point.map(Math.abs));
  expect(proof).toBe('optimal');
  expect(best.point.map((value) => value / size)).toEqual(near(point.map((value) => value / size), 6));
});

test('under Automatic the proof ends the run, with round numbers and prices', async () => {
  const lines = ['max 126*x-9*x^2+182*y-13*y^2-z', '3*x+2*y <= 12', 'x <= 40'];
  const { problem, evaluate } = textProblem([POSITIVE, range(0, 3), range(1, 2)], lines);
  const result = await runSearch({ problem, method: automatic, seed: 1 }, { kind: 'direct', evaluate });
  expect(result).toMatchObject({ stop: 'proved', proof: 'optimal', gap: 0, best: { point: [2, 3, 1] } });
  expect(result.shadowPrices).toEqual(near([30, 0]));
  expect(result.reducedCosts).toEqual(near([0, 44, -1]));
});

test("prices are in the units of the user's own target and constraints", async () => {
  const { shadowPrices } = await prove(
    textProblem([FREE, FREE], ['min LN(20-3*x-4*y)', 'SQRT(x^2+y^2) <= 2']),
  );
  expect(shadowPrices).toEqual(near([-0.5], 5));
});

test.each([
  ['a root at the end of its range', [range(4, 9)], ['min SQRT(x)'], [], [0.25]],
  ['a product of 1', [POSITIVE, POSITIVE], ['min x+y', 'x*y >= 1'], [-1], [0, 0]],
  ['an exponent of 0', [FREE], ['max x', 'EXP(x) <= 1'], [1], [0]],
  ['a large constant', [FREE], ['max 1E10-2/x^0.5', 'x <= 4', 'x >= 1'], [0.125, 0], [0]],
  ['two outer functions', [range(1, 2)], ['max 1/SQRT(x^2+3)'], [], [-0.125]],
])('prices are right beside %s', async (_, variables, lines, shadowPrices, reducedCosts) => {
  expect(await prove(textProblem(variables, lines))).toMatchObject({
    shadowPrices: near(shadowPrices),
    reducedCosts: near(reducedCosts),
  });
});

test('no price is given where a factor that cannot move was read as a constant', async () => {
  const result = await prove(textProblem([FREE, range(0, 9)], ['max x*y-(y-3)^2', 'x = 0']));
  expect([result.proof, result.shadowPrices]).toEqual(['optimal', undefined]);
});

test.each([
  ['a product', times(2, range(0, 1e4)), ['min 1+1E9*(x-y)^2-1E-6*x*y+x/1000'], -89],
  ['a product of two others', times(3, range(0, 1e4)), ['min 1+1E9*(x-y-z)^2-1E-6*y*z+x/1000'], -14],
  [
    'a product beside another level direction',
    times(4, range(0, 10)),
    ['min 1E15*(A1-A2)^2-A1*A2+A3^2-2*A3*A4+A4^2+A1'],
    -90,
  ],
  ['a product at 1E30', times(2, range(0, 10)), ['min 1+1E30*(x-y)^2-x*y+x'], -89],
  ['a slope', times(2, range(0, 1e9)), ['min 1+2^30*(x-y)-y/2^20+(x-y)^2', 'x >= y'], 1 - 1e9 / 2 ** 20],
  ['a slope in its last digit', times(2, range(0, 1e9)), ['min 1+1E9*(x-y)-1E-6*y+(x-y)^2', 'x >= y'], -999],
])('a huge penalty does not hide %s from the bound', async (_, variables, lines, least) => {
  const { bound = -Infinity } = await prove(textProblem(variables, lines));
  expect(bound).toBeLessThanOrEqual(least + 1e-6);
});

test('a pivot that a huge penalty leaves few digits gives no false bound', async () => {
  const target = 'min 1E12*(A1-A2)^2+0.09*A1*A2-0.18*A1*A3+0.099*A3^2+0.5*(A4^2-2*A4*A3+A3^2)-0.71*A3';
  const { bound = -Infinity } = await prove(textProblem(times(4, whole(0, 10)), [target]));
  expect(bound).toBeLessThanOrEqual(-6.2 + 1e-6);
});

test('a convex quadratic with level directions is proved beside a penalty', async () => {
  const target = 'min 1+1E6*(A1-A2)^2+0.3*A1^2-0.6*A1*A3+0.3*A3^2+A4^2-2*A4*A5+A5^2+A1';
  const { proof, bound } = await prove(textProblem(times(5, range(0, 10)), [target]));
  expect([proof, bound]).toEqual(['optimal', expect.closeTo(1, 5)]);
});

test('a ratio of quadratics with a pole has no bound', () => {
  expect(recognize(textProblem([range(0, 3)], ['max x^2/(x-1)^2']).problem)).toBeUndefined();
});

test('a logarithm that is always an error is not recognized', () => {
  const { problem } = textProblem(times(2, range(1, 9)), ['max LN(1-x/(x+y)-y/(x+y))-y^2']);
  expect(recognize(problem)).toBeUndefined();
});

test('a direction in which nothing changes does not stand in the way', async () => {
  const { proof, bound } = await prove(textProblem(times(3, FREE), ['min SUMSQ(x-y-1,y-z-1,z-x-1)']));
  expect([proof, bound]).toEqual(['optimal', expect.closeTo(3, 9)]);
});

test('a ratio of quadratics is bounded by its matrices', async () => {
  const { proof, bound } = await prove(
    textProblem([FREE, FREE], ['max (x+y)^2/(x^2+4*y^2)'], { start: [1, 1] }),
  );
  expect([proof, bound]).toEqual(['optimal', expect.closeTo(1.25, 9)]);
});

test('a start at which an exponential overflows does no harm', async () => {
  const { proof, best } = await prove(textProblem([FREE], ['min EXP(x)-x'], { start: [5000] }));
  expect([proof, best.point]).toEqual(['optimal', [0]]);
});

test.each([
  ['has no end', [FREE, FREE], ['min x^2+y/1E9']],
  ['has no end along a narrow valley', [FREE, FREE], ['min 1+(x-y)^2+x/1E7']],
  ['rises for ever, ever more slowly', [POSITIVE], ['max LN(1+x)+1/(1+x)*0']],
  ['has no feasible point', [FREE], ['min x^2', 'x^2 <= 1', 'x >= 2']],
  ['needs both sides of an equality', [FREE, FREE], ['min x^2+(y-0.1)^2', 'x^2+y^2 = 1']],
])('a model that %s is not called optimal', async (_, variables, lines) => {
  expect((await prove(textProblem(variables, lines))).proof).toBeUndefined();
});

test.each([2, 3, 4, 5])(
  'a polynomial of degree %i in calendar years gets no bound above its best fit',
  async (degree) => {
    // These residuals are orthogonal to all polynomials of lower degree than 7, and so they are what the best fit leaves.
    const left = [1, -7, 21, -35, 35, -21, 7, -1];
    const rows = left.map((rest, i) => {
      const terms = times(degree + 1, (power) => `A${power + 1}*${(2000 + i) ** power}`);
      return `${terms.join('+')}-(${rest + 20 * (i - 3.5) ** degree})`;
    });
    const { bound = -Infinity } = await prove(textProblem(times(degree + 1, FREE), [`min SUMSQ(${rows})`]));
    expect(bound).toBeLessThan(sum(left, (rest) => rest * rest) * (1 + 1e-4));
  },
);

test('on random models, no point of a grid beats a bound or a proved answer', async () => {
  const random = createRandom(3);
  const number = () => `(${(6 * random() - 3).toFixed(2)})`;
  const affine = () => `(${number()}*x+${number()}*y+${number()})`;
  // prettier-ignore
  const term = () => pick(random, ['#^2', '#^2', '#', 'EXP(#)', 'ABS(#)', 'SQRT(#^2+#^2)', 'LN(1+EXP(#))', '(-LN(9+#))', '(-SQRT(9+#))', 'MAX(#,0)^2'])
    .replace(/#/g, affine);
  const grid = times(21 * 21, (k) => [0.3 * (k % 21) - 3, 0.3 * Math.floor(k / 21) - 3]);
  let proved = 0;
  for (let run = 0; run < numRuns; run++) {
    const variables = times(2, () => pick(random, [FREE, POSITIVE, range(-2, 2), range(-1e9, 1e9)]));
    const constraints = times(
      pick(random, [0, 1, 2]),
      () => `${term()}+${term()} <= ${pick(random, [3, 10])}`,
    );
    const model = textProblem(variables, [
      `min ${pick(random, [1, 1e-3, 1e6])}*(${term()}+${term()}+x^2+y^2/9)`,
      ...constraints,
    ]);
    const least = Math.min(
      ...grid
        .filter((point) => point.every((value, j) => value >= variables[j].low && value <= variables[j].high))
        .map(model.evaluate)
        .map(([target, ...residuals]) =>
          residuals.every((residual) => residual <= 0) && !Number.isNaN(target) ? target : Infinity,
        ),
    );
    const { proof, best, bound = -Infinity, noProof } = await prove(model);
    expect(noProof).toBeUndefined();
    expect(proof ? best.objective : bound).toBeLessThanOrEqual(least + 1e-8 * (1 + Math.abs(least)));
    proved += Number(proof === 'optimal' || least === Infinity);
  }
  expect(proved).toBeGreaterThan(0.9 * numRuns);
});
