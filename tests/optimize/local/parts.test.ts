import { FREE, POSITIVE, range, times, whole } from '../drive';
import { column, formulaProblem, search } from '../formula-problem';

const rateOf = (row) => 0.02 + row / 300;

test.each([
  ['SUMSQ(B1:B30)', { kind: 'min' }],
  ['SUMPRODUCT(ABS(B1:B30))', { kind: 'value', value: 0 }],
  ['MAX(C1:C30)', { kind: 'min' }],
])('thirty goal seeks under %s end at once, each exact', async (target, goal) => {
  const cells = {
    ...column('B', 30, (row) => `=PMT(A${row}/12,60,-9000)-PMT(${rateOf(row)}/12,60,-9000)`),
    ...column('C', 30, (row) => `=ABS(B${row})`),
  };
  const problem = formulaProblem({
    variables: times(30, POSITIVE),
    start: times(30, 0.5),
    target,
    goal,
    cells,
  });
  const { best, evaluations } = await search(problem);
  expect(best.point).toEqual(times(30, (k) => expect.closeTo(rateOf(k + 1), 9)));
  expect(evaluations).toBeLessThan(5000);
});

test('each part is restarted until it has its own best minimum', async () => {
  const cells = column(
    'B',
    12,
    (row) =>
      `=(A${row}^2+A${row + 12}^2-4)^2+(A${row}*A${row + 12}-2)^2+(A${row}+A${row + 12}+SQRT(8))^2/99+1`,
  );
  const problem = formulaProblem({
    variables: times(24, range(-3, 3)),
    start: times(24, 1.4),
    target: 'SUM(B1:B12)',
    cells,
  });
  expect((await search(problem)).best.objective).toBeCloseTo(12, 6);
});

test('a part keeps its constraints, and integers stay whole', async () => {
  const problem = formulaProblem({
    variables: [FREE, FREE, FREE, whole(0, 5)],
    goal: { kind: 'max' },
    target: 'A1+A2-(A3-A4)^2-(A4-2.2)^2',
    constraints: [['A1^2+A2^2-8', '<=']],
  });
  const { best } = await search(problem, { maxEvaluations: 2000 });
  expect(best.point).toEqual(times(4, () => expect.closeTo(2, 5)));
});
