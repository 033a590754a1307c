import { partSolver } from '../../../../src/optimize/exact/rewrite/part-solver';
import { rewrite } from '../../../../src/optimize/exact/rewrite/rewrite';
import { automatic } from '../../../../src/optimize/methods/auto/automatic';
import { modelKindOf } from '../../../../src/optimize/run/model-kind';
import { runSearch } from '../../../../src/optimize/run/run-search';
import { times } from '../../drive';
import { real, whole } from '../linear-problem';
import { problemOf, type Sheet } from '../sheet-problem';
import { checkAgainstBruteForce } from './brute-force';
import { proveAlone } from './prove-alone';

const column = (letter: string, values: number[]) =>
  Object.fromEntries(values.map((value, i) => [`${letter}${i + 1}`, value]));

function addedIntegers(sheet: Sheet) {
  const { program } = rewrite(problemOf(sheet).problem)!;
  return program.columns.slice(sheet.variables.length).filter(({ integer }) => integer).length;
}

async function expectProved(sheet: Sheet, target: number) {
  const { isProved, best } = await proveAlone(sheet);
  expect(isProved).toBe(true);
  expect(best!.outputs[0]).toBeCloseTo(target, 6);
  return best!.point;
}

test('on random models, no claim is false and most are proved', async () => {
  const ends: string[] = [];
  for (let seed = 0; seed < 100; seed++) {
    const { end, fault } = await checkAgainstBruteForce(seed);
    expect(fault).toBeUndefined();
    ends.push(end);
  }
  const count = (wanted: string) => ends.filter((end) => end === wanted).length;
  expect(count('proved')).toBeGreaterThan(55);
  expect(count('infeasible')).toBeGreaterThan(12);
}, 120_000);

describe('what is pushed the helpful way needs no binary', () => {
  test.each<['min' | 'max', string]>([
    ['max', 'MIN(A1,A2)'],
    ['max', 'IF(A1<A2,A1,A2)'],
    ['max', 'IF(A1-A2>=0,A2,A1)'],
    ['max', '(A1<A2)*A1+(A1>=A2)*A2'],
    ['max', 'IF(MIN(A1,4)<MIN(A2,A3),MIN(A1,4),MIN(A2,A3))'],
    ['min', 'IF(A1>A2,A1-A2,A2-A1)'],
    ['min', 'SIGN(A1-A2)*(A1-A2)'],
    ['min', 'SUMIF(A1:A3,">0")'],
    ['min', 'MAX(ABS(A1-1),ABS(A2+A3),2)'],
    ['min', '30*MIN(A1,5*A2)+55*MAX(0,A1-5*A2)'],
    ['min', 'IF(A1<=4,2*A1,IF(A1<=7,8+3*(A1-4),17+5*(A1-7)))'],
    ['min', 'MAX(A1+A2,0)*0.3+MIN(A1+A2,0)*0.04'],
    ['min', 'LARGE(A1:A4,1)+LARGE(A1:A4,2)'],
    ['max', 'AVERAGE(SMALL(A1:A4,{1,2,3}))'],
  ])('%s of %s', (goal, formula) => {
    const variables = times(4, real(-10, 10));
    expect(addedIntegers({ variables, goal: [goal, formula] })).toBe(0);
    expect(addedIntegers({ variables, goal: [goal === 'min' ? 'max' : 'min', formula] })).toBeGreaterThan(0);
  });
});

describe('a fee for each cell that is used', () => {
  const FEES = [
    'SUMPRODUCT((A1:A3<>0)*B1:B3)',
    'SUMIF(A1:A3,">0",B1:B3)',
    'SUMPRODUCT(SIGN(A1:A3),B1:B3)',
    'IF(A1=0,0,B1)+IF(A2,B2,0)+B3*NOT(A3<=0)',
    'SUM(B1:B3)-SUMIF(A1:A3,0,B1:B3)',
  ];
  const sheetWith = (fees: string): Sheet => ({
    variables: times(3, real()),
    cells: { ...column('B', [50, 20, 90]), ...column('C', [2, 4, 1]) },
    goal: ['min', `${fees}+SUMPRODUCT(A1:A3,C1:C3)`],
    constraints: [['SUM(A1:A3)', '>=', 30]],
  });

  test.each(FEES)('as %s is bounded by the best value, and leaves exact zeros', async (fees) => {
    expect(await expectProved(sheetWith(fees), 110)).toEqual([30, 0, 0]);
  });

  test.each([1e9, 1e30])('is proved under a bound of %d too', async (high) => {
    await expectProved({ ...sheetWith(FEES[0]), variables: times(3, real(0, high)) }, 110);
  });

  test('takes one binary for each cell, however many ways it is spelled', () => {
    expect(addedIntegers(sheetWith(FEES.join('+')))).toBe(3);
  });
});

describe('on a threshold', () => {
  test('a strict test of whole numbers loses nothing', async () => {
    const variables = times(2, whole(0, 5000));
    await expectProved({ variables, goal: ['min', 'A1+A2+IF(2*A1+4*A2>100,0,1000)'] }, 26);
  });

  test.each(['A1', 'A1+A2'])('a discount above 100 of %s is taken just above it', async (amount) => {
    const goal: Sheet['goal'] = ['min', `(${amount})*IF(${amount}>100,0.8,1)`];
    const point = await expectProved({ variables: [real(90, 200), real(0, 5)], goal }, 80);
    expect(point[0] + point[1]).toBeGreaterThan(100);
  });

  test('a cent above twenty billion is above it', async () => {
    const goal: Sheet['goal'] = ['max', 'IF(20000000000*A1+0.01*A2>20000000000,10,0)-A1-A2'];
    const { best, bound } = await proveAlone({ variables: times(2, whole(0, 1)), goal }, [1, 1]);
    expect(best!.objective).toBe(-8);
    expect(bound.value).toBeLessThanOrEqual(-8);
  });

  test('a price break is taken right on it', async () => {
    const cells = { ...column('B', [0, 100, 250]), ...column('C', [10, 9, 7]) };
    const sheet: Sheet = { variables: [real(210, Infinity)], cells, goal: ['min', 'A1*VLOOKUP(A1,B1:C3,2)'] };
    expect(await expectProved(sheet, 1750)).toEqual([250]);
  });

  test("Excel's rounding decides, and the bound allows for it", async () => {
    const sheet: Sheet = {
      variables: times(2, whole(0, 1)),
      goal: ['max', 'SIGN(0.1*A1+0.2*A2-0.3+0*A1)-A1/10'],
    };
    await expectProved(sheet, 0.9);
  });

  test("Excel's rounding decides at the end of a range too", async () => {
    await expectProved({ variables: [real(0, 1)], goal: ['max', 'IF(0.1*A1+0.2*A1-0.3>0,5,0)'] }, 5);
  });

  test('tests that only the closed program meets together give a good point and no proof', async () => {
    const sheet: Sheet = { variables: times(2, real(0, 2)), goal: ['max', '(A1>1)+(A2>1)+(A1+A2<2)'] };
    const { isProved, best, bound } = await proveAlone(sheet);
    expect({ isProved, target: best!.outputs[0] }).toEqual({ isProved: false, target: 2 });
    expect(-bound.value).toBeGreaterThanOrEqual(2);
  });
});

test.each([
  ['IF(10000000*A1+A2>10000004,-10,0)+A1+A2', -8],
  ['MAX(A1+A2/10000000,2.5)-2*A1', -9],
])('whole numbers with very unlike factors, as in %s, are proved', async (formula, target) => {
  await expectProved({ variables: times(2, whole(0, 9)), goal: ['min', formula] }, target);
});

test('a place that is fixed at a hair below a whole number still finds an entry', async () => {
  const goal: Sheet['goal'] = ['max', 'INDEX(B1:B4,(A1+0.7-A1)*3/0.7)*A2'];
  await expectProved({ variables: times(2, real(1, 2)), cells: column('B', [5, 7, 7, 11]), goal }, 14);
});

describe('an error', () => {
  const cells = { ...column('B', [10, 20]), ...column('C', [5, 7]) };

  test('rules out the points where it reaches the target', async () => {
    await expectProved({ variables: [real(0, 30)], cells, goal: ['min', 'A1+VLOOKUP(A1,B1:C2,2)'] }, 15);
  });

  test.each(['IFERROR(VLOOKUP(A1,B1:C2,2),1)', 'IF(A1<10,1,VLOOKUP(A1,B1:C2,2))'])(
    'in %s rules out none',
    async (formula) => {
      await expectProved({ variables: [real(0, 30)], cells, goal: ['min', `A1+${formula}`] }, 1);
    },
  );

  test('is never met in IF(k=0,0,INDEX(list,k))', async () => {
    const goal: Sheet['goal'] = ['max', 'IF(A1=0,0,INDEX(C1:C2,A1))+IF(A2=0,0,INDEX(B1:B2,A2))-6*A1'];
    await expectProved({ variables: times(2, whole(0, 2)), cells, goal }, 20);
  });
});

test.each([
  'MIN(IF(A1=1,B1,999),IF(A2=1,B2,999),IF(A3=1,B3,999),IF(A4=1,B4,999))',
  'MIN(B1:B4+999*(1-A1:A4))',
  'MINIFS(B1:B4,A1:A4,1)',
])('the nearest open site as %s needs no further binary', async (formula) => {
  const sheet: Sheet = {
    variables: times(4, whole(0, 1)),
    cells: { ...column('B', [7, 3, 9, 5]), ...column('C', [1, 6, 1, 2]) },
    goal: ['min', `SUMPRODUCT(${formula})+SUMPRODUCT(A1:A4,C1:C4)`],
    constraints: [['SUM(A1:A4)', '=', 1]],
  };
  expect(addedIntegers(sheet)).toBe(0);
  expect(await expectProved(sheet, 7)).toEqual([0, 0, 0, 1]);
});

test('any function of a whole number with few values is a table', async () => {
  const goal: Sheet['goal'] = ['min', '100/A1+A1*LN(A1)+COMBIN(A2,2)-3.5*A2+ABS(A1-A2)/10'];
  await expectProved({ variables: times(2, whole(0, 40)), goal }, 100 / 6 + 6 * Math.log(6) - 8 + 0.2);
});

test('the place of the greatest cell is rewritten', async () => {
  const goal: Sheet['goal'] = ['max', 'INDEX(B1:B3,MATCH(MAX(A1:A3),A1:A3,0))-SUM(A1:A3)'];
  await expectProved({ variables: times(3, whole(0, 9)), cells: column('B', [1, 8, 4]), goal }, 7);
});

test('a total of thirty amounts is matched to the cent', async () => {
  const amounts = Array.from({ length: 30 }, (_, i) => Math.round(1e6 * Math.abs(Math.sin(i + 1))) / 100);
  const total = amounts.filter((_, i) => i % 3 === 0).reduce((a, b) => a + b);
  const { problem, outputsAt } = problemOf({
    variables: times(30, whole(0, 1)),
    cells: column('B', amounts),
    goal: ['min', `ABS(SUMPRODUCT(A1:A30,B1:B30)-${total.toFixed(2)})`],
  });
  const result = await runSearch(
    { problem, method: automatic, seed: 1, limits: {} },
    { kind: 'direct', evaluate: outputsAt },
  );
  expect(result.proof).toBe('optimal');
  expect(result.best!.objective).toBeLessThan(1e-6);
});

test('constraints that cannot hold are proved so, with the nearest miss', async () => {
  const { verdict, best } = await proveAlone({
    variables: times(3, real(0, 4)),
    goal: ['min', 'SUM(A1:A3)'],
    constraints: [
      ['10*COUNTIF(A1:A3,">0")', '<=', 20],
      ['SUM(A1:A3)', '>=', 9],
    ],
  });
  expect(verdict.kind).toBe('infeasible');
  expect([...best!.point].sort()).toEqual([0, 4, 4]);
});

test('constraints that hold only within the tolerance are not called infeasible', async () => {
  const constraints: Sheet['constraints'] = [['MAX(A1,A2)+ABS(A1)', '>=', 2.0000005]];
  await expectProved({ variables: times(2, real(0, 1)), goal: ['min', 'A1'], constraints }, 1 - 4.9e-7);
});

test('where nothing bounds a big M, the best point comes with no proof, and the cell is named', async () => {
  const goal: Sheet['goal'] = ['min', 'IF(A1>0,10,0)+IF(A2>0,20,0)'];
  const { best, isProved, verdict } = await proveAlone({
    variables: times(2, real()),
    goal,
    constraints: [['A1+A2', '>=', 5]],
  });
  expect({ target: best!.outputs[0], isProved, verdict }).toEqual({
    target: 10,
    isProved: false,
    verdict: { kind: 'unproved', why: { reason: 'no-upper-bound', variable: 0 } },
  });
});

describe('a model that is nonlinear in part', () => {
  const sheet: Sheet = {
    variables: [...times(4, real(0, 10)), real(1, 2)],
    cells: column('B', [9, 4, 7, 8]),
    goal: ['min', 'SUMIF(A1:A4,">0",B1:B4)+A5*SUM(A1:A4)+EXP(A5)'],
    constraints: [['SUM(A1:A4)', '>=', 15]],
  };

  test('is left to others, and its obstacles are named', async () => {
    expect((await proveAlone(sheet)).verdict).toEqual({ kind: 'unproved' });
    const obstacles = [{ cell: 'Sheet1!Z1', operation: '*' }];
    expect(await modelKindOf(problemOf(sheet).problem)).toEqual({ name: 'general', obstacles });
  });

  test('keeps its nonlinear nodes as columns, if that is wanted', () => {
    const { nonlinear } = rewrite(problemOf(sheet).problem, undefined, { keepsNonlinear: true })!;
    expect(nonlinear.at(-1)).toMatchObject({ operands: [{ columns: [4], factors: [1], constant: 0 }] });
  });

  test('is solved for the other variables', async () => {
    const { best, bound } = await proveAlone(sheet, [4, 4, 4, 4, 1.5], partSolver);
    expect(best!.outputs[0]).toBeCloseTo(11 + 1.5 * 15 + Math.exp(1.5), 9);
    expect(bound.value).toBe(-Infinity);
  });
});
