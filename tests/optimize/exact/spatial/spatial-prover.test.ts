import { spatialProver } from '../../../../src/optimize/exact/spatial/spatial-prover';
import { automatic } from '../../../../src/optimize/methods/auto/automatic';
import { runSearch } from '../../../../src/optimize/run/run-search';
import { FREE, POSITIVE, range, times, whole } from '../../drive';
import { formulaProblem } from '../../formula-problem';
import { textProblem } from '../text-problem';

/** It tries one point, so that all else is the prover's doing. */
const idle = {
  ...automatic,
  *search({ space }) {
    yield [space.anchor];
    return 'converged' as const;
  },
};

/** The first formula is the target, which is to be least unless `rest` has other goals. */
function prove(variables, [target, ...constraints]: string[], rest = {}, method = idle) {
  const { problem, evaluate } = textProblem(variables, [`min ${target}`, ...constraints], rest);
  return runSearch(
    { problem, method, seed: 1, provers: [spatialProver(problem)] },
    { kind: 'direct', evaluate },
  );
}

const MAX = { goals: [{ kind: 'max' }] };
const HAVERLY = [
  '6*A1+16*A2+10*(A5+A6)-9*(A3+A5)-15*(A4+A6)',
  'A1+A2-A3-A4 = 0',
  'A7*(A3+A4)-3*A1-A2 = 0',
  'A7*A3+2*A5-2.5*(A3+A5) <= 0',
  'A7*A4+2*A6-1.5*(A4+A6) <= 0',
  'A3+A5-100 <= 0',
  'A4+A6-200 <= 0',
];
const WAVES = times(8, (j) => `(A${j + 1}-0.3)^2-10*COS(2*PI()*(A${j + 1}-0.3))`).join('+');
const CHAIN = times(6, (j) => `2*A${j + 1}^2+A${j + 1}*A${((j + 1) % 6) + 1}`).join('+');

test.each([
  ['a needle', [range(-100, 100)], ['A1^2/1000-50*EXP(-1E6*(A1-37)^2)'], {}, 1.369 - 50],
  ["Haverly's pool", [...times(6, POSITIVE), range(1, 3)], HAVERLY, {}, -400],
  ['waves that share no variable', times(8, range(-5, 5)), [WAVES], {}, -80],
  ['a quadratic with no bounds', times(6, FREE), [CHAIN, 'SUM(A1:A6)-6 = 0'], {}, 18],
  ['an order quantity with no upper bound', [POSITIVE], ['800/A1+2*A1'], {}, 80],
  ['whole numbers', times(2, whole(1, 200)), ['A1+A2', 'A1*A2-391 = 0'], {}, 40],
  ['a product met only within the tolerance', times(2, whole(1, 9)), ['A1+A2', 'A1/A2-0.333333 = 0'], {}, 4],
  ['a list of choices', [{ ...range(0.5, 7), choices: [0.5, 1.5, 4.6, 7] }], ['SIN(A1)'], {}, Math.sin(4.6)],
  ['an error in part of the box', [range(-9, 9)], ['A1-4*SQRT(A1-1)'], {}, -3],
  ['an error that is caught', [range(-9, 9)], ['IFERROR(SQRT(A1),A1*SIN(1))'], {}, -9 * Math.sin(1)],
  ['a discount', [range(1, 500)], ['A1*IF(A1>=200,0.8,1)+9000/A1'], {}, 2 * Math.sqrt(9000)],
  ['rounding', [range(0, 10)], ['ROUND(A1,0)^2-A1^2'], MAX, 9.75],
  ['a wanted value out of reach', [range(0, 9)], ['SIN(A1)*2'], { goals: [{ kind: 'value', value: 5 }] }, 2],
])('finds and proves the optimum of %s', async (_, variables, formulas, rest, optimum) => {
  const { proof, best, bound } = await prove(variables, formulas, rest);
  expect(proof).toBe('optimal');
  expect(Math.abs(best!.outputs[0] / optimum - 1)).toBeLessThan(1e-4);
  const side = 'goals' in rest ? -1 : 1;
  expect(side * (bound! - optimum)).toBeLessThan(1e-8);
});

test('a sum of squares that reaches 0 is proved with no bounds, whatever is squared', async () => {
  const result = await prove([FREE, FREE], ['(BESSELI(A1,0)-2)^2+(A2-A1)^2'], { start: [1, 1] }, automatic);
  expect(result.proof).toBe('optimal');
});

test.each([
  ['intervals', times(2, FREE), ['A1', 'A1^2+A2^2-1 <= 0', '3-A1*A2 <= 0']],
  ['relaxations', times(6, range(-9, 9)), ['A1', 'SUMSQ(A1:A6)-6 <= 0', '6.1-SUM(A1:A6) <= 0']],
  ['whole numbers', times(2, whole(2, 99)), ['A1', 'A1*A2-397 = 0']],
])('proves a model infeasible by %s', async (_, variables, formulas) => {
  expect((await prove(variables, formulas)).proof).toBe('infeasible');
});

test('a model that is feasible only within the tolerance is not called infeasible', async () => {
  const { proof, best } = await prove([range(-1, 1)], ['(A1-0.0001)^2+1', 'A1^2+5E-7 <= 0']);
  expect([proof, best!.violation]).toEqual(['optimal', 0]);
});

test('what the tolerance is worth closes the gap, but does not raise the bound', async () => {
  const { proof, gap, bound } = await prove(times(2, range(1, 3)), ['A1*A2-2', '2-A1*A2 <= 0']);
  expect([proof, gap]).toEqual(['optimal', 0]);
  expect(bound).toBeLessThanOrEqual(-1e-6);
});

test.each([
  [[range(0, 1), POSITIVE], 'A1+A2*SIN(A2)', { reason: 'no-upper-bound', variable: 1 }],
  [[range(-Infinity, 0)], 'A1*SIN(A1)', { reason: 'no-lower-bound', variable: 0 }],
  [[range(1, 9)], 'BESSELI(A1,0)', { reason: 'unsupported', operation: 'BESSELI', node: expect.any(Number) }],
])('says why there is no proof of case %#', async (variables, target, why) => {
  const { proof, bound, noProof } = await prove(variables, [target]);
  expect({ proof, bound, noProof }).toEqual({ noProof: why });
});

test('a pole gives no bound', async () => {
  const { proof, bound } = await prove([range(-1, 2)], ['1/(A1-0.3)']);
  expect([proof, bound]).toEqual([undefined, undefined]);
});

test.each([
  ['TAN(A1)', range(1, 2), -1e6],
  ['TAN(A1)+A1', range(-1.5, 1.571), -1e6],
  ['ATAN(TAN(A1))+A1/9', range(-1, 1.571), -1.39],
])('%s is not taken to rise all the way across a pole', async (target, variable, reached) => {
  const { bound = -Infinity } = await prove([variable], [target], { start: [variable.low] });
  expect(bound).toBeLessThan(reached);
});

test('the rounding in products of large cells does not rule out the best region', async () => {
  const well = '2*EXP(-1E5*((A2-100000000.46)^2+(A3-100000000.35)^2+(A4-100000000.07)^2))';
  const target = `1.1*(A1-A2)*(0.1*(A1-A2)+0.012)-${well}+0.1*(A3-A4)+0.1*(A5-1E8)*(A6-A3)`;
  const { bound } = await prove(times(6, range(1e8, 1e8 + 0.5)), [target, 'A1+A6-200000000.999 <= 0']);
  expect(bound).toBeCloseTo(-1.99, 3);
});

test('a linear program on which HiGHS goes round without an iteration is given up', async () => {
  const well = '2*EXP(-1000*((A2-100000000.8)^2+(A3-100000000.7)^2+(A4-100000000.95)^2))';
  const target = `0.3*(A1-A2)*(1.3*(A1-A2)+1.664)-${well}+0.1*(A3-A4)+0.1*(A5-1E8)*(A6-A3)`;
  const { problem, model } = formulaProblem({
    variables: times(6, range(1e8, 1e8 + 2)),
    target,
    constraints: [['A1+A6-200000003.999', '<=']],
  });
  const method = {
    settings: [],
    *search() {
      yield [];
      return 'stalled' as const;
    },
  };
  const { bound } = await runSearch(
    { problem, method, seed: 1, provers: [spatialProver(problem)] },
    { kind: 'direct', evaluate: model },
  );
  expect(bound).toBeLessThan(-2.3247);
});
