import { recognize } from '../../../../src/optimize/exact/convex/recognize/read-model';
import { NO_OUTER } from '../../../../src/optimize/exact/convex/recognize/outer-functions';
import { solveConvex } from '../../../../src/optimize/exact/convex/continuous/solve-convex';
import { createRandom, pick } from '../../../../src/optimize/random';
import { modelKindOf } from '../../../../src/optimize/run/model-kind';
import { FREE, POSITIVE, range, times } from '../../drive';
import { textProblem } from '../text-problem';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);
const BOXES = {
  free: FREE,
  positive: POSITIVE,
  small: range(0.5, 3),
  wide: range(-2, 3),
  negative: range(-4, -1),
};

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next([])) if (step.done) return step.value;
}

/**
 * Where a target is recognized, the interpreter's values must lie below their chords, and the program
 * must give those very values when its variables are fixed. Gives the number of points compared.
 */
function checkAgainstInterpreter(variables, goal: string, random): number | undefined {
  const { problem, evaluate } = textProblem(variables, [goal]);
  const model = recognize(problem);
  if (model?.kind !== 'convex') return undefined;
  const objectiveAt = (point) => evaluate(point)[0] * (goal.startsWith('max') ? -1 : 1);
  const sample = () =>
    variables.map(({ low, high }) => Math.max(low, -4) + random() * (Math.min(high, 4) - Math.max(low, -4)));
  let compared = 0;
  for (let chord = 0; chord < 25; chord++) {
    const [a, b] = [sample(), sample()];
    const [atA, atB, between] = [a, b, a.map((value, j) => (value + b[j]) / 2)].map(objectiveAt);
    if (!(Math.abs(atA) < 1e6)) continue;
    const allowance = 1e-6 * (1 + Math.abs(atA));
    const most = model.outer === NO_OUTER ? (atA + atB) / 2 : Math.max(atA, atB);
    if (between > most + allowance + 1e-6 * Math.abs(atB))
      throw new Error(`${goal} is not convex between ${a} and ${b}.`);
    if (compared >= 2) continue;
    const columns = model.program.columns.map((column, j) =>
      j < a.length ? { ...column, low: a[j], high: a[j], implied: range(a[j], a[j]) } : column,
    );
    const { cost, bound, isSolved } = finish(
      solveConvex({ work: { operations: 0 } }, { ...model.program, columns }),
    );
    if (
      model.outer(bound) > atA + allowance ||
      (isSolved && Math.abs(model.outer(cost - 1e-10) - atA) > 100 * allowance)
    )
      throw new Error(
        `${goal} is ${atA} at ${a}, but its program gives ${model.outer(bound)} to ${model.outer(cost)}.`,
      );
    if (isSolved) compared++;
  }
  return compared;
}

// prettier-ignore
const CONVEX = {
  free: [
    'min x^2-x*y+y^2', 'min 2*x^2+2*y^2-(x+y)^2', 'min (x+y)*(x+y-3)+z^4', 'min SUMSQ(x-1,y+x)+ABS(z)',
    'min SQRT(x^2+y^2)+z', 'min (x^2+x*y+y^2+1)^0.5+x', 'min (x^2+y^2)^0.75+x', 'min STDEV(x,2*y,z,1)+x',
    'min SQRT(SUMSQ(x,x-1,x+2,2*x,3-x))+x', 'min MAX(x^2,EXP(y),z)-MIN(x,3)', 'min MAX(x+y,0)^3+x',
    'min EXP(x^2)+2^y+COSH(z)', 'min LN(1+x^2+y^2)', 'max EXP(-(x^2)-y^2)', 'max 1/(1+x^2)',
    'min LN(EXP(x)+2*EXP(y)+3)+z', 'min LOG10(10^x+1)-x/2', 'min LN(EXP(x^2)+EXP(y))+z',
    'max LN(1/(1+EXP(-x)))+LN(1-1/(1+EXP(-x-y)))', 'max 0.3*LN(EXP(x)/(1+EXP(x)))+0.7*LN(1-EXP(x)/(1+EXP(x)))',
    'max LN(EXP(x)/(EXP(x)+EXP(y)+EXP(z)))+x', 'max 1/(1+EXP(x))*(1-1/(1+10^(x+y)))', 'max 3*LN(EXP(x))-EXP(x)',
    'max LN(x+y)+LN(3-x)+SQRT(z)', 'min x*LN(x)+y*LN(y/3)-y', 'min EXP(x)*EXP(y)+z',
    'max LN(NORMSDIST(x))+LN(1-NORMSDIST(x+y))',
  ],
  positive: [
    'max 5*x/(2+x)+3*(1-EXP(-y/2))+z^0.5', 'max x^0.5/(3+x^0.5)+y', 'min 5/x+x', 'min (x+2)/x+y', 'max x^(1/3)+ATAN(y)',
    'min x^-1*y^-0.5+z', 'max x^0.3*y^0.7-z', 'max SQRT(x*y)-z', 'max GEOMEAN(x,y,z)-x', 'max x*y*z', 'min x^3/y^1.5+z',
    'min (x-y)^2/(2*z)+x', 'min (x^2+y^2)/z+x', 'min x*LN(x/y)+y', 'min x*(LN(x)-1)+y', 'max x*(3*x^-0.5-1)+y',
    'min EXP(x)/y+z',
  ],
  small: ['min x^4-x^2/2+y', 'min x*EXP(x)+y', 'max SIN(x)+y', 'min x^x+y', 'max IFERROR(LN(1-EXP(x)/(1+EXP(x))),0)+y'],
  negative: ['max 1/x+y^3', 'min x^-2+ABS(y)', 'min LN(-1/x)+y'],
};

// prettier-ignore
const NOT_CONVEX = {
  free: [
    'min x*y', 'min x^2-2.001*x*y+y^2', 'min x^3+y', 'min 1/x+y', 'max x^(1/3)+y', 'min SQRT(x^2-1)+y', 'max ABS(x)+y',
    'min (x^2-1)^2+y', 'min x^2/y+z', 'max LN(EXP(x)+EXP(y))+z', 'min (1-1/(1+EXP(x)))^2+y', 'min (x^2)^(1/3)+y',
    'max IFERROR(LN(1-EXP(x)/(1+EXP(x))),0)+y', 'max (x^2)^0.25+y', 'min IF(x>1,x^2,2)+y',
  ],
  positive: ['max x^0.6*y^0.6-z', 'min x^2/y^1.5+z', 'max x^2/(1+x^2)+y', 'min x*LN(x*y)+z', 'min x/y+z', 'min SQRT(x)+y'],
  wide: ['min x^4-x^2+y', 'min TAN(x)+y', 'max x/(1+x)+y', 'min x^-2+y'],
};

const casesOf = (table) =>
  Object.entries<string[]>(table).flatMap(([box, goals]) => goals.map((goal) => [goal, box]));

test.each(casesOf(CONVEX))('%s is convex where the variables are %s', (goal, box) => {
  expect(checkAgainstInterpreter(times(3, BOXES[box]), goal, createRandom(1))).toBeGreaterThan(0);
});

test.each(casesOf(NOT_CONVEX))('%s is not recognized where the variables are %s', (goal, box) => {
  expect(recognize(textProblem(times(3, BOXES[box]), [goal]).problem)).toBeUndefined();
});

test('constraints give the signs and ranges that the rules need', () => {
  const isConvex = (...lines) => recognize(textProblem(times(3, FREE), lines).problem)?.kind === 'convex';
  expect(isConvex('min 1/(x-y)+z')).toBe(false);
  expect(isConvex('min 1/(x-y)+z', 'y-x <= -0.1')).toBe(true);
  expect(isConvex('min 1/(x-y)+z', 'y-x >= 0.1')).toBe(false);
  expect(isConvex('min x^3+z', 'x >= y', 'y >= 1')).toBe(true);
});

test.each([
  ['convex', ['min x^2+EXP(y)']],
  ['convex', ['min x^2+IF(y>1,3,0)']],
  ['convex', ['min y', 'y = x^2']],
  ['general', ['max y', 'y = x^2']],
  ['general', ['min x+y', 'x^2+y^2 = 1']],
  ['general', ['min x*y']],
])('the kind of model is %s for %s', async (name, lines) => {
  expect((await modelKindOf(textProblem(times(2, range(-2, 2)), lines).problem)).name).toBe(name);
});

test('a chain too deep to follow is left alone', () => {
  const cells = Object.fromEntries(times(3000, (i) => [`B${i + 1}`, i === 0 ? '=A1' : `=SQRT(B${i}+1)+A2`]));
  expect(recognize(textProblem(times(2, POSITIVE), ['max B3000'], { cells }).problem)).toBeUndefined();
});

// prettier-ignore
const FORMS = [
  '#+#', '#-#', '#*#', '#/#', '@*#', '@-#', '#+@', '@/#', '#^@', '#^@', '#^2', '@^#', 'EXP(#)', 'LN(#)', 'LN(#)', 'SQRT(#)',
  'ABS(#)', 'MAX(#,#)', 'MIN(#,#)', 'SQRT(#^2+#^2)', '$*LN(#)', '$*LN($/#)', '$/(@+$)', '1/(1+EXP(#))', 'LN(1-@/(@+EXP(#)))',
  'LN(EXP(#)+EXP(#)+@)', '$^@*$^@', '#^2/#', '$*$+$^2', 'ATAN(#)', 'SIN(#)', 'COSH(#)', 'IFERROR(#,@)', 'LN(NORMSDIST(#))',
  'LN(@-NORMSDIST(#))',
];
const NUMBERS = ['1', '1', '2', '3', '0.5', '0.5', '0.25', '1.5', '-1', '-2', '-0.5', '1/3'];

test('whatever is recognized among random formulas agrees with the interpreter', () => {
  const random = createRandom(7);
  const leaf = () => pick(random, ['x', 'x', 'x', 'y', 'y', 'z', 'x+y', '2*x-1', '3-y']);
  const formula = (depth) =>
    depth === 0 || random() < 0.25
      ? leaf()
      : pick(random, FORMS).replace(
          /[#@$]/g,
          (hole) => `(${hole === '#' ? formula(depth - 1) : hole === '@' ? pick(random, NUMBERS) : leaf()})`,
        );
  let compared = 0;
  for (let run = 0; run < numRuns; run++) {
    const variables = times(3, () => pick(random, Object.values(BOXES)));
    const target = formula(pick(random, [1, 2, 3])) + pick(random, ['', '+z', '+z', `+${formula(1)}`]);
    for (const goal of ['min', 'max'])
      compared += checkAgainstInterpreter(variables, `${goal} ${target}`, random) ?? 0;
  }
  expect(compared).toBeGreaterThan(numRuns / 2);
});
