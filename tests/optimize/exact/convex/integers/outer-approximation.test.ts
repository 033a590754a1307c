import { createRandom, pick } from '../../../../../src/optimize/random';
import { FREE, range, times, whole } from '../../../drive';
import { textProblem } from '../../text-problem';
import { prove } from '../prove';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300) / 10;
const HOLDINGS = ['min x^2+2*y^2+3*z^2+x*y', 'x+y+z = 1', 'COUNTIF(A1:A3,">0") <= 2'];

// prettier-ignore
test.each([
  ['whole numbers in a circle', times(2, whole(-9, 9)), ['max 3*x+4*y', 'x^2+y^2 <= 30'], [2, 5]],
  ['whole numbers with no bounds', times(2, whole(-Infinity, Infinity)), ['min SQRT((x-y-0.4)^2+(x+y-7.3)^2)'], [4, 3]],
  ['a set-up cost', [range(0, 10), range(0, 10), whole(0, 1)], ['min x^2+y^2+7*z', 'x+y >= 4', 'y <= 10*z'], [2, 2, 1]],
  ['a variable that an equality defines', [whole(0, 9), FREE], ['min y', 'y = (x-2.25)^2'], [2, 0.0625]],
  ['a count of holdings', times(3, range(0, 1)), HOLDINGS, [0.75, 0, 0.25]],
  ['a fee for any amount', times(2, range(0, 10)), ['min x^2+y^2+IF(y>0,9,0)', 'x+y >= 4'], [4, 0]],
  ['a list of choices', [{ ...range(1, 9), choices: [1, 2.5, 9] }, range(0, 9)], ['min (x-y)^2+(y-4)^2'], [2.5, 3.25]],
])('%s: solved and proved', async (_, variables, lines, point) => {
  const { proof, best } = await prove(textProblem(variables, lines));
  expect([proof, best.point]).toEqual(['optimal', point.map((value) => expect.closeTo(value, 7))]);
});

test('a logarithm in a branch that is not taken does not rule that branch out', async () => {
  const { bound = -Infinity } = await prove(
    textProblem([range(-5, 5), range(0, 1)], ['min IF(x>1,2-LN(x+y),0)+(x+3)^2+y^2']),
  );
  expect(bound).toBeLessThanOrEqual(0);
});

// prettier-ignore
test.each([
  ['a million', 1e6, 50, [0, -1, 1], ['min 0.907*(x+0.65)^2+0.517*(y+1.78)^2+2*(z-1.15)^4+(0.5*x+y-z+1)^2']],
  ['1E8, with a penalty', 1e8, 1e4, [0, -2], ['min 9630*SQRT(1+(3*x-y+0.845)^2)+22000*(y-1.78)^2+1E9*(x-y-2)^2', '1E9*((3*x-y)^2+x^2-4) <= 0']],
  ['1E8, with steep curves', 1e8, 4, [0, 0], ['min 5360*(EXP(x*5)-17.6*x)+20200*(EXP(y*5)-15.9*y)+1000*MAX(0,x+y+0.5)', '(x-2*y)^2+x^2-5 <= 0']],
])('whole numbers near %s get no false bound', async (_, base, reach, best, lines) => {
  const model = textProblem(
    best.map(() => whole(base - reach, base + reach)),
    lines.map((line) => line.replace(/\b[xyz]\b/g, `($&-${base})`)),
  );
  const { bound = -Infinity } = await prove(model);
  expect(bound).toBeLessThanOrEqual(model.evaluate(best.map((step) => base + step))[0]);
});

test('on random models, the proved answer is that of brute force', async () => {
  const random = createRandom(5);
  const number = () => `(${(4 * random() - 2).toFixed(2)})`;
  const affine = () => `(${number()}*x+${number()}*y+${number()}*z+${number()})`;
  const forms = [
    '#^2',
    '#^2',
    'EXP(#/2)',
    'SQRT(#^2+#^2)',
    '(-LN(12+#))',
    '9/(1+z)',
    '(z-1)^2',
    '(-SQRT(z))',
    'z*LN(z+1)',
  ];
  const term = () => pick(random, forms).replace(/#/g, affine);
  const grid = times(7 * 2 * 41, (k) => [(k % 7) - 3, Math.floor(k / 7) % 2, Math.floor(k / 14) / 10]);
  let proved = 0;
  for (let run = 0; run < numRuns; run++) {
    const extra = pick(random, [
      '0',
      '0',
      `IF(z>0,${number()}^2,0)`,
      `${number()}*y`,
      `IF(x>0,${number()},0)`,
    ]);
    const constraints = [
      pick(random, ['z <= 4*y', 'z <= 4-4*y', 'z <= 9']),
      `${term()}+${term()} <= ${pick(random, [4, 12])}`,
    ];
    const model = textProblem(
      [whole(-3, 3), whole(0, 1), range(0, 4)],
      [`min ${pick(random, [1, 0.01, 1e4])}*(${term()}+${term()}+${affine()}+${extra})`, ...constraints],
    );
    const feasible = grid
      .map(model.evaluate)
      .filter(([target, ...rest]) => !Number.isNaN(target) && rest.every((residual) => residual <= 0));
    const least = Math.min(...feasible.map(([target]) => target));
    const { proof, best, bound = -Infinity, noProof } = await prove(model);
    expect(noProof?.reason).not.toBe('refuted');
    expect(bound).toBeLessThanOrEqual(least + 1e-6 * Math.abs(least) + 1e-9);
    if (proof) expect(best.objective).toBeLessThanOrEqual(least + 1e-4 * Math.abs(least) + 1e-9);
    proved += Number(proof === 'optimal' || least === Infinity);
  }
  expect(proved).toBeGreaterThan(0.8 * numRuns);
});

test('a point at which the operand of a curve is an error in the other branch is not ruled out', async () => {
  const variables = [{ low: 1, high: 3, integer: true }, range(0, 1), range(50, 51)];
  const lines = ['min IF(x=3,-10,(y+CHOOSE(x,z,z+1)-49)^2)+(y-0.5)^2'];
  const { bound = -Infinity } = await prove(textProblem(variables, lines));
  expect(bound).toBeLessThanOrEqual(-10);
});
